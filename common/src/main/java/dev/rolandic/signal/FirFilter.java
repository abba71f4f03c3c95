package dev.rolandic.signal;

import dev.rolandic.Range;
import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.util.MathArrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** A zero-phase, Hamming-windowed sinc filter, designed as EEGLAB's pop_eegfiltnew does it and applied by FFT. */
public final class FirFilter implements Filter {
    /** A Hamming window's transition width, in units of rate / order. */
    private static final double HAMMING_WIDTH = 3.3;

    private final double[] coefficients;
    private final Map<Integer, double[]> responses = new ConcurrentHashMap<>();

    private FirFilter(double[] coefficients) {
        this.coefficients = coefficients;
    }

    /** A band from 0 makes a low-pass, and one to infinity a high-pass. Any other edge must lie below Nyquist. */
    public static FirFilter passing(Range passbandHz, double samplingRateHz) {
        double low = passbandHz.from();
        double high = passbandHz.to();
        boolean cutsLow = low > 0;
        boolean cutsHigh = Double.isFinite(high);
        double width = Math.min(
                cutsLow ? transition(low, low) : Double.POSITIVE_INFINITY,
                cutsHigh ? transition(high, samplingRateHz / 2 - high) : Double.POSITIVE_INFINITY);
        int order = 2 * (int) Math.ceil(HAMMING_WIDTH * samplingRateHz / width / 2 - 1e-9);
        double[] coefficients = new double[order + 1];
        if (cutsHigh) {
            coefficients = lowPass(order, (high + width / 2) / samplingRateHz);
        } else {
            coefficients[order / 2] = 1;
        }
        if (cutsLow) {
            Matrices.addScaled(coefficients, -1, lowPass(order, (low - width / 2) / samplingRateHz));
        }
        return new FirFilter(coefficients);
    }

    /**
     * Stops the mains frequency and its harmonics within 0.5 Hz, and passes what lies 1.5 Hz away. Empty if they all lie
     * beyond Nyquist, or in the stopband of a low-pass with this edge.
     */
    public static Optional<FirFilter> notching(double lineHz, double lowPassHz, double samplingRateHz) {
        double nyquist = samplingRateHz / 2;
        double top = Math.min(nyquist, lowPassHz + transition(lowPassHz, nyquist));
        int order = 2 * (int) Math.ceil(HAMMING_WIDTH * samplingRateHz / 2);
        double[] coefficients = new double[order + 1];
        coefficients[order / 2] = 1;
        for (int harmonic = 1; harmonic * lineHz <= top; harmonic++) {
            double hz = harmonic * lineHz;
            Matrices.addScaled(coefficients, 1, lowPass(order, (hz - 1) / samplingRateHz));
            Matrices.addScaled(coefficients, -1, lowPass(order, Math.min(nyquist, hz + 1) / samplingRateHz));
        }
        return lineHz <= top ? Optional.of(new FirFilter(coefficients)) : Optional.empty();
    }

    /** This filter and then another, in one pass. */
    public FirFilter then(FirFilter next) {
        return new FirFilter(MathArrays.convolve(coefficients, next.coefficients));
    }

    private static double transition(double edgeHz, double roomHz) {
        return Math.min(Math.max(edgeHz / 4, 2), roomHz);
    }

    private static double[] lowPass(int order, double cyclesPerSample) {
        double[] taps = new double[order + 1];
        Arrays.setAll(
                taps,
                i -> sinc(2 * cyclesPerSample * (i - order / 2.0)) * (0.54 - 0.46 * Math.cos(2 * Math.PI * i / order)));
        return Matrices.scaled(taps, 1 / Arrays.stream(taps).sum());
    }

    static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }

    double[] coefficients() {
        return coefficients.clone();
    }

    @Override
    public int reach() {
        return coefficients.length / 2;
    }

    /** Filters one continuous stretch by overlap-save, padded with its edge values. */
    @Override
    public float[] apply(float[] signal) {
        int overlap = coefficients.length - 1;
        int size = Fourier.powerOfTwoAtLeast(Math.min(signal.length + overlap, Math.max(4 * overlap, 1024)));
        DoubleFFT_1D fft = Fourier.plan(size);
        double[] response = responses.computeIfAbsent(size, this::response);
        double[] block = new double[size];
        float[] filtered = new float[signal.length];
        for (int from = 0; from < signal.length; from += size - overlap) {
            int start = from - reach();
            int first = Math.min(size, Math.max(0, -start));
            int end = Math.min(size, signal.length - start);
            Arrays.fill(block, 0, first, signal[0]);
            for (int i = first; i < end; i++) {
                block[i] = signal[start + i];
            }
            Arrays.fill(block, end, size, signal[signal.length - 1]);
            fft.realForward(block);
            for (int i = 0; i < size; i++) {
                block[i] *= response[i];
            }
            fft.realInverse(block, true);
            int count = Math.min(size - overlap, signal.length - from);
            for (int i = 0; i < count; i++) {
                filtered[from + i] = (float) block[reach() + i];
            }
        }
        return filtered;
    }

    /** The gain of each entry of a packed real spectrum. Centred on sample 0, the filter's spectrum is real. */
    public double[] response(int size) {
        double[] gains = new double[size];
        for (int i = 0; i < coefficients.length; i++) {
            gains[Math.floorMod(i - reach(), size)] = coefficients[i];
        }
        Fourier.plan(size).realForward(gains);
        for (int i = 2; i < size; i += 2) {
            gains[i + 1] = gains[i];
        }
        return gains;
    }
}
