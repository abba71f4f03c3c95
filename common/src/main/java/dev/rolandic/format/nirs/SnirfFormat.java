package dev.rolandic.format.nirs;

import dev.rolandic.Text;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Format;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.Voltage;
import dev.rolandic.format.hdf5.Hdf5Dataset;
import dev.rolandic.format.hdf5.Hdf5Node;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** SNIRF 1.0 and 1.1, the Shared Near Infrared Spectroscopy Format. */
public final class SnirfFormat implements Format {
    @Override
    public String name() {
        return "SNIRF";
    }

    @Override
    public List<String> extensions() {
        return List.of(".snirf");
    }

    @Override
    public boolean recognises(InputFile file, byte[] start) {
        return extensions().contains(file.extension()) && Hdf5Node.isHdf5(start);
    }

    @Override
    public Recording open(InputFile file) {
        return Bytes.handOver(
                file, source -> read(new SnirfGroup(file.path(), Hdf5Node.root(file.path(), source)), source));
    }

    private Recording read(SnirfGroup root, ByteSource source) {
        List<String> warnings = new ArrayList<>();
        SnirfGroup nirs = root.first("nirs", warnings);
        SnirfGroup block = nirs.first("data", warnings);
        List<Measurement> measurements = SnirfMeasurements.of(block);
        int channels = measurements.size();

        Hdf5Dataset series = block.node().get("dataTimeSeries").dataset();
        long[] shape = series.shape().length == 1 ? new long[] {series.count(), 1} : series.shape();
        if (shape.length != 2 || (shape[1] != channels && shape[0] != channels) || series.count() == 0) {
            throw root.invalid("dataTimeSeries has the shape " + Arrays.toString(shape) + " for "
                    + Text.count(channels, "measurement"));
        }
        long samples = series.count() / channels;
        Hdf5Dataset times = block.node().get("time").dataset();
        // Only the time vector can tell a transposed array from an incomplete measurement list.
        boolean transposed = shape[1] != channels;
        if (times.count() != samples && (times.count() != 2 || transposed)) {
            throw root.invalid("dataTimeSeries has the shape " + Arrays.toString(shape) + " for "
                    + Text.count(times.count(), "time") + " and " + Text.count(channels, "measurement"));
        }
        TimeAxis time = time(nirs, times, samples, warnings);

        double[] gains = measurements.stream()
                .mapToDouble(m -> Voltage.microvoltsPer(m.unit()).orElse(1))
                .toArray();
        double[] offsets = offsets(block, gains);
        List<Event> events = SnirfStimuli.of(nirs, time, warnings);
        return new OpenRecording(
                SnirfProbe.of(nirs).header(name(), measurements, time, warnings),
                events,
                transposed
                        ? series.numbers().vectorized(samples, gains, offsets)
                        : series.numbers().multiplexed(gains, offsets),
                source::close);
    }

    private static TimeAxis time(SnirfGroup nirs, Hdf5Dataset times, long samples, List<String> warnings) {
        String unit = nirs.tag("TimeUnit");
        double unitSeconds =
                switch (unit.toLowerCase(Locale.ROOT)) {
                    case "s", "sec", "second", "seconds" -> 1;
                    case "ms" -> 1e-3;
                    case "us", "µs", "μs" -> 1e-6;
                    case "", "unknown" -> {
                        warnings.add("the file states no time unit, so times were taken to be in seconds");
                        yield 1;
                    }
                    default -> throw nirs.invalid("its TimeUnit \"" + unit + "\" is none of s, ms and us");
                };
        if (times.count() == samples) {
            return TimeAxis.of(nirs.path(), times.numbers(), samples, unitSeconds, warnings);
        }
        double[] startAndStep = times.values();
        return TimeAxis.regular(startAndStep[0] * unitSeconds, startAndStep[1] * unitSeconds, samples);
    }

    private static double[] offsets(SnirfGroup block, double[] gains) {
        double[] stored = block.values("dataOffset");
        if (stored.length != 0 && stored.length != gains.length) {
            throw block.invalid("dataOffset does not have one value per channel");
        }
        return IntStream.range(0, gains.length)
                .mapToDouble(c -> stored.length == 0 ? 0 : stored[c] * gains[c])
                .toArray();
    }
}
