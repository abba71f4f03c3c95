package dev.rolandic.clean;

import dev.rolandic.Range;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the times at which many channels are far larger than they usually are. It gathers each channel's power in
 * thirds of a second, so a recording can pass through it in blocks, and judges windows of three such cells.
 */
public final class BadSegments {
    private static final int CELLS_PER_WINDOW = 3;
    private static final double FLAT_MICROVOLTS = 0.01;

    /** One continuous stretch, with the mean square of each [cell][channel]. */
    private record Stretch(double onsetSeconds, List<float[]> cells) {}

    private final double rateHz;
    private final List<Stretch> stretches = new ArrayList<>();

    public BadSegments(double rateHz) {
        this.rateHz = rateHz;
    }

    /** Blocks are whole multiples of this. */
    public int cellSamples() {
        return (int) Math.max(1, Math.round(rateHz / CELLS_PER_WINDOW));
    }

    /** Begins a stretch. No window reaches from one into the next. */
    public void startAt(double onsetSeconds) {
        stretches.add(new Stretch(onsetSeconds, new ArrayList<>()));
    }

    /** Adds the next block of high-passed signals, [channel][sample], from one of its samples on. */
    public void add(float[][] block, int from) {
        int cell = cellSamples();
        for (int start = from; start + cell <= block[0].length; start += cell) {
            float[] powers = new float[block.length];
            for (int c = 0; c < block.length; c++) {
                for (int t = start; t < start + cell; t++) {
                    powers[c] += block[c][t] * block[c][t] / cell;
                }
            }
            stretches.get(stretches.size() - 1).cells.add(powers);
        }
    }

    /**
     * The bad times in seconds, in order and apart from each other.
     *
     * @param deviations how many robust deviations a channel's RMS may lie above its own median
     * @param channelShare the largest share of channels that may lie beyond that
     * @param known the times that are bad already, which like flat ones say nothing of what is usual
     */
    public List<Range> find(double deviations, double channelShare, Predicate<Range> known) {
        List<Double> onsets = new ArrayList<>();
        List<List<float[]>> windows = new ArrayList<>();
        for (Stretch stretch : stretches) {
            for (int first = 0; first + CELLS_PER_WINDOW <= stretch.cells.size(); first++) {
                onsets.add(stretch.onsetSeconds + first * (cellSamples() / rateHz));
                windows.add(stretch.cells.subList(first, first + CELLS_PER_WINDOW));
            }
        }
        int channels = windows.isEmpty() ? 0 : windows.get(0).get(0).length;
        double seconds = CELLS_PER_WINDOW * cellSamples() / rateHz;
        int[] usual = IntStream.range(0, windows.size())
                .filter(w -> !known.test(new Range(onsets.get(w), onsets.get(w) + seconds)))
                .toArray();
        int[] outlying = new int[windows.size()];
        IntStream.range(0, channels).forEach(c -> {
            double[] rms = windows.stream()
                    .mapToDouble(cells -> Math.sqrt((cells.get(0)[c] + cells.get(1)[c] + cells.get(2)[c]) / 3))
                    .toArray();
            double[] finite = Arrays.stream(usual)
                    .mapToDouble(w -> rms[w])
                    .filter(value -> value > FLAT_MICROVOLTS)
                    .toArray();
            double limit = Descriptive.median(finite) + deviations * Descriptive.robustDeviation(finite);
            Arrays.setAll(outlying, w -> outlying[w] + (rms[w] > limit ? 1 : 0));
        });
        List<Range> bad = new ArrayList<>();
        for (int w = 0; w < outlying.length; w++) {
            if (outlying[w] > channelShare * channels) {
                double from = onsets.get(w);
                double to = from + seconds;
                boolean joins = !bad.isEmpty() && bad.get(bad.size() - 1).contains(from);
                bad.add(new Range(joins ? bad.remove(bad.size() - 1).from() : from, to));
            }
        }
        return bad;
    }
}
