package dev.rolandic.storage;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A local path. Hadoop's local file system is passed over because it starts a process for each file it creates, cannot
 * create a file exclusively, and hides broken links.
 */
record LocalLocation(String path) implements Location {
    LocalLocation {
        try {
            path = Path.of(path).toAbsolutePath().normalize().toString();
        } catch (InvalidPathException e) {
            throw new InputException(
                    path + ": this system cannot use that path (" + e.getReason()
                            + "). Rename it, or run under a UTF-8 locale.",
                    e);
        }
    }

    private Path file() {
        return Path.of(path);
    }

    @Override
    public Location resolve(String relative) {
        return new LocalLocation(path + "/" + relative);
    }

    @Override
    public Location parent() {
        return resolve("..");
    }

    @Override
    public String name() {
        return String.valueOf(file().getFileName());
    }

    @Override
    public String realPath() {
        return Files.exists(file())
                ? Io.get(path, () -> file().toRealPath().toString())
                : Path.of(parent().realPath(), name()).toString();
    }

    @Override
    public Optional<Entry> stat() {
        if (!Files.exists(file())) {
            // A broken link is still listed, so that a file which was never fetched fails aloud when it is opened.
            return Files.isSymbolicLink(file())
                    ? Optional.of(new Entry(this, false, 0, 0, "broken link"))
                    : Optional.empty();
        }
        return Io.get(path, () -> {
            try {
                BasicFileAttributes found = Files.readAttributes(file(), BasicFileAttributes.class);
                return Optional.of(new Entry(
                        this,
                        found.isDirectory(),
                        found.size(),
                        found.lastModifiedTime().toMillis(),
                        found.lastModifiedTime().toString()));
            } catch (NoSuchFileException justDeleted) {
                return Optional.empty();
            }
        });
    }

    @Override
    public List<Entry> list() {
        if (!Files.isDirectory(file())) {
            return List.of();
        }
        return Io.get(path, () -> {
            try (Stream<Path> children = Files.list(file())) {
                return children.sorted()
                        .flatMap(child -> new LocalLocation(child.toString()).stat().stream())
                        .toList();
            }
        });
    }

    @Override
    public ByteSource open() {
        FileChannel channel = Io.get(path, () -> FileChannel.open(file()));
        long size = Io.get(path, channel::size);
        return new ByteSource() {
            @Override
            public long size() {
                return size;
            }

            @Override
            public void readFully(long position, byte[] into, int offset, int length) {
                ByteBuffer buffer = ByteBuffer.wrap(into, offset, length);
                Io.run(path, () -> {
                    while (buffer.hasRemaining()) {
                        if (channel.read(buffer, position + buffer.position() - offset) < 0) {
                            throw new EOFException("the file became shorter while it was read");
                        }
                    }
                });
            }

            @Override
            public void close() {
                Io.run(path, channel::close);
            }
        };
    }

    @Override
    public void replace(Location staging, Content content, Runnable beforeCommit) {
        Path unfinished = Path.of(staging.path(), UUID.randomUUID() + ".tmp");
        Io.run(path, () -> {
            Files.createDirectories(Path.of(staging.path()));
            try {
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(unfinished), 1 << 16)) {
                    content.writeTo(out);
                }
                beforeCommit.run();
                Files.createDirectories(Path.of(parent().path()));
                Files.move(unfinished, file(), StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(unfinished);
            }
        });
    }

    @Override
    public boolean create(byte[] content) {
        return Io.get(path, () -> {
            if (!Files.isDirectory(Path.of(parent().path()))) {
                Files.createDirectories(Path.of(parent().path()));
            }
            try {
                Files.write(file(), content, StandardOpenOption.CREATE_NEW);
                return true;
            } catch (FileAlreadyExistsException e) {
                return false;
            } catch (IOException e) {
                if (FullDisk.caused(e)) {
                    Files.deleteIfExists(file());
                }
                throw e;
            }
        });
    }

    @Override
    public void delete() {
        Io.run(path, () -> {
            try {
                Files.deleteIfExists(file());
            } catch (DirectoryNotEmptyException e) {
                // What is in it is not ours to delete.
            }
        });
    }

    @Override
    public String toString() {
        return path;
    }
}
