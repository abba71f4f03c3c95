package dev.rolandic.format.wav;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Format;
import dev.rolandic.format.Frames;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.Limits;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.SampleType;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** WAV and its 64-bit form RF64: integer or float samples, as stored. */
public final class WavFormat implements Format {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final long UNKNOWN_SIZE = 0xFFFFFFFFL;
    private static final int MAX_CHUNKS = 1000;

    @Override
    public String name() {
        return "WAV";
    }

    @Override
    public List<String> extensions() {
        return List.of(".wav");
    }

    @Override
    public boolean recognises(InputFile file, byte[] start) {
        return (Bytes.has(start, 0, "RIFF") || Bytes.has(start, 0, "RF64")) && Bytes.has(start, 8, "WAVE");
    }

    @Override
    public Recording open(InputFile file) {
        return Bytes.handOver(file, source -> walk(file.path(), source));
    }

    private static Recording walk(String path, ByteSource source) {
        ByteBuffer format = null;
        long longSize = -1;
        long position = 12;
        for (int i = 0; i < MAX_CHUNKS; i++) {
            ByteBuffer chunk = Bytes.read(path, source, position, 8, ByteOrder.LITTLE_ENDIAN, "list of chunks");
            long size = Integer.toUnsignedLong(chunk.getInt(4));
            String id = StandardCharsets.ISO_8859_1.decode(chunk.slice(0, 4)).toString();
            position += 8;
            if (id.equals("fmt ") && size >= 16) {
                format = Bytes.read(path, source, position, Math.min(size, 40), ByteOrder.LITTLE_ENDIAN, "format");
            } else if (id.equals("ds64")) {
                longSize = Bytes.read(path, source, position, 16, ByteOrder.LITTLE_ENDIAN, "sizes")
                        .getLong(8);
            } else if (id.equals("data") && format != null) {
                return recording(path, source, format, position, size == UNKNOWN_SIZE ? longSize : size);
            }
            position += size + size % 2;
        }
        throw Bytes.damaged(path, "it has no samples");
    }

    /** A recorder that was not stopped in order leaves the size at 0 or unknown. */
    private static Recording recording(String path, ByteSource source, ByteBuffer format, long start, long promised) {
        int count = Limits.require(path, "channels", format.getChar(2), Limits.CHANNELS);
        int frameBytes = format.getChar(12);
        if (count == 0 || frameBytes % count != 0) {
            throw Bytes.damaged(path, "its frames do not fit its " + count + " channels");
        }
        SampleType type = type(
                path,
                format.getChar(0) == EXTENSIBLE && format.capacity() >= 26 ? format.getChar(24) : format.getChar(0),
                frameBytes / count);
        long held = source.size() - start;
        long samples = (promised <= 0 ? held : Math.min(promised, held)) / frameBytes;
        double rateHz = format.getInt(4);
        Header header = new Header(
                "WAV",
                IntStream.rangeClosed(1, count)
                        .mapToObj(c -> new Channel(Integer.toString(c), ChannelType.AUDIO, "", rateHz))
                        .toList(),
                rateHz,
                List.of(new Segment(0, samples)),
                promised > held
                        ? List.of("the file is cut short: it holds " + samples + " of " + promised / frameBytes
                                + " samples")
                        : List.of());
        Frames frames = Frames.multiplexed(
                        source,
                        start,
                        type,
                        ByteOrder.LITTLE_ENDIAN,
                        DoubleStream.generate(() -> 1).limit(count).toArray())
                .withOffsets(DoubleStream.generate(() -> type == SampleType.UINT8 ? -128 : 0)
                        .limit(count)
                        .toArray());
        return new OpenRecording(header, List.of(), frames, source::close);
    }

    private static SampleType type(String path, int coding, int bytes) {
        List<SampleType> types = coding == PCM
                ? List.of(SampleType.UINT8, SampleType.INT16, SampleType.INT24, SampleType.INT32)
                : coding == FLOAT ? List.of(SampleType.FLOAT32, SampleType.FLOAT64) : List.of();
        return types.stream()
                .filter(type -> type.bytes() == bytes)
                .findFirst()
                .orElseThrow(() -> InputException.inFile(
                        path,
                        "its sound is compressed or of an unknown kind (coding " + coding + ", " + bytes + " bytes)",
                        "Export it as uncompressed PCM"));
    }
}
