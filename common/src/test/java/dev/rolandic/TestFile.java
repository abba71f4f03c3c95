package dev.rolandic;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.InputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A local file, or bytes that stand for one. */
public record TestFile(String path, byte[] bytes) implements InputFile {
    public TestFile(Path file) {
        this(file.toString(), read(file));
    }

    private static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public ByteSource open() {
        return new ByteSource() {
            @Override
            public long size() {
                return bytes.length;
            }

            @Override
            public void readFully(long position, byte[] into, int offset, int length) {
                System.arraycopy(bytes, Math.toIntExact(position), into, offset, length);
            }

            @Override
            public void close() {}
        };
    }
}
