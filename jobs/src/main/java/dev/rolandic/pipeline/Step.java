package dev.rolandic.pipeline;

import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Fingerprint;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * One stage of an analysis. A step is a record of exactly the settings that it reads, so what it can see and what
 * decides its reuse are the same thing.
 */
public interface Step extends Serializable {
    Declaration declaration();

    /** Its sentences for the methods text, from the record of what ran; empty if it did nothing to describe. */
    String methods(Findings findings);

    /** Whether the study asks for it. It also runs if a step that runs reads one of its tables. */
    default boolean isAskedFor(Request request) {
        return request.has(name());
    }

    /** The highest frequency that it needs from the recordings. */
    default Optional<Bandwidth> bandwidth(Study study) {
        return Optional.empty();
    }

    default String name() {
        return declaration().name();
    }

    default List<Table> reads() {
        return declaration().reads();
    }

    default List<Table> writes() {
        return declaration().writes();
    }

    /**
     * Those of its tables that only the report reads. They are no part of its fingerprint, and results that were stored
     * without them are reused. Declare them before its last other table, so that a killed run does not lose them.
     */
    default List<Table> illustrations() {
        return List.of();
    }

    /** The fingerprint of its results, given those of its inputs. */
    default String fingerprint(List<String> inputs) {
        List<Integer> formats = writes().stream()
                .filter(table -> !illustrations().contains(table))
                .map(table -> table.schema().version())
                .toList();
        return Fingerprint.of(List.of(name(), declaration().version(), formats, Canonical.text(this), inputs));
    }
}
