package dev.rolandic.fnirs;

import dev.rolandic.Range;
import dev.rolandic.fnirs.NirsSeries.Span;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The general linear model of one fNIRS run, with autoregressive prewhitening (Barker, Aarabi and Huppert 2013). */
public final class Glm {
    private static final double USUAL_DRIFT_HZ = 0.01;

    /** Faster recordings are averaged down to between this and twice this, which bounds the autoregressive order. */
    private static final double WORKING_RATE_HZ = 5;

    /** The weights and the noise model are estimated in turn, so many times. */
    private static final int ITERATIONS = 4;

    private static final int FEWEST_ROWS_PER_LAG = 5;
    private static final int FEWEST_DF = 10;

    /** The bulk of a response begins so long after its event's onset, and ends so long after its end. */
    private static final Range RESPONSE_DELAY_SECONDS = new Range(3, 7);

    private final List<List<Range>> eventsSeconds;
    private final int binWidth;
    private final int order;
    private final double rateHz;
    private final double[] timesSeconds;
    private final List<double[]> responses;
    private final List<double[]> scalp;
    private final List<double[]> constants = new ArrayList<>();
    private final List<double[]> cosines = new ArrayList<>();

    /**
     * Sets up the design.
     *
     * @param timing any series of the run
     * @param eventsSeconds of each condition
     * @param shortChannels for each regressor, the series whose mean it is
     * @param driftHz each segment has a constant, and cosines up to this frequency
     * @param noiseSeconds how far back the autoregressive model looks; 0 for ordinary least squares
     */
    public Glm(
            NirsSeries timing,
            List<List<Range>> eventsSeconds,
            List<List<NirsSeries>> shortChannels,
            double driftHz,
            double noiseSeconds) {
        this.eventsSeconds = eventsSeconds;
        binWidth = (int) Math.max(1, timing.rateHz() / WORKING_RATE_HZ + 0.01);
        NirsSeries binned = timing.binned(binWidth);
        rateHz = binned.rateHz();
        order = noiseSeconds > 0 ? (int) Math.max(1, Math.round(noiseSeconds * rateHz)) : 0;
        timesSeconds = binned.timesSeconds();
        responses = eventsSeconds.stream()
                .map(events -> CanonicalResponse.regressor(events, timesSeconds))
                .toList();
        scalp = shortChannels.stream()
                .map(all -> NirsSeries.mean(all.stream().map(NirsSeries::filled).toList()))
                // Only a segment that a pair lacks altogether can still be without values.
                .map(mean -> Arrays.stream(mean.binned(binWidth).micromolar())
                        .map(value -> Double.isFinite(value) ? value : 0)
                        .toArray())
                .toList();
        int from = 0;
        for (Segment segment : binned.segments()) {
            int samples = (int) segment.samples();
            for (int k = 0; k < samples && k <= 2 * samples / rateHz * driftHz; k++) {
                double[] cosine = new double[timesSeconds.length];
                for (int t = 0; t < samples; t++) {
                    cosine[from + t] = Math.cos(Math.PI * k * (t + 0.5) / samples);
                }
                (k == 0 ? constants : cosines).add(cosine);
            }
            from += samples;
        }
    }

    /** 0.01 Hz, or half the rate of a condition's slowest repetition if that is less. */
    public static double driftHz(List<List<Range>> eventsSeconds) {
        double slowestSeconds = 0;
        for (List<Range> events : eventsSeconds) {
            double[] onsets = events.stream().mapToDouble(Range::from).sorted().toArray();
            for (int e = 0; e < onsets.length; e++) {
                slowestSeconds = Math.max(slowestSeconds, events.get(e).length());
                slowestSeconds = Math.max(slowestSeconds, e == 0 ? 0 : onsets[e] - onsets[e - 1]);
            }
        }
        return Math.min(USUAL_DRIFT_HZ, 1 / (2 * slowestSeconds));
    }

    /** Fits a series of the run, which must not have been low-pass filtered. */
    public GlmFit fit(NirsSeries series) {
        NirsSeries binned = series.binned(binWidth);
        double[] data = binned.micromolar();
        List<Span> spans = binned.measured().stream()
                .filter(span -> span.to() - span.from() > order)
                .toList();
        int columns = responses.size() + scalp.size() + constants.size() + cosines.size();
        if (Prewhitening.rows(spans, order) < columns + Math.max(FEWEST_DF, FEWEST_ROWS_PER_LAG * order)) {
            return GlmFit.failed("too few samples are left for the model");
        }
        Prewhitening filter = Prewhitening.none(spans);
        for (int i = 0; order > 0 && i < ITERATIONS; i++) {
            filter = Prewhitening.fit(spans, noise(data, filter), order);
        }
        List<double[]> nuisance =
                Stream.of(constants, cosines, scalp).flatMap(List::stream).toList();
        return GlmFit.of(
                LeastSquares.of(white(responses, filter), white(nuisance, filter), filter.apply(data)),
                eventsSeconds.stream().mapToInt(List::size).toArray(),
                measuredEvents(spans));
    }

    /**
     * The residuals, with the drift left in. Without it they would lack slow noise, the filter would pass too much of that,
     * and the p of a design with long blocks would be too small.
     */
    private double[] noise(double[] data, Prewhitening filter) {
        List<double[]> columns =
                Stream.of(responses, scalp, constants).flatMap(List::stream).toList();
        double[] weights = LeastSquares.of(white(columns, filter), new double[0][], filter.apply(data))
                .weights();
        double[] residuals = data.clone();
        for (int c = 0; c < weights.length; c++) {
            Matrices.addScaled(residuals, -weights[c], columns.get(c));
        }
        return residuals;
    }

    private static double[][] white(List<double[]> columns, Prewhitening filter) {
        return columns.stream().map(filter::apply).toArray(double[][]::new);
    }

    /** Of each condition, how many events have at least half of their response among the fitted samples. */
    private int[] measuredEvents(List<Span> spans) {
        double[] fitted = spans.stream()
                .flatMapToInt(span -> IntStream.range(span.from() + order, span.to()))
                .mapToDouble(t -> timesSeconds[t])
                .toArray();
        return eventsSeconds.stream()
                .mapToInt(events -> (int) events.stream()
                        .map(event -> new Range(
                                event.from() + RESPONSE_DELAY_SECONDS.from(), event.to() + RESPONSE_DELAY_SECONDS.to()))
                        .filter(bulk -> CanonicalResponse.firstFrom(fitted, bulk.to())
                                        - CanonicalResponse.firstFrom(fitted, bulk.from())
                                >= bulk.length() * rateHz / 2)
                        .count())
                .toArray();
    }
}
