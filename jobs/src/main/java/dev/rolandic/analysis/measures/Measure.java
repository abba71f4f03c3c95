package dev.rolandic.analysis.measures;

import dev.rolandic.analysis.signals.Signal;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.Study;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Request;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.signal.BadChannels;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A step that measures signals, whatever they are made of. */
interface Measure extends SessionStep {
    Signals signals();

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

    /** With the signals' tables, and with their section as its own. */
    default Declaration declared(String name, int version, Table... tables) {
        return Declaration.of(name, version)
                .alsoSetIn(Signals.SECTION)
                .onlyFor(Modality.SCALP_EEG)
                .reading(Stream.concat(Stream.of(Table.TRIALS), signals().reads().stream())
                        .distinct()
                        .toList())
                .writing(tables);
    }

    @Override
    default List<Row> run(SessionData data) {
        // The reference electrode is zero throughout, and has neither power nor phase.
        List<Signal> own = signals()
                .in(data)
                .filter(signal ->
                        Arrays.stream(signal.epochs().data()[0]).allMatch(part -> BadChannels.deviation(part) > 0))
                .toList();
        return own.isEmpty() ? List.of() : measure(data, own);
    }

    @Override
    default void prepare(Engine engine, Lake lake) {
        signals().rules().forEach(rule -> rule.prepare(engine, lake));
    }

    @Override
    default void assess(SessionData data, Assessment assessment) {
        signals().gaps(data).forEach(assessment::warn);
    }

    @Override
    default Optional<Bandwidth> bandwidth(Study study) {
        return Stream.concat(Stream.of(needs()), signals().rules().stream().flatMap(rule -> rule.bandwidth().stream()))
                .max(Comparator.comparingDouble(Bandwidth::hz));
    }
}
