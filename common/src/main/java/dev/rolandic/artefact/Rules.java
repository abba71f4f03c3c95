package dev.rolandic.artefact;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.recording.ChannelType;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The built-in labels. The first rule that a component meets names it, and a feature that is NaN meets no threshold.
 * Eye, muscle and heart components are removed, so each of those rules asks both the map and the signal.
 */
public final class Rules {
    /** A quarter of the sensor's variance, which at most four uncorrelated components can each explain. */
    private static final double LIKE_A_SENSOR = 0.5;

    /** Most of the sensor's variance. Electrodes on the face pick up the cortex too, so a cortical map needs this. */
    private static final double SAME_AS_A_SENSOR = 0.8;

    private static final double MOST = 0.5;

    /** From 40 to 150 beats a minute. */
    private static final Range BEAT_SECONDS = new Range(0.4, 1.5);

    /** Spikes at random times reach about a third. */
    private static final double STEADY_BEAT = 0.7;

    /** An R wave is shorter, and a wave of an ERP longer. */
    private static final double R_WAVE_SECONDS = 0.06;

    /** Twice the power of its flanks. */
    private static final double RHYTHM_DB = 3;

    /** How much stronger near the eyes the field of both eyes is at least, and that of one. */
    private static final double BOTH_EYES_RATIO = 1.5;

    private static final double ONE_EYE_RATIO = 4;

    /** The share of a map that the field of both eyes must explain, and the freer one of either eye. */
    private static final double BOTH_EYES_FIT = 0.75;

    private static final double EITHER_EYE_FIT = 0.85;

    /** A blink fits this well even where misplaced electrodes lift its dipole into the brain. */
    private static final double PLAIN_EYES_FIT = 0.9;

    /** The steps of eye movements fall as 1/f², and blinks faster. */
    private static final double STEP_SLOPE = -2;

    /** Midway between that and the 1/f of the cortex's background. */
    private static final double EYE_SLOPE = -1.5;

    /** Midway between 1/f and a flat spectrum. */
    private static final double FALLING_SLOPE = -0.5;

    /** The excess kurtosis of Gaussian bursts that fill a third of the time. Blinks fill less. */
    private static final double SPARSE_KURTOSIS = 6;

    /** Blinks hold more of the variance than this, and the pops of an electrode seldom do. */
    private static final double BLINK_SHARE = 0.05;

    /** The power of muscle rises to 20 Hz and beyond. A flat spectrum may be cortex under the amplifier's noise. */
    private static final double MUSCLE_SLOPE = 0.1;

    /** The frontal, temporal and neck muscles lie further than this from the vertex. */
    private static final double RIM_DEGREES = 60;

    /** The skull spreads a source in the brain over more than one electrode. */
    private static final double LONE_RUNNER_UP = 0.25;

    private final Features features;
    private final double varianceShare;
    private final MapFeatures map;
    private final SpectralFeatures spectrum;
    private final CourseFeatures course;
    private final boolean rhythmic;
    private final boolean dipolar;
    private final boolean cortical;
    private final boolean lone;

    private Rules(Features features, double varianceShare) {
        this.varianceShare = varianceShare;
        this.features = features;
        map = features.map();
        spectrum = features.spectrum();
        course = features.course();
        rhythmic = spectrum.alphaDb() >= RHYTHM_DB || spectrum.thetaDb() >= RHYTHM_DB;
        dipolar = map.dipolar();
        cortical = map.cortical();
        lone = map.runnerUp() < LONE_RUNNER_UP;
    }

    /** One verdict per component, for epochs that were filtered to this band. */
    public static List<Verdict> label(Components components, List<Sensor> sensors, Range passbandHz) {
        List<Features> all = Features.of(components, sensors, passbandHz);
        double variance = all.stream().mapToDouble(Features::variance).sum();
        return all.stream()
                .map(features -> new Rules(features, features.variance() / variance).verdict())
                .toList();
    }

    private Verdict verdict() {
        return lineNoise()
                .or(() -> like(ChannelType.ECG, Label.HEART))
                .or(this::heart)
                .or(() -> like(ChannelType.EOG, Label.EYE).filter(verdict -> !rhythmic))
                .or(() -> like(ChannelType.EMG, Label.MUSCLE).filter(verdict -> !rhythmic))
                .or(this::eye)
                .or(this::muscle)
                .or(this::brain)
                .or(this::channelNoise)
                .orElseGet(() -> new Verdict(Label.OTHER, "meets no rule: " + summary()));
    }

    private Optional<Verdict> lineNoise() {
        return when(
                spectrum.mainsShare() >= MOST,
                Label.LINE_NOISE,
                Text.percent(spectrum.mainsShare()) + " of its power lies at " + spectrum.mainsHz()
                        + " Hz or twice that");
    }

    private Optional<Verdict> like(ChannelType type, Label label) {
        double least = cortical && type != ChannelType.ECG ? SAME_AS_A_SENSOR : LIKE_A_SENSOR;
        return features.likenesses().stream()
                .filter(likeness -> likeness.sensor().type() == type && likeness.correlation() >= least)
                .max(Comparator.comparingDouble(Features.Likeness::correlation))
                .map(best -> new Verdict(
                        label,
                        "correlates at " + Text.fixed(best.correlation(), 2) + " with the " + type + " channel "
                                + best.sensor().name()));
    }

    private Optional<Verdict> heart() {
        return when(
                BEAT_SECONDS.contains(course.beatSeconds())
                        && course.regularity() >= STEADY_BEAT
                        && course.coverage() >= STEADY_BEAT
                        && course.spikeSeconds() <= R_WAVE_SECONDS
                        && (Double.isNaN(map.templates().gradient()) || map.distant()),
                Label.HEART,
                "spikes " + Text.fixed(60 / course.beatSeconds(), 0) + " times a minute, with "
                        + Text.percent(course.regularity()) + " of the intervals regular");
    }

    private Optional<Verdict> eye() {
        if (spectrum.thetaDb() >= RHYTHM_DB || lone) {
            return Optional.empty();
        }
        double slope = spectrum.slow().exponent();
        if (Double.isNaN(map.eyeRatio())) {
            return when(
                    slope <= STEP_SLOPE
                            && course.kurtosis() >= SPARSE_KURTOSIS
                            && varianceShare >= BLINK_SHARE
                            && map.runnerUp() >= MOST
                            && !cortical
                            && !rhythmic,
                    Label.EYE,
                    "sparse slow pulses (excess kurtosis " + Text.fixed(course.kurtosis(), 0) + "; "
                            + spectrum.slow().describe() + "); no electrode is known to lie near the eyes");
        }
        double fit = map.templates().eitherEye();
        return when(
                slope <= slopeOfEyes(),
                Label.EYE,
                Text.fixed(map.eyeRatio(), 1) + " times as strong near the eyes as elsewhere; "
                        + (Double.isNaN(fit)
                                ? ""
                                : "dipoles in the eyes explain " + Text.percent(fit) + " of the map; ")
                        + spectrum.slow().describe());
    }

    /** The less surely a map is that of the eyes, the steeper the spectrum must be. NaN if none would do. */
    private double slopeOfEyes() {
        Templates.Fit fit = map.templates();
        boolean frontalLobe = dipolar && !map.belowFrontalLobe();
        if (map.eyeRatio() < BOTH_EYES_RATIO || (cortical && frontalLobe && fit.bothEyes() < PLAIN_EYES_FIT)) {
            return Double.NaN;
        }
        boolean both = fit.bothEyes() >= BOTH_EYES_FIT;
        if (cortical || rhythmic) {
            return both ? STEP_SLOPE : Double.NaN;
        }
        if (both && !frontalLobe) {
            return FALLING_SLOPE;
        }
        if (map.eyeRatio() >= ONE_EYE_RATIO) {
            return fit.eitherEye() >= EITHER_EYE_FIT ? EYE_SLOPE : STEP_SLOPE;
        }
        return both || Double.isNaN(fit.bothEyes()) ? STEP_SLOPE : Double.NaN;
    }

    private Optional<Verdict> brain() {
        boolean falling = spectrum.fast().exponent() < MUSCLE_SLOPE;
        boolean spread = cortical || (dipolar && !lone && !(map.eyeRatio() >= ONE_EYE_RATIO));
        return when(
                spread ? rhythmic || falling || spectrum.betaDb() >= RHYTHM_DB : rhythmic && !lone,
                Label.BRAIN,
                summary());
    }

    private Optional<Verdict> muscle() {
        boolean placed = !Double.isNaN(map.peakDegrees());
        return when(
                spectrum.fast().exponent() >= MUSCLE_SLOPE
                        && !rhythmic
                        && spectrum.riseDb() > 0
                        // The firing of motor units gives muscle a hump in the beta band too.
                        && !(cortical && spectrum.betaDb() >= RHYTHM_DB)
                        && map.focus() >= MOST
                        && (placed ? map.peakDegrees() >= RIM_DEGREES : !lone),
                Label.MUSCLE,
                spectrum.fast().describe() + "; " + Text.percent(map.focus())
                        + " of the map lies in a tenth of the electrodes, most at " + map.peak()
                        + (placed ? ", " + Text.fixed(map.peakDegrees(), 0) + "° from the vertex" : ""));
    }

    private Optional<Verdict> channelNoise() {
        return when(
                lone && !rhythmic,
                Label.CHANNEL_NOISE,
                "confined to " + map.peak() + ": the next electrode has " + Text.percent(map.runnerUp()) + " as much");
    }

    private String summary() {
        return map.dipole()
                        .map(dipole -> "a dipole " + (dipole.inBrain() ? "in" : "at the edge of") + " the brain leaves "
                                + Text.percent(dipole.residualVariance()) + " of the map")
                        .orElse("too few positions for a dipole")
                + peak("a theta", spectrum.thetaDb()).orElse("")
                + peak("an alpha", spectrum.alphaDb()).orElse("; no alpha peak")
                + peak("a beta", spectrum.betaDb()).orElse("")
                + (Double.isNaN(spectrum.fast().exponent())
                        ? "; too narrow a band for a spectral slope"
                        : "; " + spectrum.fast().describe());
    }

    private static Optional<String> peak(String kind, double decibels) {
        return decibels >= RHYTHM_DB
                ? Optional.of("; " + kind + " peak of " + Text.fixed(decibels, 1) + " dB")
                : Optional.empty();
    }

    private static Optional<Verdict> when(boolean met, Label label, String evidence) {
        return met ? Optional.of(new Verdict(label, evidence)) : Optional.empty();
    }
}
