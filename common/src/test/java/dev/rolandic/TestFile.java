package dev.rolandic;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.array.HeldBytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A file or folder in memory: one path among the files, each of which has its content. */
public record TestFile(String path, Map<String, byte[]> files) implements InputFile {
    public TestFile(String path, byte[] bytes) {
        this(path, Map.of(path, bytes));
    }

    /** A file or folder on disk with those beside it, each loaded when it is opened. */
    public static TestFile of(Path file) {
        Map<String, byte[]> files = new HashMap<>();
        try (Stream<Path> all = Files.walk(file.toAbsolutePath().getParent())) {
            all.filter(Files::isRegularFile).forEach(path -> files.put(path.toString(), null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new TestFile(file.toAbsolutePath().toString(), files);
    }

    private String prefix() {
        return path.isEmpty() ? "" : path + "/";
    }

    @Override
    public String name() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    @Override
    public boolean isFolder() {
        return !files.containsKey(path);
    }

    @Override
    public InputFile parent() {
        return new TestFile(path.substring(0, Math.max(0, path.lastIndexOf('/'))), files);
    }

    @Override
    public List<InputFile> children() {
        return files.keySet().stream()
                .filter(other -> other.startsWith(prefix()))
                .map(other -> other.substring(prefix().length()).split("/", -1)[0])
                .distinct()
                .sorted()
                .<InputFile>map(name -> new TestFile(prefix() + name, files))
                .toList();
    }

    @Override
    public Optional<InputFile> child(String name) {
        return children().stream().filter(file -> file.name().equals(name)).findFirst();
    }

    public byte[] bytes() {
        try {
            return files.get(path) == null ? Files.readAllBytes(Path.of(path)) : files.get(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public ByteSource open() {
        return new HeldBytes(bytes());
    }
}
