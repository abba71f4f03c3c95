package dev.rolandic.analysis.spectral;

import dev.rolandic.Range;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import dev.rolandic.spectral.Grid;
import java.io.Serializable;

/** Welch's spectra. */
public record SpectraSettings(Range bandHz, double windowSeconds) implements Serializable {
    public static SpectraSettings of(Study study) {
        return study.section(SpectraSettings.class, settings -> read(settings, Cleaning.of(study)));
    }

    static SpectraSettings read(Settings settings, Cleaning cleaning) {
        return new SpectraSettings(
                settings.get("spectra.band", band(cleaning)),
                settings.get("spectra.segment", Values.quantity(Unit.SECONDS, 0.05, 60)));
    }

    /** A band of frequencies that follows the filter unless it is given. */
    static Values.Reader<Range> band(Cleaning cleaning) {
        Range auto = new Range(
                Math.max(3, cleaning.passbandHz().from()),
                Math.min(40, cleaning.passbandHz().to()));
        return Values.or("auto", auto, Values.range(Unit.HERTZ, 0.1, 2000));
    }

    public double[] frequenciesHz() {
        return Grid.multiples(bandHz, 1 / windowSeconds);
    }
}
