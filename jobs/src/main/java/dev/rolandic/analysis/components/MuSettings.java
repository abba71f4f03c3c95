package dev.rolandic.analysis.components;

import dev.rolandic.cohort.Study;
import dev.rolandic.head.MuCriteria;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;

/**
 * What makes a component mu, or the lips.
 *
 * @param meanResidualVariance above which a side's cluster gets a warning
 * @param overrides the path of a reviewer's table, or off
 * @param lipShare the least share of the EMG channels' variance that a lip component explains
 * @param allDipoles the second clustering, which finds the lips' cluster
 */
public record MuSettings(
        MuCriteria criteria,
        OptionalSetting<Double> meanResidualVariance,
        String overrides,
        double lipShare,
        ClusterSettings allDipoles) {
    public static MuSettings of(Study study) {
        return study.section(
                MuSettings.class,
                settings -> new MuSettings(
                        criteria(settings),
                        settings.get(
                                "mu.mean-residual-variance",
                                Values.unless("off", 1.0, Values.quantity(Unit.SHARE, 0, 1))),
                        settings.path("mu.overrides", PathSetting.OFF),
                        settings.get("emg.share", Values.quantity(Unit.SHARE, 0, 1)),
                        ClusterSettings.read(settings, "emg", false)));
    }

    private static MuCriteria criteria(Settings settings) {
        return new MuCriteria(
                settings.get("mu.residual-variance", Values.quantity(Unit.SHARE, 0, 1)),
                settings.get("mu.areas", Values.several(Values.whole(1, 1000))),
                settings.get("mu.y", Values.range(Unit.MILLIMETRES, -150, 150)),
                settings.get("mu.above", Values.quantity(Unit.MILLIMETRES, -150, 150)),
                settings.get("mu.lateral", Values.quantity(Unit.MILLIMETRES, 0, 100)),
                settings.get("mu.alpha-band", Values.range(Unit.HERTZ, 0.1, 2000)),
                settings.get("mu.beta-band", Values.range(Unit.HERTZ, 0.1, 2000)),
                settings.get("mu.peak", Values.quantity(Unit.DECIBELS, 0, 100)));
    }
}
