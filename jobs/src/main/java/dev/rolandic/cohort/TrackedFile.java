package dev.rolandic.cohort;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.InputFile;
import dev.rolandic.storage.Location;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A file that notes every file a reader reaches through it, since a recording may consist of several. */
record TrackedFile(Location file, Set<Location> touched) implements InputFile {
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
    public ByteSource open() {
        touched.add(file);
        return file.open();
    }

    @Override
    public InputFile parent() {
        return new TrackedFile(file.parent(), touched);
    }

    @Override
    public List<InputFile> children() {
        return file.list().stream()
                .<InputFile>map(entry -> new TrackedFile(entry.location(), touched))
                .toList();
    }

    /** A file that was looked for counts even if it is not there, because it may arrive later. */
    @Override
    public Optional<InputFile> child(String name) {
        try {
            Location child = file.resolve(name);
            touched.add(child);
            return child.stat().map(entry -> new TrackedFile(child, touched));
        } catch (InputException | IllegalArgumentException impossibleName) {
            return Optional.empty();
        }
    }
}
