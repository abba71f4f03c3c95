package dev.rolandic.format.fif;

import dev.rolandic.Text;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Limits;
import dev.rolandic.format.fif.Tags.Tag;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Electrode;
import dev.rolandic.recording.Event;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** What a FIF file says of its channels, positions and annotations. */
final class MeasurementInfo {
    private static final int INFO_BLOCK = 101;
    private static final int DIGITISER_BLOCK = 107;
    private static final int LONG_NAME_BLOCK = 113;
    private static final int PROJECTOR_BLOCK = 314;
    private static final int BAD_CHANNELS_BLOCK = 359;
    private static final int ANNOTATIONS_BLOCK = 3810;

    private static final int CHANNEL_COUNT = 200;
    private static final int RATE = 201;
    private static final int CHANNEL = 203;
    private static final int DATE = 204;
    private static final int COMMENT = 206;
    private static final int POINT = 213;
    private static final int LONG_NAME = 258;
    private static final int NAME_LIST = 3507;
    private static final int PROJECTOR_ACTIVE = 3560;
    private static final int STARTS = 3568;
    private static final int ENDS = 3569;

    private static final int VOLT = 107;
    private static final Map<Integer, String> UNITS =
            Map.of(VOLT, Channel.MICROVOLTS, 112, "T", 201, "T/m", 6, "M", 114, "°C", 110, "S");
    private static final Map<Integer, ChannelType> KINDS = Map.of(
            2, ChannelType.EEG,
            3, ChannelType.TRIGGER,
            202, ChannelType.EOG,
            302, ChannelType.EMG,
            402, ChannelType.ECG,
            802, ChannelType.SEEG,
            803, ChannelType.SEEG,
            902, ChannelType.ECOG);
    private static final List<String> FIDUCIALS = List.of("LPA", "Nz", "RPA");

    /** Neuromag's channels that sum the single trigger lines. */
    private static final Set<String> SUMMED_TRIGGERS = Set.of("STI101", "STI 014");

    final double rateHz;
    final List<Channel> channels = new ArrayList<>();
    final List<Electrode> electrodes = new ArrayList<>();
    final Set<Integer> bad = new TreeSet<>();
    final double[] gains;
    private final Tags tags;

    MeasurementInfo(Tags tags) {
        this.tags = tags;
        rateHz = tags.first(INFO_BLOCK, RATE).map(tags::number).orElse(0.0);
        List<Tag> described = tags.in(INFO_BLOCK, CHANNEL).toList();
        gains = new double[Limits.require(tags.path, "channels", described.size(), Limits.CHANNELS)];
        if (described.isEmpty()
                || tags.first(INFO_BLOCK, CHANNEL_COUNT).map(tags::number).orElse(0.0) != gains.length) {
            throw Bytes.damaged(tags.path, "it does not describe each of its channels");
        }
        List<String> longNames =
                tags.in(LONG_NAME_BLOCK, LONG_NAME).map(tags::text).toList();
        Set<String> badNames = tags.in(BAD_CHANNELS_BLOCK, NAME_LIST)
                .flatMap(tag -> tags.names(tag).stream())
                .collect(Collectors.toSet());
        for (int c = 0; c < gains.length; c++) {
            ByteBuffer fields = tags.content(described.get(c), 96);
            byte[] label = new byte[16];
            fields.get(80, label);
            String stored = Decoding.field(label, 0, label.length).split("\0", -1)[0];
            String name = longNames.size() == gains.length ? longNames.get(c) : stored;
            if (badNames.contains(name) || badNames.contains(stored)) {
                bad.add(c);
            }
            add(name.strip(), fields);
        }
        if (channels.stream().anyMatch(c -> SUMMED_TRIGGERS.contains(c.name()))) {
            channels.replaceAll(c ->
                    c.type() == ChannelType.TRIGGER && c.name().startsWith("STI") && !SUMMED_TRIGGERS.contains(c.name())
                            ? new Channel(c.name(), ChannelType.MISC, c.unit(), rateHz)
                            : c);
        }
        if (!electrodes.isEmpty()) {
            tags.in(DIGITISER_BLOCK, POINT)
                    .map(tag -> tags.content(tag, 20))
                    .filter(point ->
                            point.getInt(0) == 1 && point.getInt(4) >= 1 && point.getInt(4) <= FIDUCIALS.size())
                    .map(point -> new Electrode(FIDUCIALS.get(point.getInt(4) - 1), vector(point, 8)))
                    .filter(Electrode::isPlaced)
                    .forEach(electrodes::add);
        }
    }

    /** From the fields kind (at byte 8), range (12), calibration (16), position (24) and unit (72). */
    private void add(String name, ByteBuffer fields) {
        ChannelType kind = KINDS.getOrDefault(fields.getInt(8), ChannelType.MISC);
        String unit = kind == ChannelType.TRIGGER ? "" : UNITS.getOrDefault(fields.getInt(72), "");
        boolean voltage = unit.equals(Channel.MICROVOLTS);
        gains[channels.size()] = (double) fields.getFloat(12) * fields.getFloat(16) * (voltage ? 1e6 : 1);
        // A current source density keeps the kind of EEG, but is no voltage.
        channels.add(new Channel(name, kind.isBrain() && !voltage ? ChannelType.MISC : kind, unit, rateHz));
        Electrode electrode = new Electrode(name, vector(fields, 24));
        if (kind.isBrain() && electrode.isPlaced()) {
            electrodes.add(electrode);
        }
    }

    private static Vector3D vector(ByteBuffer bytes, int at) {
        return new Vector3D(bytes.getFloat(at), bytes.getFloat(at + 4), bytes.getFloat(at + 8));
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        long projectors = tags.in(PROJECTOR_BLOCK, PROJECTOR_ACTIVE)
                .filter(tag -> tags.number(tag) == 0)
                .count();
        if (projectors > 0) {
            warnings.add("it holds " + Text.count(projectors, "SSP projector") + " that Rolandic does not apply");
        }
        List<String> triggers = channels.stream()
                .filter(c -> c.type() == ChannelType.TRIGGER)
                .map(Channel::name)
                .toList();
        if (triggers.size() > 1) {
            warnings.add(
                    "of its stimulus channels " + Text.series(triggers) + ", only the first that holds codes is read");
        }
        return warnings;
    }

    /** The annotations, which are stored in seconds from the start of the acquisition and not from the first sample. */
    List<Event> events(long firstSample) {
        double[] starts =
                tags.first(ANNOTATIONS_BLOCK, STARTS).map(tags::numbers).orElse(new double[0]);
        double[] ends = tags.first(ANNOTATIONS_BLOCK, ENDS).map(tags::numbers).orElse(new double[0]);
        List<String> labels =
                tags.first(ANNOTATIONS_BLOCK, COMMENT).map(tags::names).orElse(List.of());
        if (starts.length > 0 && (ends.length != starts.length || labels.size() != starts.length)) {
            throw Bytes.damaged(tags.path, "its annotations do not each have a start, an end and a label");
        }
        Optional<Double> measured = date(INFO_BLOCK);
        Optional<Double> origin = date(ANNOTATIONS_BLOCK);
        double shift =
                (origin.isPresent() && measured.isPresent() ? origin.get() - measured.get() : 0) - firstSample / rateHz;
        return IntStream.range(0, starts.length)
                .mapToObj(i -> new Event(starts[i] + shift, Math.max(0, ends[i] - starts[i]), labels.get(i)))
                .toList();
    }

    /** From seconds and microseconds. MNE marks an unknown date with the largest integer in place of the latter. */
    private Optional<Double> date(int block) {
        return tags.first(block, DATE)
                .map(tags::numbers)
                .filter(parts -> parts.length == 1 || (parts.length == 2 && parts[1] < 1e6))
                .map(parts -> parts[0] + (parts.length == 2 ? parts[1] / 1e6 : 0));
    }
}
