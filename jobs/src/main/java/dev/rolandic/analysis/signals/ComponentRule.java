package dev.rolandic.analysis.signals;

import dev.rolandic.analysis.components.Selection;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import java.util.List;
import java.util.stream.Stream;

/** The components of a session that meet some criteria. Those never look at the conditions. */
interface ComponentRule extends SignalRule {
    String name();

    /** Their indices, from the small tables alone. */
    int[] members(SessionData data);

    @Override
    default List<Table> reads() {
        return Selection.READS;
    }

    @Override
    default List<String> names() {
        return List.of(name());
    }

    @Override
    default Stream<Signal> in(SessionData data) {
        return ComponentSignals.of(name(), members(data), data);
    }

    @Override
    default Stream<String> gaps(SessionData data) {
        return members(data).length > 0
                ? Stream.empty()
                : Stream.of("the signal " + name() + " is not measured, since no component meets its rule");
    }
}
