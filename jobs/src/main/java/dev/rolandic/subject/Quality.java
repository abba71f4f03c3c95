package dev.rolandic.subject;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.ChannelType;
import java.io.Serializable;
import java.util.List;

/** How much of a session's EEG survived cleaning. */
public record Quality(int channels, int badChannels, int epochs, int keptEpochs) implements Serializable {
    static Quality of(SubjectData data) {
        List<Row> eeg = data.rows(Table.CHANNELS).stream()
                .filter(row -> ChannelType.named(row.text("type")).isBrain()
                        && !row.text("status").equals("unused"))
                .toList();
        return new Quality(
                eeg.size(),
                (int) eeg.stream()
                        .filter(row -> row.text("status").equals("bad"))
                        .count(),
                data.rows(Table.TRIALS).size(),
                data.keptTrials().size());
    }
}
