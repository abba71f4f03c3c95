package dev.rolandic.analysis.measures;

import dev.rolandic.analysis.signals.Signal;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.Request;
import dev.rolandic.pipeline.SessionData;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A step that measures signals, whatever they are made of. */
interface Measure extends SignalStep {
    /** Whether the study wants it. */
    boolean isAskedFor(Study study);

    @Override
    default boolean isAskedFor(Request request) {
        return isAskedFor(request.study());
    }

    /** Its table of the rows that the measures table gathers. */
    Table scalars();

    /** The rows of its tables for some signals, of which there is at least one. */
    List<Row> measure(SessionData data, List<Signal> signals);

    /** How many rows of scalars it gives for so many signals in one condition. */
    long rowsPerCondition(long signals);

    /** The highest frequency that it needs. */
    Bandwidth needs();

    @Override
    default List<Row> run(SessionData data) {
        List<Signal> own = varyingSignals(data);
        return own.isEmpty() ? List.of() : measure(data, own);
    }

    @Override
    default Optional<Bandwidth> bandwidth(Study study) {
        return Stream.concat(Stream.of(needs()), signals().rules().stream().flatMap(rule -> rule.bandwidth().stream()))
                .max(Comparator.comparingDouble(Bandwidth::hz));
    }
}
