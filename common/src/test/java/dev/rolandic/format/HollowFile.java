package dev.rolandic.format;

import java.util.List;
import java.util.Optional;

/** A file or folder in which the file of one name has a long run of zeros inserted, which takes no memory. */
public record HollowFile(InputFile file, String hollowName, long at, long zeros) implements InputFile {
    private InputFile wrap(InputFile other) {
        return new HollowFile(other, hollowName, at, zeros);
    }

    @Override
    public String path() {
        return file.path();
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public boolean isFolder() {
        return file.isFolder();
    }

    @Override
    public InputFile parent() {
        return wrap(file.parent());
    }

    @Override
    public List<InputFile> children() {
        return file.children().stream().map(this::wrap).toList();
    }

    @Override
    public Optional<InputFile> child(String name) {
        return file.child(name).map(this::wrap);
    }

    @Override
    public ByteSource open() {
        ByteSource stored = file.open();
        if (!name().equals(hollowName)) {
            return stored;
        }
        return new ByteSource() {
            @Override
            public long size() {
                return stored.size() + zeros;
            }

            @Override
            public void readFully(long position, byte[] into, int offset, int length) {
                for (int i = 0; i < length; i++) {
                    long p = position + i;
                    into[offset + i] = 0;
                    if (p < at || p >= at + zeros) {
                        stored.readFully(p < at ? p : p - zeros, into, offset + i, 1);
                    }
                }
            }

            @Override
            public void close() {
                stored.close();
            }
        };
    }
}
