package dev.rolandic.study;

import dev.rolandic.storage.Location;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One recording of the cohort.
 *
 * @param path inside the input folder
 */
public record RawFile(String path, Location.Entry entry, Sidecars sidecars) implements Serializable {

    /**
     * The files that describe a recording from outside.
     *
     * @param events a table that replaces the recording's events
     * @param eventColumn empty for the first usual one
     * @param channels BIDS's channels.tsv
     * @param json BIDS's sidecars, from the most general to the most specific
     */
    public record Sidecars(
            @Nullable Location events,
            String eventColumn,
            @Nullable Location channels,
            @Nullable Location positions,
            List<Location> json)
            implements Serializable {}
}
