package dev.rolandic.analysis.cleaning;

import dev.rolandic.cohort.Study;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;

/** Who stays in the study after cleaning. */
public record Inclusion(int minEpochs, double maxBadShare, OptionalSetting<Double> minRetainedShare)
        implements Serializable {
    public static Inclusion of(Study study) {
        return study.section(Inclusion.class, Inclusion::read);
    }

    static Inclusion read(Settings settings) {
        return new Inclusion(
                settings.get("inclusion.min-epochs", Values.whole(1, 100_000)),
                settings.get("inclusion.max-bad-channels", Values.quantity(Unit.SHARE, 0, 1)),
                settings.get("inclusion.min-retained", Values.unless("off", 0.0, Values.quantity(Unit.SHARE, 0, 1))));
    }
}
