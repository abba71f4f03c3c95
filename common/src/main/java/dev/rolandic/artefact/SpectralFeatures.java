package dev.rolandic.artefact;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.recording.Epochs;
import dev.rolandic.spectral.Grid;
import dev.rolandic.spectral.Spectrum;
import dev.rolandic.spectral.Welch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The shape of a component's spectrum. Slopes and peaks use only what the filter passed, and are NaN where that is
 * too little.
 *
 * @param slow from 2 to 8 Hz, where the eyes have their power and alpha has none
 * @param fast from 7 to 45 Hz, which stays under either mains frequency
 * @param riseDb the power at the top of that band over that at its foot, which a beta peak between them leaves alone
 * @param thetaDb how far the most prominent peak at 5 to 7 Hz stands above both its flanks, once 1/f is divided out
 * @param alphaDb the same at 7 to 14 Hz
 * @param betaDb the same at 14 to 30 Hz
 * @param mainsHz 50 or 60, whichever has more power
 * @param mainsShare the share of all power within 1 Hz of it and of its second harmonic
 */
record SpectralFeatures(
        Slope slow,
        Slope fast,
        double riseDb,
        double thetaDb,
        double alphaDb,
        double betaDb,
        int mainsHz,
        double mainsShare) {
    private static final double HIGHEST_HZ = 125;

    /** Anti-alias filters are flat to about this share of the sampling rate. */
    private static final double FLAT_SHARE = 0.4;

    /** The exponent of the power law that fits a band. */
    record Slope(Range bandHz, double exponent) {
        String describe() {
            return "spectral slope " + Text.fixed(exponent, 2) + " at " + bandHz.describe("Hz");
        }
    }

    static List<SpectralFeatures> of(Epochs activations, Range passbandHz) {
        double rateHz = activations.samplingRateHz();
        double[] hz = Grid.multiples(new Range(1, Math.min(HIGHEST_HZ, rateHz / 2)), 1);
        Range usable = overlap(passbandHz, new Range(1, Math.floor(FLAT_SHARE * rateHz)));
        Range fastHz = overlap(usable, new Range(7, 45));
        return Welch.spectra(activations, hz, 1).stream()
                .map(spectrum -> {
                    int mainsHz = mainsShare(spectrum, 60) > mainsShare(spectrum, 50) ? 60 : 50;
                    return new SpectralFeatures(
                            slope(spectrum, overlap(usable, new Range(2, 8)), 2),
                            // Over a narrower band, a beta rhythm would flatten the slope as muscle does.
                            slope(spectrum, fastHz, 4),
                            riseDb(spectrum, fastHz),
                            prominenceDb(spectrum, new Range(5, 7), overlap(usable, new Range(3, 14))),
                            prominenceDb(spectrum, new Range(7, 14), overlap(usable, new Range(4, 20))),
                            prominenceDb(spectrum, new Range(14, 30), overlap(usable, new Range(10, 45))),
                            mainsHz,
                            mainsShare(spectrum, mainsHz));
                })
                .toList();
    }

    private static Range overlap(Range a, Range b) {
        return new Range(Math.max(a.from(), b.from()), Math.min(a.to(), b.to()));
    }

    private static Slope slope(Spectrum spectrum, Range bandHz, double leastRatio) {
        SimpleRegression line = new SimpleRegression();
        for (int f : bandHz.indices(spectrum.frequenciesHz())) {
            line.addData(10 * Math.log10(spectrum.frequenciesHz()[f]), spectrum.decibels()[f]);
        }
        return new Slope(bandHz, bandHz.to() >= leastRatio * bandHz.from() ? line.getSlope() : Double.NaN);
    }

    /** The band's last fifth against its first. */
    private static double riseDb(Spectrum spectrum, Range bandHz) {
        int[] bins = bandHz.indices(spectrum.frequenciesHz());
        return IntStream.range(0, bins.length / 5)
                .mapToDouble(i -> spectrum.decibels()[bins[bins.length - 1 - i]] - spectrum.decibels()[bins[i]])
                .average()
                .orElse(Double.NaN);
    }

    private static double prominenceDb(Spectrum spectrum, Range peakHz, Range flanksHz) {
        int[] bins = flanksHz.indices(spectrum.frequenciesHz());
        double[] level = Arrays.stream(bins)
                .mapToDouble(f -> spectrum.decibels()[f] + 10 * Math.log10(spectrum.frequenciesHz()[f]))
                .toArray();
        return IntStream.range(0, bins.length)
                .filter(i -> peakHz.contains(spectrum.frequenciesHz()[bins[i]]))
                .mapToDouble(i -> level[i]
                        - Math.max(
                                Arrays.stream(level, 0, i + 1).min().orElseThrow(),
                                Arrays.stream(level, i, level.length).min().orElseThrow()))
                .max()
                .orElse(Double.NaN);
    }

    private static double mainsShare(Spectrum spectrum, int mainsHz) {
        double near = 0;
        double all = 0;
        for (int f = 0; f < spectrum.decibels().length; f++) {
            double hz = spectrum.frequenciesHz()[f];
            double power = Math.pow(10, spectrum.decibels()[f] / 10);
            all += power;
            near += Math.abs(hz - mainsHz) <= 1 || Math.abs(hz - 2 * mainsHz) <= 1 ? power : 0;
        }
        return near / all;
    }
}
