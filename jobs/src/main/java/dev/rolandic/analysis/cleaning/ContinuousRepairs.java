package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.cohort.Run;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import java.util.List;
import java.util.stream.Collectors;

/** What the continuous stage decided, as later steps read it from its tables. */
record ContinuousRepairs(WideCopy copy, ChannelVerdicts verdicts, Segments segments) {
    static final List<Table> TABLES = List.of(Table.CLEANED_RUNS, Table.CHANNEL_TESTS, Table.BAD_SEGMENTS);

    static ContinuousRepairs read(SessionData data, OpenSession session) {
        return new ContinuousRepairs(
                new WideCopy(
                        session,
                        data.rows(Table.CLEANED_RUNS).stream()
                                .collect(Collectors.toMap(row -> row.text(FILE), LineRemoval::new))),
                ChannelVerdicts.read(data.rows(Table.CHANNEL_TESTS), session.montage),
                Segments.read(data.rows(Table.BAD_SEGMENTS)));
    }

    LineRemoval line(Run run) {
        return copy.line(run);
    }
}
