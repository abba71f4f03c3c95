package dev.rolandic.analysis.cleaning;

import dev.rolandic.clean.BssCca;
import dev.rolandic.clean.SourceRemoval;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.OptionalDouble;

/**
 * Whether BSS-CCA runs, and which sources it takes for muscle.
 *
 * @param sources unset for those whose spectrum is flatter than the slope
 */
record MuscleSettings(boolean on, double slope, OptionalSetting<Integer> sources) implements Serializable {
    static final MuscleSettings OFF = new MuscleSettings(false, 0, new OptionalSetting.Unset<>(0));

    /** Below this rate the spectrum ends before muscle can be told from brain. */
    static final double LOWEST_RATE_HZ = 100;

    static MuscleSettings read(Settings settings) {
        MuscleSettings read = new MuscleSettings(
                settings.get("clean.muscle.bss-cca", Values::flag),
                settings.get("clean.muscle.slope", Values.quantity(Unit.NONE, -3, 3)),
                settings.get("clean.muscle.sources", Values.unless("auto", 0, Values.whole(1, 2048))));
        return read.on ? read : OFF;
    }

    /** The length of the stretches that are separated: the wanted one, or longer if the channels need it. */
    double seconds(double wanted, int channels, double rateHz) {
        return on ? Math.max(wanted, BssCca.SAMPLES_PER_CHANNEL * channels / rateHz) : wanted;
    }

    /** The muscle in a stretch of the wide copy's good channels. */
    SourceRemoval find(float[][] signals, double rateHz, OptionalDouble lineHz) {
        if (!on || !Tiles.isFinite(signals)) {
            return SourceRemoval.NONE;
        }
        BssCca separated = new BssCca(signals);
        return sources.given().map(separated::last).orElseGet(() -> separated.flatterThan(slope, rateHz, lineHz));
    }
}
