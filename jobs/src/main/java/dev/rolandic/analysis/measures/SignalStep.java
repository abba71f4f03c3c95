package dev.rolandic.analysis.measures;

import dev.rolandic.analysis.signals.Signal;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.cohort.Modality;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.signal.BadChannels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A session step that works on signals, whatever they are made of. */
interface SignalStep extends SessionStep {
    Signals signals();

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

    /** Without the reference electrode, which is zero throughout and has neither power nor phase. */
    default List<Signal> varyingSignals(SessionData data) {
        return signals()
                .in(data)
                .filter(signal ->
                        Arrays.stream(signal.epochs().data()[0]).allMatch(part -> BadChannels.deviation(part) > 0))
                .toList();
    }

    @Override
    default void prepare(Engine engine, Lake lake) {
        signals().rules().forEach(rule -> rule.prepare(engine, lake));
    }

    @Override
    default void assess(SessionData data, Assessment assessment) {
        signals().gaps(data).forEach(assessment::warn);
    }
}
