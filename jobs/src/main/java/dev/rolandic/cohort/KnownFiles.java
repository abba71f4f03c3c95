package dev.rolandic.cohort;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.lake.Lake;
import dev.rolandic.recording.Channel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What is known of the raw files, as it is stored. A cohort has thousands of files but few lists of channels. */
record KnownFiles(List<Cap> caps) {
    /** Raised whenever a reader would report something else of the same file. */
    private static final String NAME = "recordings-2.json";

    /** The files that have these channels, by path and without their own copy of them. */
    record Cap(List<Channel> channels, Map<String, RecordingSummary> files) {}

    static KnownFiles of(Map<String, RecordingSummary> byPath) {
        Map<List<Channel>, Cap> caps = new LinkedHashMap<>();
        byPath.forEach((path, summary) -> caps.computeIfAbsent(
                        summary.channels(), channels -> new Cap(channels, new TreeMap<>()))
                .files
                .put(path, summary.with(List.of())));
        return new KnownFiles(List.copyOf(caps.values()));
    }

    /** Nothing is known if the file is absent or damaged. */
    static Map<String, RecordingSummary> load(Lake lake) {
        Map<String, RecordingSummary> byPath = new HashMap<>();
        try {
            if (lake.internal(NAME).exists()) {
                for (Cap cap : new ObjectMapper().readValue(lake.internal(NAME).bytes(), KnownFiles.class).caps) {
                    cap.files.forEach((path, summary) -> byPath.put(path, summary.with(cap.channels)));
                }
            }
            return byPath;
        } catch (IOException damaged) {
            return Map.of();
        }
    }

    void save(Lake lake) {
        try {
            lake.update(lake.internal(NAME), new ObjectMapper().writeValueAsBytes(this));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
