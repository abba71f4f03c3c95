package dev.rolandic.signal;

import dev.rolandic.Range;
import dev.rolandic.kernel.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** A Butterworth filter as a cascade of sections, which stays stable at cut-offs far below the sampling rate. */
public final class Butterworth {
    /** (b0 + b1 z⁻¹ + b2 z⁻²) / (1 + a1 z⁻¹ + a2 z⁻²). */
    private record Section(double b0, double b1, double b2, double a1, double a2) {
        /** In place, starting as if the first value had always been there. */
        void filter(double[] signal) {
            double steady = signal[0] * (b0 + b1 + b2) / (1 + a1 + a2);
            double second = b2 * signal[0] - a2 * steady;
            double first = steady - b0 * signal[0];
            for (int t = 0; t < signal.length; t++) {
                double out = b0 * signal[t] + first;
                first = b1 * signal[t] - a1 * out + second;
                second = b2 * signal[t] - a2 * out;
                signal[t] = out;
            }
        }
    }

    private final int order;
    private final List<Section> sections = new ArrayList<>();

    private Butterworth(int order, double cyclesPerSample, boolean high) {
        this.order = order;
        double k = Math.tan(Math.PI * cyclesPerSample);
        for (int pair = 0; pair < order / 2; pair++) {
            double damping = 2 * Math.sin(Math.PI * (2 * pair + 1) / (2 * order));
            double scale = 1 / (1 + damping * k + k * k);
            double gain = high ? scale : k * k * scale;
            sections.add(new Section(
                    gain,
                    high ? -2 * gain : 2 * gain,
                    gain,
                    2 * (k * k - 1) * scale,
                    (1 - damping * k + k * k) * scale));
        }
        if (order % 2 == 1) {
            double gain = (high ? 1 : k) / (1 + k);
            sections.add(new Section(gain, high ? -gain : gain, 0, (k - 1) / (k + 1), 0));
        }
    }

    /** A band-pass whose low-pass prototype has an even order. Each pole of that becomes two, before the bilinear transform. */
    private Butterworth(int prototypeOrder, Range cyclesPerSample) {
        order = 2 * prototypeOrder;
        double low = Math.tan(Math.PI * cyclesPerSample.from());
        double high = Math.tan(Math.PI * cyclesPerSample.to());
        double width = high - low;
        for (int pair = 0; pair < prototypeOrder / 2; pair++) {
            double angle = Math.PI * (2 * pair + 1) / (2 * prototypeOrder);
            Complex centre = new Complex(-Math.sin(angle), Math.cos(angle)).multiply(width / 2);
            Complex spread = centre.multiply(centre).subtract(low * high).sqrt();
            for (Complex pole : List.of(centre.add(spread), centre.subtract(spread))) {
                double damping = -2 * pole.getReal();
                double square = pole.abs() * pole.abs();
                double scale = 1 / (1 + damping + square);
                sections.add(new Section(
                        width * scale, 0, -width * scale, 2 * (square - 1) * scale, (1 - damping + square) * scale));
            }
        }
    }

    /**
     * Forward and back, as SciPy's butter and sosfiltfilt give it, so half the amplitude is left at each edge. The order
     * must be even. A band from 0 makes a low-pass, and one to infinity a high-pass.
     */
    public static Filter passing(int order, Range passbandHz, double rateHz) {
        if (order < 2 || order % 2 != 0) {
            throw new IllegalArgumentException("The order must be even, not " + order);
        }
        Butterworth design = passbandHz.from() == 0
                ? lowPass(order, passbandHz.to(), rateHz)
                : Double.isFinite(passbandHz.to())
                        ? new Butterworth(order, new Range(passbandHz.from() / rateHz, passbandHz.to() / rateHz))
                        : highPass(order, passbandHz.from(), rateHz);
        return new Filter() {
            @Override
            public int reach() {
                return design.forward().reach();
            }

            @Override
            public float[] apply(float[] signal) {
                return Matrices.toFloats(design.zeroPhase(Matrices.toDoubles(signal), 3 * (design.order + 1)));
            }
        };
    }

    public static Butterworth lowPass(int order, double hz, double rateHz) {
        return new Butterworth(order, hz / rateHz, false);
    }

    public static Butterworth highPass(int order, double hz, double rateHz) {
        return new Butterworth(order, hz / rateHz, true);
    }

    /** This filter run forward only, so that nothing shows before its cause. */
    public Filter forward() {
        return new Filter() {
            @Override
            public int reach() {
                // The slowest pole's response has then fallen to a millionth.
                double pole = sections.stream()
                        .mapToDouble(s -> s.a2 == 0 ? Math.abs(s.a1) : Math.sqrt(s.a2))
                        .max()
                        .orElseThrow();
                return (int) Math.ceil(Math.log(1e-6) / Math.log(pole));
            }

            @Override
            public float[] apply(float[] signal) {
                double[] filtered = Matrices.toDoubles(signal);
                sections.forEach(section -> section.filter(filtered));
                return Matrices.toFloats(filtered);
            }
        };
    }

    /** Forward and back as MATLAB's filtfilt: each end is extended by odd reflection, three times the order. */
    public double[] zeroPhase(double[] signal) {
        return zeroPhase(signal, 3 * order);
    }

    private double[] zeroPhase(double[] signal, int padding) {
        int last = signal.length - 1;
        int pad = Math.min(padding, last);
        double[] padded = IntStream.rangeClosed(-pad, last + pad)
                .mapToDouble(t -> t < 0
                        ? 2 * signal[0] - signal[-t]
                        : t > last ? 2 * signal[last] - signal[2 * last - t] : signal[t])
                .toArray();
        for (int pass = 0; pass < 2; pass++) {
            sections.forEach(section -> section.filter(padded));
            for (int i = 0, j = padded.length - 1; i < j; i++, j--) {
                double held = padded[i];
                padded[i] = padded[j];
                padded[j] = held;
            }
        }
        return Arrays.copyOfRange(padded, pad, pad + signal.length);
    }
}
