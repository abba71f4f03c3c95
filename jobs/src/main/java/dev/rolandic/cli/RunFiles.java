package dev.rolandic.cli;

import dev.rolandic.lake.Lake;
import dev.rolandic.storage.Location;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** One run's files in runs/: its record, and two by which it can be heard when the disk is full. */
record RunFiles(Lake lake, Instant start) {
    private static final DateTimeFormatter NAME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HHmmss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** Of all runs, oldest first. */
    static List<RunFiles> all(Lake lake) {
        return lake.root().resolve("runs").list().stream()
                .map(entry -> entry.location().name())
                .filter(name -> name.matches("\\d{4}-\\d\\d-\\d\\dT\\d{6}\\.\\d{3}Z\\.(json|disk-full)"))
                .map(name -> NAME.parse(name.substring(0, name.lastIndexOf('.')), Instant::from))
                .distinct()
                .map(start -> new RunFiles(lake, start))
                .toList();
    }

    private Location file(String extension) {
        return lake.root().resolve("runs/" + NAME.format(start) + extension);
    }

    Location json() {
        return file(".json");
    }

    /** Holds room for the final record. A run that ends by itself removes it, so only a killed run leaves one. */
    Location reserve() {
        return file(".reserve");
    }

    /** Stands for a final record that did not fit. It is empty, since a full disk usually still takes a name. */
    Location diskFull() {
        return file(".disk-full");
    }

    /** Needs no lease, as the name is this run's own. A folder that no run has claimed is left alone. */
    void noteFullDisk(Throwable failure) {
        try {
            if (lake.internal("").exists()) {
                diskFull().create(new byte[0]);
            }
        } catch (UncheckedIOException e) {
            failure.addSuppressed(e);
        }
    }
}
