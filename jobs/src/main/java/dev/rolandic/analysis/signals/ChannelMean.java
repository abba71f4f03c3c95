package dev.rolandic.analysis.signals;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.Epochs;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The mean of some channels, or one channel alone. A session has it if its epochs hold more than half of them.
 *
 * @param ofPower whether measures of power average the channels' power, and not their voltage
 */
record ChannelMean(String name, List<String> channels, boolean ofPower) implements SignalRule {

    @Override
    public boolean isSigned() {
        return true;
    }

    @Override
    public List<Table> reads() {
        return StoredChannels.TABLES;
    }

    @Override
    public List<String> names() {
        return List.of(name);
    }

    private List<String> missing(SessionData data) {
        return channels.stream()
                .filter(typed -> StoredChannels.find(data, typed)
                        .filter(StoredChannels::isStored)
                        .isEmpty())
                .toList();
    }

    private boolean survives(List<String> missing) {
        return 2 * missing.size() < channels.size();
    }

    @Override
    public Stream<Signal> in(SessionData data) {
        List<String> missing = missing(data);
        if (!survives(missing)) {
            return Stream.empty();
        }
        List<Row> stored = channels.stream()
                .flatMap(typed -> StoredChannels.find(data, typed).stream())
                .filter(StoredChannels::isStored)
                .distinct()
                .toList();
        Epochs epochs = CleanEpochs.of(
                data, stored.stream().map(row -> row.text(CHANNEL)).toList());
        String note = Stream.concat(
                        missing.stream().map(channel -> "without " + channel),
                        stored.stream()
                                .filter(row -> row.flag(INTERPOLATED))
                                .map(row -> row.text(CHANNEL) + " interpolated"))
                .collect(Collectors.joining("; "));
        Signal parts = new Signal(name, StoredChannels.MICROVOLTS, epochs, true, note);
        return Stream.of(ofPower ? parts : new Signal(name, parts.unit(), parts.series(), true, note));
    }

    @Override
    public Stream<String> gaps(SessionData data) {
        List<String> missing = missing(data);
        if (missing.isEmpty()) {
            return Stream.empty();
        }
        String fate = survives(missing)
                ? " is the mean of only " + (channels.size() - missing.size()) + " of its " + channels.size()
                        + " channels"
                : " is not measured";
        return Stream.of("the signal " + name + fate + ", since "
                + Text.series(missing.stream()
                        .map(typed -> StoredChannels.absence(typed, StoredChannels.find(data, typed)))
                        .toList()));
    }

    @Override
    public String describe() {
        return channels.size() == 1
                ? channels.get(0)
                : "the mean " + (ofPower ? "power " : "") + "of " + Text.series(channels) + " (“" + name + "”)";
    }
}
