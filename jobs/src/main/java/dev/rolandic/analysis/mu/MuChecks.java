package dev.rolandic.analysis.mu;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.analysis.spectral.SpectralChecks;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.Settings;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.function.Predicate;

/** Tests the times, bands and numbers of the statistics against the ERSP. */
record MuChecks(Study study, Settings settings) {
    private static final int MAX_CLUSTER_PERMUTATIONS = 20_000;

    void statistics() {
        StatisticsSettings statistics = ErspSettings.statistics(study);
        ErspSettings ersp = ErspSettings.of(study);
        Range covered = ersp.coveredSeconds();
        Predicate<Range> measured = range -> covered.contains(range) && range.indices(ersp.timesSeconds()).length > 0;
        String remedy = " does not lie on the ERSP's time points, which run from " + Text.fixed(covered.from(), 2)
                + " to " + Text.fixed(covered.to(), 2)
                + " s once the longest wavelet is trimmed. Move it, or widen epochs.window";
        if (!measured.test(statistics.testedSeconds()) && settings.isAuto("statistics.times")) {
            boolean late = ersp.baselineSeconds().to() > 0;
            settings.problem(
                    late ? "ersp.baseline" : "epochs.window",
                    "no time is left to test after "
                            + (late
                                    ? "the baseline's end at "
                                            + Text.number(ersp.baselineSeconds().to()) + " s"
                                    : "the event")
                            + ", since the ERSP ends at " + Text.fixed(covered.to(), 2)
                            + " s once the longest wavelet is trimmed. "
                            + (late ? "End ersp.baseline earlier or epochs.window later" : "End epochs.window later")
                            + ", or name the times to test in statistics.times");
        } else if (!measured.test(statistics.testedSeconds())) {
            settings.problem("statistics.times", statistics.testedSeconds().describe("s") + remedy);
        }
        statistics.windowsSeconds().forEach((name, window) -> {
            if (!measured.test(window) && !window.equals(statistics.testedSeconds())) {
                settings.problem("statistics.windows", name, window.describe("s") + remedy);
            }
        });
        if (study.has("individuals")
                && IndividualSettings.of(study).baselineSeconds().indices(ersp.timesSeconds()).length == 0) {
            settings.problem(
                    "individuals.baseline",
                    IndividualSettings.of(study).baselineSeconds().describe("s") + remedy);
        }
        if (study.has("individuals") && (IndividualSettings.of(study).surrogates() + 1) * statistics.alpha() <= 1) {
            settings.problem(
                    "individuals.surrogates",
                    "so few cannot give a p under statistics.alpha. Write " + (long) Math.ceil(10 / statistics.alpha())
                            + ", or raise that");
        }
        if (study.has("individuals") && statistics.bandsHz().isEmpty()) {
            settings.problem("statistics.bands", "each person's own test needs a band. Name one");
        }
        if (statistics.testedHz().indices(ersp.wavelets().frequenciesHz()).length == 0) {
            settings.problem(
                    "statistics.frequencies",
                    "it holds none of the ERSP's frequencies. Move it, or "
                            + new SpectralChecks(study).widen("ersp.band"));
        }
        if (statistics.clusterMass() && statistics.permutations() > MAX_CLUSTER_PERMUTATIONS) {
            settings.problem(
                    "statistics.permutations",
                    "cluster mass keeps every permutation, and allows " + MAX_CLUSTER_PERMUTATIONS + ". Lower it");
        }
        statistics.bandsHz().forEach((name, band) -> {
            if (!ersp.wavelets().bandHz().contains(band)
                    || band.indices(ersp.wavelets().frequenciesHz()).length == 0) {
                settings.problem(
                        "statistics.bands",
                        name,
                        band.describe("Hz") + " does not lie on the ERSP's frequencies, "
                                + ersp.wavelets().bandHz().describe("Hz") + ". Move it, set it to off, or "
                                + new SpectralChecks(study).widen("ersp.band"));
            }
        });
    }
}
