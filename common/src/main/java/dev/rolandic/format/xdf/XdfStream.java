package dev.rolandic.format.xdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.Text;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Limits;
import dev.rolandic.format.SampleType;
import dev.rolandic.format.Xml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One stream of an XDF file: its header, where its samples lie, and its clock offsets. */
final class XdfStream {
    private static final int HEADER = 2;
    private static final int SAMPLES = 3;
    private static final int CLOCK_OFFSET = 4;
    private static final int FOOTER = 6;
    private static final int MOST_STREAMS = 1024;
    private static final Map<String, SampleType> TYPES = Map.of(
            "int8", SampleType.INT8,
            "int16", SampleType.INT16,
            "int32", SampleType.INT32,
            "int64", SampleType.INT64,
            "float32", SampleType.FLOAT32,
            "double64", SampleType.FLOAT64);

    /** The bytes of so many samples, the first of which has this index in the stream. */
    record Chunk(long from, long to, long first, int samples) {}

    /** Its place among the file's streams, from 1. */
    final int number;

    final Xml info;
    final String name;
    final String type;
    final int channels;

    /** 0 for a stream of irregular samples. */
    final double rateHz;

    /** Empty for strings. */
    final Optional<SampleType> sampleType;

    final List<Chunk> chunks = new ArrayList<>();
    final List<ClockOffsets.Measurement> offsets = new ArrayList<>();
    private long samples;
    private boolean closed;

    private XdfStream(String path, int number, Xml info) {
        this.number = number;
        this.info = info;
        name = info.text("name");
        type = info.text("type");
        channels = Limits.require(
                path,
                "channels",
                (long) Decoding.number(info.text("channel_count")).orElse(0),
                Limits.CHANNELS);
        rateHz = Decoding.number(info.text("nominal_srate").replace(',', '.')).orElse(-1);
        sampleType = Optional.ofNullable(TYPES.get(info.text("channel_format")));
        if (rateHz < 0 || (sampleType.isEmpty() && !info.text("channel_format").equals("string"))) {
            throw Bytes.damaged(path, "the header of stream " + number + " has no valid rate or sample format");
        }
    }

    /** Goes through the chunks as far as they are whole. */
    static List<XdfStream> index(Cursor file, long size, List<String> warnings) {
        Map<Integer, XdfStream> streams = new LinkedHashMap<>();
        long headerBytes = 0;
        long at = 4;
        while (at < size) {
            long length = file.within(at, size).count();
            if (length < 2 || length > file.left()) {
                break;
            }
            at = file.position() + length;
            int tag = file.within(file.position(), at).take(2).getShort();
            if (tag == HEADER) {
                int id = file.take(4).getInt();
                headerBytes += length;
                Limits.require(file.path, "bytes of stream headers", headerBytes, Limits.TEXT_BYTES);
                int number = Limits.require(file.path, "streams", streams.size() + 1L, MOST_STREAMS);
                // Some programs write Windows-1252 where XML asks for UTF-8.
                byte[] xml = file.bytes(file.left());
                byte[] utf8 = Decoding.field(xml, 0, xml.length).trim().getBytes(UTF_8);
                if (streams.put(id, new XdfStream(file.path, number, Xml.parse(file.path, utf8))) != null) {
                    throw Bytes.damaged(file.path, "two streams have the id " + id);
                }
            } else if (tag == SAMPLES || tag == CLOCK_OFFSET || tag == FOOTER) {
                XdfStream stream = streams.get(file.take(4).getInt());
                if (stream == null) {
                    throw Bytes.damaged(file.path, "a chunk belongs to no stream, near byte " + file.position());
                }
                stream.add(tag, file, at);
            }
        }
        if (at < size) {
            warnings.add("the file is cut short or damaged, and its last " + Text.count(size - at, "byte") + " ("
                    + Text.percent((double) (size - at) / size) + ") could not be read");
        } else if (streams.values().stream().noneMatch(stream -> stream.closed)) {
            warnings.add("no stream has a footer, so the recording may have been cut short");
        }
        return List.copyOf(streams.values());
    }

    private void add(int tag, Cursor file, long end) {
        if (tag == SAMPLES) {
            long count = file.count();
            if (count < 0
                    || count
                            > file.left()
                                    / (1
                                            + (long) channels
                                                    * sampleType
                                                            .map(SampleType::bytes)
                                                            .orElse(2))) {
                throw Bytes.damaged(file.path, "a chunk has no room for its samples, near byte " + file.position());
            }
            if (count > 0 && channels > 0) {
                chunks.add(new Chunk(
                        file.position(),
                        end,
                        samples,
                        Limits.require(file.path, "samples in one chunk", count, Limits.TIME_STAMPS)));
                samples += count;
            }
        } else if (tag == CLOCK_OFFSET) {
            ClockOffsets.Measurement offset = new ClockOffsets.Measurement(
                    file.take(8).getDouble(), file.take(8).getDouble(), end);
            if (!(Math.abs(offset.seconds()) + Math.abs(offset.offsetSeconds()) < 1e15)) {
                throw Bytes.damaged(file.path, "a clock offset is no number, near byte " + file.position());
            }
            offsets.add(offset);
            Limits.require(file.path, "clock offsets", offsets.size(), Limits.EVENTS);
        } else {
            closed = true;
        }
    }

    long samples() {
        return samples;
    }

    boolean isEeg() {
        return sampleType.isPresent() && type.matches("(?i)i?eeg|exg|ecog|seeg");
    }

    /** Text, a stream that calls itself markers, or single whole numbers at no fixed rate. */
    boolean holdsMarkers() {
        return sampleType.isEmpty()
                || type.matches("(?i).*(marker|event|trigger|stim).*")
                || (rateHz == 0
                        && channels == 1
                        && !isEeg()
                        && info.text("channel_format").startsWith("int"));
    }

    String describe() {
        return number + " \"" + name + "\" (" + (type.isEmpty() ? "" : type + ", ") + Text.count(channels, "channel")
                + ")";
    }

    /** What is done with each sample. It must take the sample's values from the cursor. */
    interface Visitor {
        void sample(double seconds);
    }

    /** Goes through the samples, with their times on the recording computer's clock. */
    void forEachSample(Cursor file, Visitor visitor) {
        ClockOffsets clock = new ClockOffsets(offsets);
        double stamp = 0;
        for (Chunk chunk : chunks) {
            file.within(chunk.from, chunk.to);
            for (int i = 0; i < chunk.samples; i++) {
                stamp = file.stamp(stamp + (rateHz > 0 ? 1 / rateHz : 0));
                visitor.sample(clock.synchronised(stamp, chunk.from));
            }
            if (file.left() > 0) {
                throw Bytes.damaged(file.path, "a chunk is longer than its samples, near byte " + file.position());
            }
        }
    }
}
