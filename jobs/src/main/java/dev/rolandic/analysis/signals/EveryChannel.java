package dev.rolandic.analysis.signals;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Epochs;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each EEG channel as a signal of its own name. */
record EveryChannel() implements SignalRule {
    @Override
    public List<Table> reads() {
        return StoredChannels.TABLES;
    }

    @Override
    public List<String> names() {
        return List.of();
    }

    @Override
    public boolean isSigned() {
        return true;
    }

    private static Stream<Row> eeg(SessionData data) {
        return data.rows(Table.CHANNELS).stream().filter(row -> row.text(TYPE).equals(ChannelType.EEG.label()));
    }

    @Override
    public Stream<Signal> in(SessionData data) {
        List<Row> stored = eeg(data).filter(StoredChannels::isStored).toList();
        List<String> names = stored.stream().map(row -> row.text(CHANNEL)).toList();
        Epochs epochs = CleanEpochs.of(data, names);
        return IntStream.range(0, names.size())
                .mapToObj(c -> new Signal(
                        names.get(c),
                        StoredChannels.MICROVOLTS,
                        epochs.pick(new int[] {c}),
                        true,
                        stored.get(c).flag(INTERPOLATED) ? names.get(c) + " interpolated" : ""));
    }

    @Override
    public Stream<String> gaps(SessionData data) {
        List<String> lost = eeg(data)
                .filter(row -> row.text(STATUS).equals("bad") && !row.flag(INTERPOLATED))
                .map(row -> row.text(CHANNEL))
                .toList();
        return lost.isEmpty()
                ? Stream.empty()
                : Stream.of("bad channels that were not interpolated are not measured: " + Text.list(lost));
    }

    @Override
    public String describe() {
        return "each EEG channel";
    }
}
