package dev.rolandic.analysis.sloreta;

import dev.rolandic.cohort.Study;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;

/** sLORETA of the mu maps. */
public record SloretaSettings(double gridMm, double regularisation) implements Serializable {
    public static SloretaSettings of(Study study) {
        return study.section(SloretaSettings.class, SloretaSettings::read);
    }

    static SloretaSettings read(Settings settings) {
        // Study files may hold these two, which have no effect.
        settings.get("sloreta.permutations", Values.whole(19, 1_000_000));
        settings.get("sloreta.alpha", Values.quantity(Unit.NONE, 1e-6, 0.5));
        return new SloretaSettings(
                settings.get("sloreta.grid", Values.quantity(Unit.MILLIMETRES, 3, 20)),
                settings.get("sloreta.regularisation", Values.quantity(Unit.SHARE, 0, 1)));
    }
}
