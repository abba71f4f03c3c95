package dev.rolandic.format.xdf;

import dev.rolandic.format.Decoding;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.SampleType;
import dev.rolandic.format.Voltage;
import dev.rolandic.format.Xml;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Electrode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** The channels and samples of the stream that is read. */
final class Signal implements OpenRecording.Samples {
    final List<Channel> channels = new ArrayList<>();
    final List<Electrode> electrodes = new ArrayList<>();
    private final Cursor file;
    private final List<XdfStream.Chunk> chunks;
    private final long[] firsts;
    private final SampleType type;
    private final double[] gains;

    Signal(Cursor file, XdfStream stream, double rateHz, @Nullable Double statedMicrovolts, List<String> warnings) {
        this.file = file;
        chunks = stream.chunks;
        firsts = chunks.stream().mapToLong(XdfStream.Chunk::first).toArray();
        type = stream.sampleType.orElseThrow();
        gains = new double[stream.channels];
        List<Xml> described = stream.info.all("desc", "channels", "channel");
        if (!described.isEmpty() && described.size() != stream.channels) {
            warnings.add("its stream describes " + described.size() + " channels and holds " + stream.channels
                    + ", so their labels may be wrong");
        }
        for (int c = 0; c < stream.channels; c++) {
            Optional<Xml> own = c < described.size() ? Optional.of(described.get(c)) : Optional.empty();
            String name = own.map(xml -> xml.text("label").isEmpty() ? xml.text("name") : xml.text("label"))
                    .filter(label -> !label.isEmpty())
                    .orElse(Integer.toString(c + 1));
            String unit = own.map(xml -> xml.text("unit")).orElse("");
            ChannelType kind =
                    type(stream, name, own.map(xml -> xml.text("type")).orElse(""));
            OptionalDouble gain = kind == ChannelType.TRIGGER
                    ? OptionalDouble.empty()
                    : statedMicrovolts != null && kind != ChannelType.MISC
                            ? OptionalDouble.of(statedMicrovolts)
                            : microvoltsPer(unit, kind);
            gains[c] = gain.orElse(1);
            channels.add(new Channel(
                    name,
                    kind,
                    gain.isPresent() ? Channel.MICROVOLTS : kind == ChannelType.TRIGGER ? "" : unit,
                    rateHz));
            own.map(xml -> new Electrode(name, position(xml)))
                    .filter(Electrode::isPlaced)
                    .ifPresent(electrodes::add);
        }
        if (channels.stream().anyMatch(c -> c.type().isBrain() && !c.unit().equals(Channel.MICROVOLTS))) {
            warnings.add(
                    "its stream states no voltage for its EEG, which is left as stored. Set xdf.unit to say what it is");
        }
    }

    /** MNE-LSL writes the power of ten in place of a unit. */
    private static OptionalDouble microvoltsPer(String unit, ChannelType kind) {
        return kind != ChannelType.MISC && unit.matches("0|-[369]")
                ? OptionalDouble.of(Math.pow(10, 6 + Integer.parseInt(unit)))
                : Voltage.microvoltsPer(unit);
    }

    private static Vector3D position(Xml channel) {
        return new Vector3D(Stream.of("X", "Y", "Z")
                .mapToDouble(
                        axis -> Decoding.number(channel.text("location", axis)).orElse(Double.NaN))
                .toArray());
    }

    /** Many programs call every channel EEG, so a label that says otherwise wins. */
    private static ChannelType type(XdfStream stream, String label, String own) {
        ChannelType byLabel = label.toUpperCase(Locale.ROOT).contains("AUX")
                ? ChannelType.MISC
                : ChannelType.infer(label.replaceFirst("^(?i)EXG", "E"), "");
        String stated = own.isEmpty() ? stream.type : own;
        if (stated.matches("(?i).*(marker|trigger|stim).*")) {
            return ChannelType.TRIGGER;
        }
        return byLabel != ChannelType.EEG || stated.matches("(?i)|exg|signal|data|ref")
                ? byLabel
                : ChannelType.named(stated.replaceFirst("(?i)^ieeg$", "ECOG"));
    }

    @Override
    public float[][] read(int[] picked, long first, int count) {
        float[][] values = new float[picked.length][count];
        int found = Arrays.binarySearch(firsts, first);
        int done = 0;
        for (int k = found >= 0 ? found : -found - 2; done < count; k++) {
            XdfStream.Chunk chunk = chunks.get(k);
            file.within(chunk.from(), chunk.to());
            for (int i = 0; i < chunk.samples() && done < count; i++) {
                file.stamp(0);
                ByteBuffer sample = file.take((long) gains.length * type.bytes());
                if (chunk.first() + i >= first) {
                    for (int c = 0; c < picked.length; c++) {
                        values[c][done] = (float)
                                (type.read(sample, sample.position() + picked[c] * type.bytes()) * gains[picked[c]]);
                    }
                    done++;
                }
            }
        }
        return values;
    }
}
