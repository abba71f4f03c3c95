package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.Epochs;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads a session's kept epochs from the tables that cleaning wrote. */
public final class CleanEpochs {
    private CleanEpochs() {}

    /** The kept rows of the trials table. */
    public static List<Row> trials(SessionData data) {
        return data.rows(Table.TRIALS).stream().filter(row -> row.flag(KEPT)).toList();
    }

    /** The condition of each kept epoch. */
    public static List<String> conditions(SessionData data) {
        return trials(data).stream().map(row -> row.text(CONDITION)).toList();
    }

    /** The kept epochs of these channels. */
    public static Epochs of(SessionData data, List<String> channels) {
        List<Row> rows = data.rows(Table.EPOCHS);
        Map<Integer, float[][]> byEpoch = new TreeMap<>();
        for (Row row : rows) {
            int channel = channels.indexOf(row.text(CHANNEL));
            if (channel >= 0) {
                byEpoch.computeIfAbsent(row.integer(EPOCH), e -> new float[channels.size()][])[channel] =
                        row.floats(SAMPLES);
            }
        }
        double rateHz = rows.get(0).number(SAMPLING_RATE_HZ);
        return new Epochs(byEpoch.values().toArray(float[][][]::new), rateHz, (int)
                Math.round(rows.get(0).number(START_S) * rateHz));
    }
}
