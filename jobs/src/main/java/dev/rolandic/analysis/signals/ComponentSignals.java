package dev.rolandic.analysis.signals;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.analysis.ica.Decomposition;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Makes a signal of some of a session's independent components. */
public final class ComponentSignals {
    /** What that needs. */
    public static final List<Table> TABLES =
            List.of(Table.TRIALS, Table.EPOCHS, Table.DECOMPOSITIONS, Table.COMPONENTS);

    private ComponentSignals() {}

    /** From their indices, in rising order. With none there is no signal. */
    public static Stream<Signal> of(String name, int[] members, SessionData data) {
        return members.length == 0
                ? Stream.empty()
                : Stream.of(new Signal(
                        name,
                        StoredChannels.MICROVOLTS,
                        Decomposition.activations(data).pick(members),
                        false,
                        "IC "
                                + Text.list(Arrays.stream(members)
                                        .mapToObj(index -> String.valueOf(index + 1))
                                        .toList())));
    }
}
