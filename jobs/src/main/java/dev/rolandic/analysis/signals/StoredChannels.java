package dev.rolandic.analysis.signals;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.cohort.ReferentialLabels;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds channels among those whose cleaned epochs are stored. */
final class StoredChannels {
    static final List<Table> TABLES = List.of(Table.CHANNELS, Table.TRIALS, Table.EPOCHS);
    static final String MICROVOLTS = "µV";

    private StoredChannels() {}

    /** Whether the epochs hold this row of the channels table, as recorded or interpolated. */
    static boolean isStored(Row channel) {
        return channel.text(STATUS).equals("good") || channel.flag(INTERPOLATED);
    }

    /** The row of the channel that a user means by a name or a label. A bipolar label wins over its first electrode. */
    static Optional<Row> find(SessionData data, String typed) {
        List<Row> channels = data.rows(Table.CHANNELS);
        String key = StandardSites.key(typed);
        return Stream.concat(
                        channels.stream()
                                .filter(row -> key.equals(StandardSites.key(row.text(CHANNEL)))
                                        || key.equals(StandardSites.key(row.text(LABEL)))),
                        channels.stream().filter(row -> ReferentialLabels.means(typed, row.text(CHANNEL))))
                .findFirst();
    }

    /** Why the epochs do not hold a channel. */
    static String absence(String name, Optional<Row> channel) {
        return name
                + channel.map(row -> row.text(STATUS).equals("bad")
                                ? " is bad and was not interpolated"
                                : " is not used (" + row.text(REASON) + ")")
                        .orElse(" was not recorded");
    }
}
