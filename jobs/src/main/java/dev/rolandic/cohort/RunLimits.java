package dev.rolandic.cohort;

import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;

/**
 * What keeps an unattended run safe. None of it changes a result, so none of it is in a fingerprint.
 *
 * @param absentShare of the cohort
 */
public record RunLimits(
        double settleSeconds, OptionalSetting<Double> subjectSeconds, OptionalSetting<Double> absentShare) {
    static RunLimits read(Settings settings) {
        return new RunLimits(
                settings.get("limits.settle", Values.quantity(Unit.SECONDS, 0, 1e6)),
                settings.get(
                        "limits.subject-time",
                        Values.unless("off", Double.POSITIVE_INFINITY, Values.quantity(Unit.SECONDS, 0.001, 1e7))),
                settings.get("limits.absent", Values.unless("off", 1.0, Values.quantity(Unit.SHARE, 0, 1))));
    }
}
