package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.cohort.Run;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Header;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** A session's channels, matched across its runs and to their electrode positions. */
final class Montage {
    private static final Set<ChannelType> READ =
            EnumSet.of(ChannelType.EEG, ChannelType.EOG, ChannelType.EMG, ChannelType.ECG);

    /**
     * One channel.
     *
     * @param unusedBecause empty for a channel that is read
     */
    record Entry(
            String name,
            String label,
            Channel stored,
            ChannelType type,
            Optional<Vector3D> position,
            String unusedBecause) {
        String key() {
            return StandardSites.key(stored.name());
        }

        Row row(String status, @Nullable String reason, boolean interpolated) {
            return Table.CHANNELS
                    .row()
                    .with(CHANNEL, name)
                    .with(LABEL, label)
                    .with(TYPE, type.label())
                    .with(STATUS, status)
                    .with(REASON, reason)
                    .with(INTERPOLATED, interpolated)
                    .with(POSITION, position.map(Vector3D::toArray).orElse(null));
        }
    }

    private final List<Entry> entries = new ArrayList<>();

    private final Layout layout;

    Montage(List<Run> runs, ChannelSettings settings) {
        Map<String, Channel> byKey = new LinkedHashMap<>();
        Map<String, Set<String>> keysByRun = new LinkedHashMap<>();
        runs.forEach(run -> {
            String path = run.file().path();
            Set<String> keys = new HashSet<>();
            for (Channel channel : run.header().channels()) {
                String key = StandardSites.key(channel.name());
                if (!keys.add(key) && READ.contains(settings.typeOf(channel))) {
                    throw InputException.inFile(
                            path,
                            "two channels are both " + channel.name(),
                            "Rename one, or leave both out with channels.types { \"" + channel.name() + "\" = misc }");
                }
                byKey.putIfAbsent(key, channel);
            }
            keysByRun.put(path, keys);
        });
        List<Channel> eeg = byKey.values().stream()
                .filter(channel -> settings.typeOf(channel) == ChannelType.EEG)
                .toList();
        layout = Layout.of(runs.get(0), eeg, settings.positions());
        Set<String> declared =
                settings.types().keySet().stream().map(StandardSites::key).collect(Collectors.toSet());
        byKey.forEach((key, channel) -> {
            ChannelType type = settings.typeOf(channel);
            Optional<Vector3D> position =
                    Optional.ofNullable(layout.positions().get(key)).filter(found -> type == ChannelType.EEG);
            String name = StandardSites.find(key)
                    .filter(found -> layout.standardNames())
                    .map(StandardSites.Site::name)
                    .orElse(channel.name());
            String unused = keysByRun.entrySet().stream()
                    .filter(run -> !run.getValue().contains(key))
                    .map(run -> "missing from " + run.getKey())
                    .findFirst()
                    .orElse("");
            if (!READ.contains(type)) {
                unused = "not an EEG, EOG, EMG or ECG signal";
            } else if (type == ChannelType.EEG
                    && !layout.positions().isEmpty()
                    && position.isEmpty()
                    && !declared.contains(key)) {
                unused = "it has no position; set its type in channels.types to use it";
            }
            entries.add(new Entry(
                    name,
                    runs.get(0).labels().getOrDefault(channel.name(), channel.name()),
                    channel,
                    type,
                    position,
                    unused));
        });
    }

    Layout layout() {
        return layout;
    }

    /** The channels that are read. Indices elsewhere count through this list. */
    List<Entry> used() {
        return entries.stream().filter(entry -> entry.unusedBecause.isEmpty()).toList();
    }

    List<Entry> unused() {
        return entries.stream().filter(entry -> !entry.unusedBecause.isEmpty()).toList();
    }

    int[] eeg() {
        List<Entry> used = used();
        return IntStream.range(0, used.size())
                .filter(c -> used.get(c).type == ChannelType.EEG)
                .toArray();
    }

    /** Where the used channels stand in one run. */
    int[] indicesIn(Header header) {
        List<String> keys = header.channels().stream()
                .map(channel -> StandardSites.key(channel.name()))
                .toList();
        return used().stream().mapToInt(entry -> keys.indexOf(entry.key())).toArray();
    }

    /** The index of the used channel that a table names. */
    int indexOfName(String name) {
        return used().stream().map(Entry::name).toList().indexOf(name);
    }

    /** The index of the used channel with this label, or −1. */
    int indexOf(String label) {
        List<Entry> used = used();
        return IntStream.range(0, used.size())
                .filter(c -> List.of(used.get(c).key(), StandardSites.key(used.get(c).label))
                        .contains(StandardSites.key(label)))
                .findFirst()
                .orElse(-1);
    }
}
