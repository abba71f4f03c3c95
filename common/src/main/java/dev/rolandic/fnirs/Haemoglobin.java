package dev.rolandic.fnirs;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.signal.Butterworth;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The stages from light to concentration, as in Homer.
 *
 * @param motionRanges the wavelet correction's limit in interquartile ranges; infinite for none
 * @param bandHz from 0 without a high-pass, to infinity without a low-pass
 */
public record Haemoglobin(double motionRanges, Range bandHz, double pathlengthFactor, Extinction extinction)
        implements Serializable {
    private static final int LOW_PASS_ORDER = 3;
    private static final int HIGH_PASS_ORDER = 5;

    /** −ln(|I| / mean |I|). */
    public static double[] opticalDensity(double[] intensity) {
        double mean = Descriptive.mean(Arrays.stream(intensity).map(Math::abs).toArray());
        return Arrays.stream(intensity)
                .map(value -> -Math.log(Math.abs(value) / mean))
                .toArray();
    }

    public double[] withoutMotion(double[] signal, double rateHz) {
        return Double.isFinite(motionRanges) ? WaveletMotion.correct(signal, rateHz, motionRanges) : signal;
    }

    public double[] bandPassed(double[] signal, double rateHz) {
        double[] smooth = Double.isFinite(bandHz.to())
                ? Butterworth.lowPass(LOW_PASS_ORDER, bandHz.to(), rateHz).zeroPhase(signal)
                : signal;
        return bandHz.from() > 0
                ? Butterworth.highPass(HIGH_PASS_ORDER, bandHz.from(), rateHz).zeroPhase(smooth)
                : smooth;
    }

    /** The modified Beer-Lambert law: HbO and HbR in µM from optical densities of [wavelength][sample]. */
    public double[][] concentrations(String path, Pair pair, double separationMm, double[][] densities) {
        // The tables are decadic, and optical density here is a natural logarithm.
        double[][] perMicromolar = pair.optics().stream()
                .map(optics -> Matrices.scaled(
                        extinction
                                .at(optics.wavelengthNm())
                                .orElseThrow(() -> InputException.inFile(
                                        path,
                                        "no extinction coefficients are known for " + Text.number(optics.wavelengthNm())
                                                + " nm",
                                        "Give them in fnirs.coefficients")),
                        2.303 * pathlengthFactor * separationMm / 10 * 1e-6))
                .toArray(double[][]::new);
        SingularValueDecomposition parts = new SingularValueDecomposition(new Array2DRowRealMatrix(perMicromolar));
        if (parts.getConditionNumber() > 100) {
            throw InputException.inFile(
                    path,
                    "the wavelengths of " + pair.name() + " are too alike to tell HbO from HbR",
                    "Check them, and fnirs.coefficients");
        }
        return Matrices.multiply(parts.getSolver().getInverse().getData(), densities);
    }
}
