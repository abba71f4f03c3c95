package dev.rolandic.head;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.spectral.Spectrum;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * What makes a component a sensorimotor mu rhythm. None of it looks at the task.
 *
 * @param yMm stands in for Brodmann areas 1 to 4 and 6
 * @param lateralMm the least distance from the midline
 */
public record MuCriteria(
        double residualVariance,
        Range yMm,
        double aboveMm,
        double lateralMm,
        Range alphaHz,
        Range betaHz,
        double peakDb)
        implements Serializable {
    /** A component is worth a reviewer's look if it lies no further than this outside the region. */
    private static final double NEAR_MM = 15;

    /**
     * The outcome for one component.
     *
     * @param nearMiss rejected, but by one criterion alone and near the region
     * @param reason the criteria that it fails, or its figures if it fails none
     */
    public record Verdict(boolean accepted, boolean nearMiss, String reason) {}

    public Verdict judge(Vector3D mniMm, double fitResidual, Spectrum spectrum) {
        List<String> failed = new ArrayList<>();
        double lateral = Math.abs(mniMm.getX());
        if (fitResidual > residualVariance) {
            failed.add("residual variance " + Text.percent(fitResidual) + " is over " + Text.percent(residualVariance));
        }
        if (!yMm.contains(mniMm.getY())) {
            failed.add("y = " + Text.fixed(mniMm.getY(), 1) + " mm is outside " + yMm.describe("mm"));
        }
        if (mniMm.getZ() <= aboveMm) {
            failed.add("z = " + Text.fixed(mniMm.getZ(), 1) + " mm is not above " + Text.number(aboveMm) + " mm");
        }
        if (lateral < lateralMm) {
            failed.add(Text.fixed(lateral, 1) + " mm from the midline is under " + Text.number(lateralMm) + " mm");
        }
        String alpha = checkPeak("alpha", spectrum, alphaHz, failed);
        String beta = checkPeak("beta", spectrum, betaHz, failed);
        if (failed.isEmpty()) {
            return new Verdict(
                    true,
                    false,
                    "in the sensorimotor region; residual variance " + Text.percent(fitResidual) + "; " + alpha + "; "
                            + beta);
        }
        double outside = Math.max(
                Math.max(yMm.from() - mniMm.getY(), mniMm.getY() - yMm.to()),
                Math.max(aboveMm - mniMm.getZ(), lateralMm - lateral));
        return new Verdict(false, failed.size() == 1 && outside <= NEAR_MM, String.join("; ", failed));
    }

    private String checkPeak(String band, Spectrum spectrum, Range bandHz, List<String> failed) {
        Spectrum.Peak peak = spectrum.peak(bandHz);
        String found = band + " peak of " + Text.fixed(peak.heightDb(), 2) + " dB at " + Text.number(peak.frequencyHz())
                + " Hz";
        if (peak.heightDb() < peakDb) {
            failed.add(found + " is under " + Text.number(peakDb) + " dB");
        }
        return found;
    }
}
