package dev.rolandic.head;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.spectral.Spectrum;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * What makes a component a sensorimotor mu rhythm. None of it looks at the task.
 *
 * @param areas Brodmann's, for a dipole that an atlas has placed
 * @param yMm stands in for those areas without an atlas
 * @param lateralMm the least distance from the midline
 */
public record MuCriteria(
        double residualVariance,
        List<Integer> areas,
        Range yMm,
        double aboveMm,
        double lateralMm,
        Range alphaHz,
        Range betaHz,
        double peakDb)
        implements Serializable {
    /** A component is worth a reviewer's look if it lies no further than this outside the region. */
    private static final double NEAR_MM = 15;
    /** A margin of 1 is this much of a position, this much residual variance, or 1 dB of a peak. */
    private static final double MARGIN_MM = 5;

    private static final double MARGIN_VARIANCE = 0.05;

    /**
     * The outcome for one component.
     *
     * @param nearMiss rejected, but by one criterion alone and near the region
     * @param margin by how much it meets the criterion that it meets least; negative if it fails that
     * @param reason the criteria that it fails, or its figures if it fails none
     */
    public record Verdict(boolean accepted, boolean nearMiss, double margin, String reason) implements Serializable {}

    private record Check(boolean met, double margin, String otherwise) {}

    /** Judges a dipole. Its area is empty without an atlas, and 0 where the atlas has none. */
    public Verdict judge(Vector3D mniMm, OptionalInt area, double fitResidual, Spectrum spectrum) {
        return judge(mniMm, area, fitResidual, spectrum, true, Optional.empty());
    }

    /** The same for a component whose fit may have ended on the brain's boundary, or that is labelled as an artefact. */
    public Verdict judge(
            Vector3D mniMm,
            OptionalInt area,
            double fitResidual,
            Spectrum spectrum,
            boolean inBrain,
            Optional<String> artefact) {
        double lateral = Math.abs(mniMm.getX());
        double insideY = Math.min(mniMm.getY() - yMm.from(), yMm.to() - mniMm.getY());
        Spectrum.Peak alpha = spectrum.peak(alphaHz);
        Spectrum.Peak beta = spectrum.peak(betaHz);
        List<Check> checks = List.of(
                new Check(
                        fitResidual <= residualVariance,
                        (residualVariance - fitResidual) / MARGIN_VARIANCE,
                        "residual variance " + Text.percent(fitResidual) + " is over "
                                + Text.percent(residualVariance)),
                area.isPresent()
                        ? inArea(area.getAsInt())
                        : new Check(
                                yMm.contains(mniMm.getY()),
                                insideY / MARGIN_MM,
                                "y = " + Text.fixed(mniMm.getY(), 1) + " mm is outside " + yMm.describe("mm")),
                new Check(
                        mniMm.getZ() > aboveMm,
                        (mniMm.getZ() - aboveMm) / MARGIN_MM,
                        "z = " + Text.fixed(mniMm.getZ(), 1) + " mm is not above " + Text.number(aboveMm) + " mm"),
                new Check(
                        lateral >= lateralMm,
                        (lateral - lateralMm) / MARGIN_MM,
                        Text.fixed(lateral, 1) + " mm from the midline is under " + Text.number(lateralMm) + " mm"),
                highEnough("alpha", alpha),
                highEnough("beta", beta),
                yesOrNo(inBrain, "its dipole lies outside the brain"),
                yesOrNo(artefact.isEmpty(), "it is labelled " + artefact.orElse("")));
        List<String> failed = checks.stream()
                .filter(check -> !check.met)
                .map(Check::otherwise)
                .toList();
        double margin = checks.stream().mapToDouble(Check::margin).min().orElseThrow();
        if (failed.isEmpty()) {
            return new Verdict(
                    true,
                    false,
                    margin,
                    (area.isPresent() ? "in Brodmann area " + area.getAsInt() : "in the sensorimotor region")
                            + "; residual variance " + Text.percent(fitResidual) + "; " + describe("alpha", alpha)
                            + "; " + describe("beta", beta));
        }
        double outside = Math.max(-insideY, Math.max(aboveMm - mniMm.getZ(), lateralMm - lateral));
        return new Verdict(false, failed.size() == 1 && outside <= NEAR_MM, margin, String.join("; ", failed));
    }

    private Check inArea(int area) {
        return yesOrNo(
                areas.contains(area),
                area == 0 ? "no Brodmann area lies within 5 mm" : "it lies in Brodmann area " + area);
    }

    /** Such a criterion has no margin to measure, so failing it counts as a narrow miss. */
    private static Check yesOrNo(boolean met, String otherwise) {
        return new Check(met, met ? Double.POSITIVE_INFINITY : -0.5, otherwise);
    }

    private Check highEnough(String band, Spectrum.Peak peak) {
        return new Check(
                peak.heightDb() >= peakDb,
                peak.heightDb() - peakDb,
                describe(band, peak) + " is under " + Text.number(peakDb) + " dB");
    }

    private static String describe(String band, Spectrum.Peak peak) {
        return band + " peak of " + Text.fixed(peak.heightDb(), 2) + " dB at " + Text.number(peak.frequencyHz())
                + " Hz";
    }
}
