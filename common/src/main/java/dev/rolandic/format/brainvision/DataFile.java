package dev.rolandic.format.brainvision;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Frames;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.SampleType;
import dev.rolandic.recording.Channel;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** BrainVision's samples: binary or text, with either time or the channel varying fastest. */
record DataFile(long count, OpenRecording.Samples values) {
    private static final String BINARY = "Binary Infos";
    private static final Map<String, SampleType> TYPES = Map.of(
            "INT_16",
            SampleType.INT16,
            "UINT_16",
            SampleType.UINT16,
            "INT_32",
            SampleType.INT32,
            "IEEE_FLOAT_32",
            SampleType.FLOAT32,
            "IEEE_FLOAT_64",
            SampleType.FLOAT64);

    static DataFile open(
            Ini ini, String path, ByteSource source, List<Channel> channels, double[] gains, List<String> warnings) {
        String orientation = ini.choice(BrainVisionFormat.COMMON, "DataOrientation", "MULTIPLEXED");
        String format = ini.choice(BrainVisionFormat.COMMON, "DataFormat", "ASCII");
        if (!orientation.matches("MULTIPLEXED|VECTORIZED") || !format.matches("BINARY|ASCII")) {
            throw unsupported(ini, format + " " + orientation);
        }
        boolean multiplexed = orientation.equals("MULTIPLEXED");
        long promised = ini.count(BrainVisionFormat.COMMON, "DataPoints");
        DataFile data;
        if (format.equals("BINARY")) {
            data = binary(ini, path, source, gains, multiplexed, promised, warnings);
        } else {
            TextSamples text = new TextSamples(ini, path, source, gains);
            data = multiplexed ? text.multiplexed(warnings) : text.vectorized(channels);
        }
        if (promised > 0 && promised != data.count) {
            warnings.add("the header promises " + promised + " samples, and the data file holds " + data.count);
        }
        return promised > 0 && promised < data.count ? new DataFile(promised, data.values) : data;
    }

    private static DataFile binary(
            Ini ini,
            String path,
            ByteSource source,
            double[] listedGains,
            boolean multiplexed,
            long promised,
            List<String> warnings) {
        String name = ini.choice(BINARY, "BinaryFormat", "INT_16");
        SampleType type = TYPES.get(name);
        if (type == null) {
            throw unsupported(ini, name);
        }
        if (ini.count(BINARY, "SegmentHeaderSize") > 0 || ini.count(BINARY, "ChannelOffset") > 0) {
            throw unsupported(ini, "with segment headers or channel offsets");
        }
        // The specification applies this flag to integers only.
        boolean big = ini.choice(BINARY, "UseBigEndianOrder", "NO").equals("YES") && !name.startsWith("IEEE");
        ByteOrder order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        long start = Math.min(source.size(), ini.count(BINARY, "DataOffset"));
        long bytes = Math.max(0, source.size() - start - Math.min(source.size(), ini.count(BINARY, "TrailerSize")));
        double[] gains =
                Arrays.copyOf(listedGains, VAmp.storedChannels(ini, listedGains.length, type.bytes(), bytes, promised));
        long frame = (long) gains.length * type.bytes();
        long held = bytes / frame;
        if (multiplexed) {
            if (bytes % frame != 0) {
                warnings.add("the data file is cut short inside its last sample");
            }
            return new DataFile(held, Frames.multiplexed(source, start, type, order, gains));
        }
        // Some writers count the points of all channels together.
        if (bytes % frame != 0 || (promised > 0 && promised != held && promised != held * gains.length)) {
            throw Bytes.damaged(
                    path,
                    "its size does not fit " + ini.path()
                            + ", and as it stores one channel after another, none can be placed");
        }
        return new DataFile(held, Frames.vectorized(source, start, held, type, order, gains));
    }

    private static InputException unsupported(Ini ini, String what) {
        return InputException.inFile(
                ini.path(),
                "data stored as " + what + " cannot be read",
                "Export it as binary, multiplexed IEEE_FLOAT_32");
    }
}
