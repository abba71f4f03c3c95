package dev.rolandic.format.edf;

import dev.rolandic.Text;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Limits;
import dev.rolandic.format.SampleType;
import dev.rolandic.format.Voltage;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * The fixed-width text at the start of an EDF file.
 *
 * @param records whole data records that the file holds
 */
record EdfHeader(
        SampleType type,
        boolean discontinuous,
        long records,
        double recordSeconds,
        int recordBytes,
        List<Signal> signals,
        List<String> warnings) {

    private static final int BLOCK = 256;
    private static final int MAX_RECORD_BYTES = 1 << 28;

    /** A value is stored · gain + offset. The signal's samples start {@code start} bytes into each record. */
    record Signal(String label, String unit, double gain, double offset, int samples, int start) {
        boolean isAnnotations() {
            return label.matches("(?i)[EB]DF Annotations");
        }
    }

    long position(long record) {
        return BLOCK * (signals.size() + 1L) + record * recordBytes;
    }

    static EdfHeader read(String path, ByteSource source) {
        Fields main = Fields.read(path, source, 0, 1);
        SampleType type = Bytes.has(main.bytes, 1, "BIOSEMI") ? SampleType.INT24 : SampleType.INT16;
        long count = main.whole(252, 4, 0, "number of signals");
        if (count < 1 || count > Limits.CHANNELS) {
            throw Bytes.damaged(path, "it lists " + count + " signals");
        }
        Fields fields = Fields.read(path, source, BLOCK, (int) count);
        List<String> warnings = new ArrayList<>();
        List<Signal> signals = new ArrayList<>();
        long recordBytes = 0;
        for (int i = 0; i < count; i++) {
            Signal signal = signal(fields, type, i, (int) recordBytes, warnings);
            signals.add(signal);
            recordBytes += (long) signal.samples() * type.bytes();
            if (recordBytes > MAX_RECORD_BYTES) {
                throw Bytes.damaged(path, "one data record would take more than 256 MB");
            }
        }
        double seconds = main.number(244, 8, 0, "duration of a data record");
        if (seconds < 1e-7 && !signals.stream().allMatch(Signal::isAnnotations)) {
            throw Bytes.damaged(path, "a data record lasts " + Text.number(seconds) + " s");
        }
        long held = (source.size() - BLOCK * (count + 1)) / recordBytes;
        long promised = main.whole(236, 8, 0, "number of data records");
        if (promised > held) {
            warnings.add("the file is cut short: it holds " + held + " of " + promised + " data records");
        } else if (promised > 0 && promised < held) {
            warnings.add(
                    "the header counts " + promised + " data records; " + (held - promised) + " more were ignored");
        }
        // A recorder that was not stopped in order leaves the count at -1 or 0.
        long records = promised <= 0 ? held : Math.min(promised, held);
        return new EdfHeader(
                type,
                main.text(192, 44, 0).startsWith("DF+D", 1),
                records,
                seconds,
                (int) recordBytes,
                signals,
                warnings);
    }

    private static Signal signal(Fields fields, SampleType type, int index, int start, List<String> warnings) {
        String label = fields.text(0, 16, index);
        long samples = fields.whole(216, 8, index, "number of samples of " + label);
        if (samples < 1) {
            throw Bytes.damaged(fields.path, "signal " + label + " has " + samples + " samples per record");
        }
        Signal unscaled = new Signal(label, "uncalibrated", 1, 0, (int) Math.min(samples, MAX_RECORD_BYTES), start);
        // BioSemi's Status holds bits, whatever range its header states.
        if (unscaled.isAnnotations() || (type == SampleType.INT24 && label.equalsIgnoreCase("Status"))) {
            return unscaled;
        }
        double physicalMin = fields.number(104, 8, index, "physical minimum of " + label);
        double physicalMax = fields.number(112, 8, index, "physical maximum of " + label);
        double digitalMin = fields.number(120, 8, index, "digital minimum of " + label);
        double digitalMax = fields.number(128, 8, index, "digital maximum of " + label);
        if (digitalMin == digitalMax || physicalMin == physicalMax) {
            warnings.add("signal " + label + " has an empty range, so its values are uncalibrated");
            return unscaled;
        }
        String unit = fields.text(96, 8, index);
        double scale = Voltage.microvoltsPer(unit).orElse(1);
        double gain = (physicalMax - physicalMin) / (digitalMax - digitalMin);
        return new Signal(
                label,
                Voltage.unitAfterReading(unit),
                gain * scale,
                (physicalMin - digitalMin * gain) * scale,
                unscaled.samples(),
                start);
    }

    /** Each field is stored for all {@code count} signals before the next field begins. */
    private record Fields(String path, byte[] bytes, int count) {
        static Fields read(String path, ByteSource source, int position, int count) {
            return new Fields(
                    path,
                    Bytes.read(path, source, position, (long) BLOCK * count, ByteOrder.LITTLE_ENDIAN, "header")
                            .array(),
                    count);
        }

        String text(int offset, int width, int index) {
            return Decoding.field(bytes, offset * count + index * width, width).trim();
        }

        double number(int offset, int width, int index, String what) {
            String text = text(offset, width, index);
            // Some writers follow their locale. Eight characters leave no room for a thousands separator.
            return Decoding.number(text.replace(',', '.'))
                    .orElseThrow(() -> Bytes.damaged(path, "the " + what + " is \"" + text + "\""));
        }

        long whole(int offset, int width, int index, String what) {
            double value = number(offset, width, index, what);
            if (value != Math.rint(value)) {
                throw Bytes.damaged(path, "the " + what + " is " + value);
            }
            return (long) value;
        }
    }
}
