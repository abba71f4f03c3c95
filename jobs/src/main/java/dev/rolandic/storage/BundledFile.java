package dev.rolandic.storage;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.array.HeldBytes;
import java.util.List;
import java.util.Optional;

/** A local path that is read through a {@link FileBundle}, and never written. */
record BundledFile(Location origin, FileBundle bundle) implements Location {
    @Override
    public String path() {
        return origin.path();
    }

    @Override
    public String name() {
        return origin.name();
    }

    @Override
    public Location resolve(String relative) {
        return new BundledFile(origin.resolve(relative), bundle);
    }

    @Override
    public Location parent() {
        return new BundledFile(origin.parent(), bundle);
    }

    @Override
    public String realPath() {
        return origin.realPath();
    }

    @Override
    public Optional<Entry> stat() {
        return bundle.stat(this);
    }

    @Override
    public List<Entry> list() {
        return bundle.list(this);
    }

    @Override
    public byte[] bytes() {
        return bundle.bytes(this);
    }

    @Override
    public ByteSource open() {
        return new HeldBytes(bytes());
    }

    @Override
    public void replace(Location staging, Content content, Runnable beforeCommit) {
        throw readOnly();
    }

    @Override
    public boolean create(byte[] content) {
        throw readOnly();
    }

    @Override
    public void delete() {
        throw readOnly();
    }

    private UnsupportedOperationException readOnly() {
        return new UnsupportedOperationException(path() + " is input");
    }

    @Override
    public String toString() {
        return path();
    }
}
