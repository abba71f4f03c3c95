package dev.rolandic.cohort;

import dev.rolandic.Text;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.Voltage;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.format.table.TypedTable.Heading;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Optics;
import dev.rolandic.recording.Recording;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What BIDS's channels.tsv says of each channel of a recording, by its index there. */
final class ChannelsTable {
    private static final Heading NAME = Heading.of("name", "channel", "label");
    private static final Heading TYPE = Heading.of("type");
    private static final Heading UNITS = Heading.of("units", "unit");
    private static final Heading STATUS = Heading.of("status");
    private static final Heading WHY = Heading.of("status_description");
    private static final Heading REFERENCE = Heading.of("reference");
    private static final Heading SOURCE = Heading.of("source");
    private static final Heading DETECTOR = Heading.of("detector");
    private static final Pattern OPTODES =
            Pattern.compile("(?i)(?:S|Tx)[a-z]*\\W?0*(\\d+)[\\W_]*(?:D|Rx)[a-z]*\\W?0*(\\d+).*");

    /** Unfiltered, a brain's signal varies by at least this much. */
    private static final double LEAST_MICROVOLTS = 0.3;

    private static final int SAMPLES_JUDGED = 4096;

    final Map<Integer, String> bad = new TreeMap<>();
    final Set<String> references = new TreeSet<>();
    private final Map<Integer, ChannelType> types = new HashMap<>();

    /** What a channel's values, as read, are multiplied by to give microvolts. */
    private final Map<Integer, Double> gains = new TreeMap<>();

    private final Recording stored;

    ChannelsTable(Recording stored, Optional<InputFile> table, List<String> warnings) {
        this.stored = stored;
        table.ifPresent(file -> {
            read(file, warnings);
            trustUnits(file.name(), warnings);
        });
    }

    private void read(InputFile file, List<String> warnings) {
        List<Channel> channels = stored.header().channels();
        ReferentialLabels labels = ReferentialLabels.of(channels);
        Map<String, List<Integer>> exact = indices(c -> Run.key(channels.get(c).name()));
        Map<String, List<Integer>> alike =
                indices(c -> StandardSites.key(labels.electrode(channels.get(c).name())));
        List<Optics> optics = stored.header().optics();
        Map<String, List<Integer>> pairs = optics.isEmpty()
                ? Map.of()
                : indices(c -> optics.get(c).source() + " " + optics.get(c).detector());
        List<String> unknown = new ArrayList<>();
        for (TypedTable.Line line : TypedTable.read(file, NAME).lines()) {
            String name = line.required(NAME);
            // The very name goes first: on a strip, T3 and T7 are two contacts.
            List<Integer> meant = Stream.of(
                            exact.get(Run.key(name)), alike.get(StandardSites.key(name)), pairs.get(pair(line)))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(List.of());
            String status = line.text(STATUS).orElse("good").toLowerCase(Locale.ROOT);
            if (!status.matches("good|bad")) {
                throw line.refuse("the status is \"" + status + "\"", "Write good, bad or n/a");
            }
            if (meant.isEmpty()) {
                unknown.add(name);
            }
            for (int c : meant) {
                if (status.equals("bad")) {
                    bad.put(
                            c,
                            "marked bad in " + file.name()
                                    + line.text(WHY).map(why -> ": " + why).orElse(""));
                }
                line.text(TYPE).ifPresent(type -> types.put(c, ChannelType.named(type)));
                if (optics.isEmpty()) {
                    Voltage.microvoltsPer(line.text(UNITS).orElse("")).ifPresent(gain -> gains.put(c, gain));
                }
                line.text(REFERENCE).filter(text -> type(c) == ChannelType.EEG).ifPresent(references::add);
            }
        }
        if (!unknown.isEmpty()) {
            warnings.add(file.name() + " lists channels that the recording lacks: " + Text.list(unknown));
        }
    }

    private Map<String, List<Integer>> indices(Function<Integer, String> key) {
        return IntStream.range(0, stored.header().channels().size()).boxed().collect(Collectors.groupingBy(key));
    }

    /** The numbers of a row's source and detector, from their columns or else from its name; empty if it has none. */
    private static String pair(TypedTable.Line line) {
        String columns = line.text(SOURCE).orElse("").replaceFirst("^(?=\\d)", "S") + "_"
                + line.text(DETECTOR).orElse("").replaceFirst("^(?=\\d)", "D");
        return Stream.of(columns, line.required(NAME))
                .map(OPTODES::matcher)
                .filter(Matcher::matches)
                .map(found -> found.group(1) + " " + found.group(2))
                .findFirst()
                .orElse("");
    }

    private ChannelType type(int channel) {
        return types.getOrDefault(
                channel, stored.header().channels().get(channel).type());
    }

    /**
     * The table's unit holds where the recording gives none. Converters often write V for data in microvolts, so against
     * the recording's own unit it holds only if the signal is otherwise too small to be a brain's.
     */
    private void trustUnits(String table, List<String> warnings) {
        List<Channel> channels = stored.header().channels();
        gains.keySet().removeIf(c -> type(c) == ChannelType.TRIGGER);
        List<Integer> disputed = gains.keySet().stream()
                .filter(c -> channels.get(c).unit().equals(Channel.MICROVOLTS))
                .toList();
        double[] deviations = disputed.stream()
                .filter(c -> type(c).isBrain() && gains.getOrDefault(c, 1.0) > 1)
                .limit(8)
                .mapToDouble(this::deviation)
                .filter(deviation -> deviation > 0)
                .toArray();
        if (deviations.length > 0 && Descriptive.median(deviations) < LEAST_MICROVOLTS) {
            warnings.add("its values are too small to be µV, so the units in " + table + " were used");
        } else {
            disputed.forEach(gains::remove);
        }
    }

    private double deviation(int channel) {
        long samples = stored.header().samples(stored.header().channels().get(channel));
        int count = (int) Math.min(samples, SAMPLES_JUDGED);
        return count == 0
                ? 0
                : BadChannels.deviation(stored.read(new int[] {channel}, (samples - count) / 2, count)[0]);
    }

    /** The recording's channels with the table's types and units. */
    List<Channel> channels() {
        return IntStream.range(0, stored.header().channels().size())
                .mapToObj(c -> {
                    Channel own = stored.header().channels().get(c);
                    return new Channel(
                            own.name(),
                            type(c),
                            gains.containsKey(c) ? Channel.MICROVOLTS : own.unit(),
                            own.samplingRateHz());
                })
                .toList();
    }

    /** Reads the recording's samples in those units. */
    float[][] read(int[] channels, long first, int count) {
        float[][] values = stored.read(channels, first, count);
        for (int i = 0; i < channels.length; i++) {
            float gain = gains.getOrDefault(channels[i], 1.0).floatValue();
            for (int t = 0; gain != 1 && t < count; t++) {
                values[i][t] *= gain;
            }
        }
        return values;
    }
}
