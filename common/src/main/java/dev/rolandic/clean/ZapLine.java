package dev.rolandic.clean;

import dev.rolandic.ica.Covariance;
import dev.rolandic.kernel.IdleCores;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.kernel.Subspace;
import dev.rolandic.recording.Epochs;
import dev.rolandic.signal.Fourier;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * ZapLine (de Cheveigné 2020). A boxcar of one mains period splits the signal into a smooth part without hum and a
 * remainder. The remainder's sources with the most hum are regressed out of it alone, so no rank is lost.
 *
 * @param periodSamples the sampling rate over the mains frequency
 * @param sources of the remainder
 */
public record ZapLine(double periodSamples, SourceRemoval sources) {
    /** A source is hum if this share of its power lies at the harmonics. EEG alone gives a tenth of that. */
    private static final double HUM_SHARE = 0.25;

    private static final double MOST_SOURCES_PER_CHANNEL = 0.2;
    private static final double HALF_WIDTH_HZ = 0.5;

    /**
     * Learns from windows of a few seconds each.
     *
     * @param count how many sources to remove; empty for those that are hum
     */
    public static ZapLine fit(Epochs windows, double lineHz, OptionalInt count) {
        double rateHz = windows.samplingRateHz();
        ZapLine boxcar = new ZapLine(rateHz / lineHz, SourceRemoval.NONE);
        float[][][] remainders = new float[windows.count()][][];
        float[][][] harmonics = new float[windows.count()][][];
        IdleCores.forEach(windows.count(), w -> {
            remainders[w] = Arrays.stream(windows.data()[w])
                    .map(signal -> Arrays.copyOfRange(boxcar.remainder(signal), boxcar.reach(), signal.length))
                    .toArray(float[][]::new);
            harmonics[w] = Arrays.stream(remainders[w])
                    .map(signal -> atHarmonics(signal, lineHz, rateHz))
                    .toArray(float[][]::new);
        });
        Epochs remainder = new Epochs(remainders, rateHz, 0);
        Epochs hum = new Epochs(harmonics, rateHz, 0);
        double[][] whole = Covariance.between(remainder, remainder);
        double[][] white = Subspace.whitening(whole);
        if (white.length == 0) {
            return boxcar;
        }
        Subspace byHum = Subspace.of(Subspace.project(white, Covariance.between(hum, hum), white));
        double toShare = (double) hum.samples() / remainder.samples();
        int removed = count.orElseGet(() -> (int) Arrays.stream(byHum.values())
                .limit(Math.max(1, (long) (MOST_SOURCES_PER_CHANNEL * windows.channels())))
                .filter(value -> value * toShare >= HUM_SHARE)
                .count());
        double[][] top = Arrays.copyOf(byHum.vectors(), Math.min(removed, white.length - 1));
        return new ZapLine(
                boxcar.periodSamples,
                top.length == 0 ? SourceRemoval.NONE : SourceRemoval.regressing(Matrices.multiply(top, white), whole));
    }

    /** The Fourier coefficients of a signal within half a hertz of a harmonic, scaled to keep their sum of squares. */
    private static float[] atHarmonics(float[] signal, double lineHz, double rateHz) {
        int size = Fourier.powerOfTwoAtLeast(signal.length);
        double[] spectrum = Arrays.copyOf(Matrices.toDoubles(signal), size);
        Fourier.plan(size).realForward(spectrum);
        double scale = Math.sqrt(2.0 / size);
        return Matrices.toFloats(IntStream.range(1, size / 2)
                .filter(bin -> {
                    double hz = bin * rateHz / size;
                    return hz > lineHz / 2 && Math.abs(Math.IEEEremainder(hz, lineHz)) <= HALF_WIDTH_HZ;
                })
                .flatMap(bin -> IntStream.of(2 * bin, 2 * bin + 1))
                .mapToDouble(at -> scale * spectrum[at])
                .toArray());
    }

    /** How many earlier samples an output depends on. */
    public int reach() {
        return (int) periodSamples;
    }

    /** Cleans one continuous stretch of [channel][sample] in place. Its first value stands in for earlier ones. A channel that is flat or not finite for a while stays so, and spoils no other. */
    public void apply(float[][] signals) {
        if (sources.count() == 0) {
            return;
        }
        float[][] levelled = Arrays.stream(signals).map(ZapLine::levelled).toArray(float[][]::new);
        float[][] courses = Arrays.stream(Matrices.mix(sources.weights(), levelled))
                .map(this::remainder)
                .toArray(float[][]::new);
        // The levelled signals are spent, and their arrays now hold what was recorded.
        IntStream.range(0, signals.length)
                .forEach(c -> System.arraycopy(signals[c], 0, levelled[c], 0, signals[c].length));
        sources.subtract(courses, signals);
        IntStream.range(0, signals.length).forEach(c -> keepFlat(levelled[c], signals[c]));
    }

    /** Less its offset, which would eat the precision of a weighted sum, and with the last finite value for any other. */
    private static float[] levelled(float[] signal) {
        float[] levelled = new float[signal.length];
        int first = 0;
        while (first < signal.length && !Float.isFinite(signal[first])) {
            first++;
        }
        for (int t = first + 1; t < signal.length; t++) {
            levelled[t] = Float.isFinite(signal[t]) ? signal[t] - signal[first] : levelled[t - 1];
        }
        return levelled;
    }

    /** Puts back the samples that were constant for a whole period, which hold no hum. */
    private void keepFlat(float[] recorded, float[] cleaned) {
        int repeats = 0;
        int period = reach();
        for (int t = 1; t < recorded.length; t++) {
            repeats = recorded[t] == recorded[t - 1] ? repeats + 1 : 0;
            if (repeats >= period) {
                cleaned[t] = recorded[t];
            }
        }
    }

    /** The signal less its causal boxcar mean, whose last tap is fractional. */
    private float[] remainder(float[] signal) {
        int whole = reach();
        float[] padded = new float[signal.length + whole];
        Arrays.fill(padded, 0, whole, signal[0]);
        System.arraycopy(signal, 0, padded, whole, signal.length);
        float[] remainder = new float[signal.length];
        float[] delayed = new float[signal.length];
        for (int lag = 1; lag <= whole; lag++) {
            float tap = (float) ((lag < whole ? 1 : periodSamples - whole) / periodSamples);
            System.arraycopy(padded, whole - lag, delayed, 0, delayed.length);
            for (int t = 0; t < remainder.length; t++) {
                remainder[t] += tap * (signal[t] - delayed[t]);
            }
        }
        return remainder;
    }
}
