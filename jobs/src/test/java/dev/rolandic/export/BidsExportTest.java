package dev.rolandic.export;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Lease;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Exports of a lake that is written by hand, with two channels and two epochs of three samples. */
class BidsExportTest {
    @TempDir
    Path folder;

    private Finished stored(String... subjects) throws IOException {
        try (Lease lease = new Lease(Location.of(folder.toString()))) {
            List<Row> cohort = new ArrayList<>();
            for (String subject : subjects) {
                Session session = new Session(subject, Session.ONLY);
                cohort.add(session.row(Table.SUBJECTS).with(STATUS, "included"));
                write(lease.lake(), session);
            }
            lease.lake().commit(Table.SUBJECTS, cohort, "any");
        }
        Files.writeString(folder.resolve("study.conf"), "filter.line = 50 Hz");
        Files.writeString(folder.resolve("summary.json"), "{}");
        return Finished.at(Location.of(folder.toString()));
    }

    private static void write(Lake lake, Session session) {
        List<Row> rows = new ArrayList<>();
        for (String channel : List.of("C3", "C4")) {
            rows.add(Table.CHANNELS
                    .row()
                    .with(CHANNEL, channel)
                    .with(LABEL, channel)
                    .with(TYPE, "eeg")
                    .with(STATUS, "good")
                    .with(INTERPOLATED, false));
        }
        for (int epoch = 1; epoch <= 3; epoch++) {
            rows.add(Table.TRIALS
                    .row()
                    .with(EPOCH, epoch)
                    .with(CONDITION, "go")
                    .with(EVENT, "-1")
                    .with(FILE, "a.edf")
                    .with(ONSET_S, 10.0 * epoch)
                    .with(KEPT, epoch != 2));
            for (int channel = 0; epoch != 2 && channel < 2; channel++) {
                float first = 100 * epoch + 10 * channel;
                rows.add(Table.EPOCHS
                        .row()
                        .with(EPOCH, epoch)
                        .with(CONDITION, "go")
                        .with(CHANNEL, "C" + (3 + channel))
                        .with(SAMPLING_RATE_HZ, 10.0)
                        .with(START_S, -0.1)
                        .with(SAMPLES, new float[] {first, first + 1, first + 2}));
            }
        }
        for (Table table : List.of(Table.CHANNELS, Table.TRIALS, Table.EPOCHS)) {
            lake.commit(
                    table,
                    session,
                    rows.stream().filter(row -> row.table() == table).toList()::forEach,
                    "any");
        }
    }

    private Path export(Finished study) {
        new BidsExport(study, Location.of(folder.resolve("bids").toString())).write("1");
        return folder.resolve("bids");
    }

    @Test
    void keptEpochsLieEndToEndWithTheirEventsAndTheChannelsInterleaved() throws IOException {
        String stem = export(stored("S1")) + "/sub-S1/eeg/sub-S1_task-study_desc-clean_";
        assertThat(Files.readAllLines(Path.of(stem + "events.tsv")))
                .endsWith("0.1\t0\tgo\t-1\t1\ta.edf\t10", "0.4\t0\tgo\t-1\t3\ta.edf\t30");
        float[] samples = new float[12];
        ByteBuffer.wrap(Files.readAllBytes(Path.of(stem + "eeg.fdt")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(samples);
        assertThat(samples).containsExactly(100, 110, 101, 111, 102, 112, 300, 310, 301, 311, 302, 312);
        assertThat(Path.of(stem + "eeg.json")).content().contains("\"PowerLineFrequency\" : 50");
    }

    @Test
    void idsThatBidsWouldJoinAreNumberedAndKeptInTheParticipantsTable() throws IOException {
        assertThat(Files.readAllLines(export(stored("a-1", "a_1")).resolve("participants.tsv")))
                .endsWith("sub-0001\ta-1\tn/a\tn/a", "sub-0002\ta_1\tn/a\tn/a");
    }
}
