package dev.rolandic.erp;

import dev.rolandic.Range;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Epochs;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The average of one signal in one condition, or a difference wave, and its scores in any window. */
public final class Erp {
    private final float[] wave;
    private final double rateHz;
    private final int firstSample;
    private final Optional<TrialNoise> noise;

    private Erp(float[] wave, double rateHz, int firstSample, Optional<TrialNoise> noise) {
        this.wave = wave;
        this.rateHz = rateHz;
        this.firstSample = firstSample;
        this.noise = noise;
    }

    /** From single trials of one channel, with a bootstrap of as many trials. */
    public static Erp ofTrials(Epochs trials, Optional<Range> baselineSeconds, TrialBootstrap bootstrap) {
        float[][] waves = fromBaseline(trials, baselineSeconds);
        double[] weights = new double[waves.length];
        Arrays.fill(weights, 1);
        return new Erp(
                mean(waves, weights),
                trials.samplingRateHz(),
                trials.firstSample(),
                waves.length < 2 ? Optional.empty() : Optional.of(TrialNoise.of(waves, bootstrap)));
    }

    /** From stored averages of one channel, each weighted by its trials. They tell nothing of the error. */
    public static Erp ofAverages(Epochs averages, Optional<Range> baselineSeconds, double[] weights) {
        return new Erp(
                mean(fromBaseline(averages, baselineSeconds), weights),
                averages.samplingRateHz(),
                averages.firstSample(),
                Optional.empty());
    }

    /** The samples of these epochs over which a window is scored. */
    public static int[] samplesIn(Range windowSeconds, Epochs epochs) {
        SampleSpan span =
                SampleSpan.nearest(windowSeconds, epochs.samplingRateHz(), epochs.firstSample(), epochs.samples());
        return IntStream.rangeClosed(span.first(), span.last()).toArray();
    }

    /** Each epoch of one channel less its own mean over the baseline, as epochs × samples. */
    public static float[][] fromBaseline(Epochs epochs, Optional<Range> baselineSeconds) {
        Optional<SampleSpan> baseline = baselineSeconds.map(seconds ->
                SampleSpan.nearest(seconds, epochs.samplingRateHz(), epochs.firstSample(), epochs.samples()));
        float[][] waves = new float[epochs.count()][epochs.samples()];
        for (int e = 0; e < waves.length; e++) {
            float[] stored = epochs.data()[e][0];
            double level = baseline.map(span -> span.mean(stored)).orElse(0.0);
            for (int t = 0; t < stored.length; t++) {
                waves[e][t] = (float) (stored[t] - level);
            }
        }
        return waves;
    }

    private static float[] mean(float[][] waves, double[] weights) {
        double total = Arrays.stream(weights).sum();
        double[] mean = new double[waves[0].length];
        for (int e = 0; e < waves.length; e++) {
            Matrices.addScaled(mean, weights[e] / total, Matrices.toDoubles(waves[e]));
        }
        return Matrices.toFloats(mean);
    }

    static float[] difference(float[] first, float[] second) {
        float[] difference = new float[first.length];
        for (int t = 0; t < first.length; t++) {
            difference[t] = first[t] - second[t];
        }
        return difference;
    }

    /** The difference wave. The other average must have the same times and other trials. */
    public Erp minus(Erp other) {
        return new Erp(
                difference(wave, other.wave),
                rateHz,
                firstSample,
                noise.flatMap(own -> other.noise.map(taken -> TrialNoise.ofDifference(own, taken))));
    }

    public float[] samples() {
        return wave.clone();
    }

    /** The mean amplitude and, if the window has a polarity, the other kinds of score. */
    public List<ErpScore> scores(ErpWindow window) {
        SampleSpan span = SampleSpan.nearest(window.seconds(), rateHz, firstSample, wave.length);
        List<ErpScore> scores = new ArrayList<>();
        scores.add(new ErpScore(
                ErpScore.Kind.AMPLITUDE,
                OptionalDouble.of(span.mean(wave)),
                noise.stream().mapToDouble(own -> own.standardError(span)).findAny(),
                false,
                0));
        if (window.polarity() == ErpWindow.Polarity.UNSTATED) {
            return scores;
        }
        int sign = window.polarity() == ErpWindow.Polarity.POSITIVE ? 1 : -1;
        float[] part = Arrays.copyOfRange(wave, span.first(), span.last() + 1);
        List<float[]> draws = noise.map(own -> List.of(own.resampled(span))).orElse(List.of());
        int peak = span.first() + peak(part, sign);
        boolean atEdge = peak == 0
                || peak == wave.length - 1
                || sign * wave[peak - 1] > sign * wave[peak]
                || sign * wave[peak + 1] > sign * wave[peak];
        int start = firstSample + span.first();
        scores.add(score(
                ErpScore.Kind.LATENCY,
                part,
                draws,
                false,
                own -> halfArea(own, sign).stream()
                        .map(at -> (start + at) / rateHz)
                        .findAny()));
        scores.add(score(
                ErpScore.Kind.PEAK_AMPLITUDE, part, draws, atEdge, own -> OptionalDouble.of(own[peak(own, sign)])));
        scores.add(score(
                ErpScore.Kind.PEAK_LATENCY,
                part,
                draws,
                atEdge,
                own -> OptionalDouble.of((start + peak(own, sign)) / rateHz)));
        return scores;
    }

    private static ErpScore score(
            ErpScore.Kind kind,
            float[] part,
            List<float[]> draws,
            boolean atEdge,
            Function<float[], OptionalDouble> scorer) {
        OptionalDouble value = scorer.apply(part);
        // Taken from the score itself, draws that all agree have a spread of exactly 0.
        double[] scored = draws.stream()
                .map(scorer)
                .filter(OptionalDouble::isPresent)
                .mapToDouble(drawn -> drawn.getAsDouble() - value.orElse(0))
                .toArray();
        return new ErpScore(
                kind,
                value,
                value.isEmpty() || scored.length < 2
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(Descriptive.standardDeviation(scored)),
                atEdge,
                draws.isEmpty() ? 0 : 1 - (double) scored.length / draws.size());
    }

    private static int peak(float[] part, int sign) {
        int peak = 0;
        for (int t = 1; t < part.length; t++) {
            peak = sign * part[t] > sign * part[peak] ? t : peak;
        }
        return peak;
    }

    /** Where the trapezoids of one polarity reach half their sum, in samples and interpolated linearly. */
    private static OptionalDouble halfArea(float[] part, int sign) {
        double left = 0;
        for (int t = 1; t < part.length; t++) {
            left += trapezoid(part, t, sign) / 2;
        }
        for (int t = 1; t < part.length && left > 0; t++) {
            double area = trapezoid(part, t, sign);
            if (area >= left) {
                return OptionalDouble.of(t - 1 + left / area);
            }
            left -= area;
        }
        return OptionalDouble.empty();
    }

    private static double trapezoid(float[] part, int end, int sign) {
        return (Math.max(0.0, sign * part[end - 1]) + Math.max(0.0, sign * part[end])) / 2;
    }
}
