package dev.rolandic.format.array;

import dev.rolandic.TestFile;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.InputFile;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

/** A file whose reads go through a check first, and that may go on after its stored bytes, with zeros or a tail. */
public record WatchedFile(TestFile file, long size, byte[] tail, IntConsumer beforeRead) implements InputFile {
    public WatchedFile(TestFile file, IntConsumer beforeRead) {
        this(file, file.bytes().length, new byte[0], beforeRead);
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
        return false;
    }

    @Override
    public InputFile parent() {
        return file.parent();
    }

    @Override
    public List<InputFile> children() {
        return List.of();
    }

    @Override
    public Optional<InputFile> child(String name) {
        return Optional.empty();
    }

    @Override
    public ByteSource open() {
        byte[] head = file.bytes();
        return new ByteSource() {
            @Override
            public long size() {
                return size;
            }

            @Override
            public void readFully(long position, byte[] into, int offset, int length) {
                beforeRead.accept(length);
                for (int i = 0; i < length; i++) {
                    long inTail = position + i - (size - tail.length);
                    into[offset + i] =
                            position + i < head.length ? head[(int) position + i] : inTail < 0 ? 0 : tail[(int) inTail];
                }
            }

            @Override
            public void close() {}
        };
    }
}
