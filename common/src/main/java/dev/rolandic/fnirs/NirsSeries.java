package dev.rolandic.fnirs;

import dev.rolandic.recording.Segment;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One chromophore of one pair or region, throughout a run.
 *
 * @param micromolar the segments' samples one after another, with NaN in bad spans and gaps
 */
public record NirsSeries(double rateHz, List<Segment> segments, double[] micromolar) {
    /** Measured samples that follow one another without a gap, from the first to just after the last. */
    record Span(int from, int to) {}

    /** The mean of series of one run. It lacks every sample that one of them lacks, so that it has no step there. */
    public static NirsSeries mean(List<NirsSeries> all) {
        return all.get(0)
                .with(Descriptive.meanOfRows(
                        all.stream().map(NirsSeries::micromolar).toList()));
    }

    private NirsSeries with(double[] values) {
        return new NirsSeries(rateHz, segments, values);
    }

    /** With every gap filled by linear interpolation. */
    NirsSeries filled() {
        return with(new Gaps(new double[][] {micromolar}, segments, rateHz).filled()[0]);
    }

    double[] timesSeconds() {
        return segments.stream()
                .flatMapToDouble(segment ->
                        LongStream.range(0, segment.samples()).mapToDouble(t -> segment.onsetSeconds() + t / rateHz))
                .toArray();
    }

    /** The means of so many samples at a time, each timed at their middle. */
    NirsSeries binned(int width) {
        List<Segment> shorter = new ArrayList<>();
        DoubleStream.Builder means = DoubleStream.builder();
        int from = 0;
        for (Segment segment : segments) {
            int bins = (int) segment.samples() / width;
            for (int start = from; start < from + bins * width; start += width) {
                means.add(Arrays.stream(micromolar, start, start + width).sum() / width);
            }
            shorter.add(new Segment(segment.onsetSeconds() + (width - 1) / 2.0 / rateHz, bins));
            from += (int) segment.samples();
        }
        return new NirsSeries(rateHz / width, shorter, means.build().toArray());
    }

    List<Span> measured() {
        List<Span> spans = new ArrayList<>();
        int end = 0;
        for (Segment segment : segments) {
            int from = end;
            end += (int) segment.samples();
            while (from < end) {
                int to = from;
                while (to < end && Double.isFinite(micromolar[to])) {
                    to++;
                }
                if (to > from) {
                    spans.add(new Span(from, to));
                }
                from = to + 1;
            }
        }
        return spans;
    }

    /** The values at these times, by linear interpolation; NaN unless one segment holds them all. */
    double[] at(double[] seconds) {
        int from = 0;
        for (Segment segment : segments) {
            double[] places = Arrays.stream(seconds)
                    .map(time -> (time - segment.onsetSeconds()) * rateHz)
                    .toArray();
            if (places[0] >= 0 && places[places.length - 1] < segment.samples() - 1) {
                int first = from;
                return Arrays.stream(places)
                        .map(place -> {
                            int t = first + (int) place;
                            return micromolar[t] + place % 1 * (micromolar[t + 1] - micromolar[t]);
                        })
                        .toArray();
            }
            from += (int) segment.samples();
        }
        return IntStream.range(0, seconds.length).mapToDouble(t -> Double.NaN).toArray();
    }

    /**
     * The values at these times from each onset, less their mean before it. An onset is passed over if a gap, a bad span
     * or an end of the run is that near.
     */
    public List<double[]> blocks(double[] onsetsSeconds, double[] fromOnsetSeconds) {
        int before =
                (int) Arrays.stream(fromOnsetSeconds).filter(time -> time <= 0).count();
        List<double[]> blocks = new ArrayList<>();
        for (double onset : onsetsSeconds) {
            double[] block =
                    at(Arrays.stream(fromOnsetSeconds).map(time -> onset + time).toArray());
            if (Arrays.stream(block).allMatch(Double::isFinite)) {
                double baseline = Descriptive.mean(Arrays.copyOf(block, before));
                blocks.add(Arrays.stream(block).map(value -> value - baseline).toArray());
            }
        }
        return blocks;
    }
}
