package dev.rolandic.analysis.measures;

import dev.rolandic.Range;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Study;
import dev.rolandic.head.StandardSites;
import dev.rolandic.settings.Values;
import dev.rolandic.spectral.Grid;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Connectivity between signals.
 *
 * @param among the names of the signals whose pairs are measured; none for all
 * @param bandwidthHz the full bandwidth of the Slepian tapers
 */
record CouplingSettings(
        List<Kind> measures, List<String> among, Range windowSeconds, Map<String, Range> bandsHz, double bandwidthHz)
        implements Serializable {
    static final String SECTION = "coupling";

    /** The measure column's names. */
    enum Kind {
        COHERENCE("coherence"),
        IMAGINARY_COHERENCE("the absolute imaginary coherence (Nolte et al. 2004)"),
        WPLI("the debiased squared weighted phase-lag index (Vinck et al. 2011)"),
        ENVELOPE_CORRELATION("the correlation of orthogonalised log power envelopes (Hipp et al. 2012)");

        final String description;

        Kind(String description) {
            this.description = description;
        }
    }

    static CouplingSettings of(Study study) {
        PowerSettings power = PowerSettings.of(study);
        return study.section(
                CouplingSettings.class,
                settings -> new CouplingSettings(
                        settings.get("coupling.measures", Values.several(Values.constant(Kind.class))),
                        settings.get(
                                "coupling.among",
                                Values.or(
                                        "all",
                                        List.of(),
                                        Values.several(
                                                value -> Values.text(value).strip()))),
                        PowerSettings.window(settings, "coupling.window", Cleaning.of(study)),
                        power.bandsHz(),
                        power.bandwidthHz()));
    }

    boolean takes(String signal) {
        return among.isEmpty()
                || among.stream().anyMatch(name -> StandardSites.key(name).equals(StandardSites.key(signal)));
    }

    double[] frequenciesHz() {
        double step = 1 / windowSeconds.length();
        return Arrays.stream(Grid.multiples(new Range(step, topHz()), step))
                .filter(hz -> bandsHz.values().stream().anyMatch(band -> band.contains(hz)))
                .toArray();
    }

    double topHz() {
        return bandsHz.values().stream().mapToDouble(Range::to).max().orElse(0);
    }
}
