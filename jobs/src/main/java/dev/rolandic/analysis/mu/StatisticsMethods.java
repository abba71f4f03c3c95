package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.statistics.Design;
import dev.rolandic.statistics.StatisticsSettings;
import dev.rolandic.stats.PermutationTest;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The methods paragraph's sentences on the tests. */
final class StatisticsMethods {
    private StatisticsMethods() {}

    static String describe(Findings findings) {
        if (findings.rows(Table.MAP_TESTS).isEmpty()) {
            return "No test of power was made, since no subject had a component to test.";
        }
        StatisticsSettings statistics = ErspSettings.statistics(findings.study());
        double[] hz = ErspSettings.of(findings.study()).wavelets().frequenciesHz();
        int[] used = statistics.testedHz().indices(hz);
        Set<String> tests = findings.rows(Table.MAP_TESTS).stream()
                .map(row -> row.text(TEST))
                .collect(Collectors.toSet());
        return "A subject's mu components of one side were averaged. The trials' mean log power, less its mean over the same condition's baseline, was tested against zero"
                + (tests.contains("pair")
                        ? " and"
                                + (ErspSettings.of(findings.study()).sharedBaseline()
                                        ? ", measured from the pooled baseline,"
                                        : "")
                                + " between pairs of conditions"
                        : "")
                + " by two-sided sign-flip tests"
                + (tests.contains("anova")
                        ? ", and across conditions by a repeated-measures ANOVA that flipped the sign of each subject's profile or, among fewer than "
                                + PermutationTest.FEWEST_TO_FLIP_PROFILES
                                + " subjects, permuted conditions within subjects"
                        : "")
                + " (" + statistics.permutations() + " permutations, or all where fewer exist)."
                + (tests.contains("group") ? groups(findings, tests.contains("interaction")) : "")
                + " Each map, from " + tested(statistics) + " and "
                + new Range(hz[used[0]], hz[used[used.length - 1]]).describe("Hz") + ", was corrected at "
                + Text.number(statistics.alpha())
                + (statistics.clusterMass()
                        ? " by the mass of clusters of points with p < " + Text.number(statistics.clusterThreshold())
                                + " (Maris and Oostenveld 2007)."
                        : statistics.isFamilyWise()
                                ? " by threshold-free cluster enhancement (Smith and Nichols 2009)."
                                : " for the false discovery rate (Benjamini and Hochberg 1995).")
                + (statistics.bandsHz().isEmpty()
                        ? ""
                        : " Means of " + named(statistics.bandsHz(), "Hz") + " in "
                                + named(statistics.windowsSeconds(), "s")
                                + " were tested too, with the false discovery rate (Benjamini and Hochberg 1995) held over both sides"
                                + (tests.contains("pair")
                                        ? ", apart for tests against the baseline and between conditions"
                                        : "")
                                + (tests.contains("group")
                                        ? ", and apart for everyone, each group and their comparison."
                                        : "."));
    }

    private static String groups(Findings findings, boolean interaction) {
        Design design = ErspSettings.statistics(findings.study()).design();
        boolean sites = findings.rows(Table.SUBJECTS).stream()
                        .map(row -> row.value(SITE))
                        .filter(Objects::nonNull)
                        .distinct()
                        .count()
                > 1;
        return (interaction ? " Group and group × condition were" : " Group was") + " tested by "
                + (design.isMatched()
                        ? "swapping groups within complete pairs"
                                + (design.rematch().isEmpty()
                                        ? ""
                                        : ", which were matched among each cluster's contributors on "
                                                + Text.series(design.rematch()))
                                + (sites ? ", with any difference of sites as a covariate" : "")
                        : "Welch's statistic (Welch 1947; Welch 1951), permuting the groups' labels"
                                + (sites ? " within sites, each with a mean of its own" : ""))
                + (design.covariates().isEmpty()
                        ? "."
                        : ", allowing for " + Text.series(design.covariates()) + " (Freedman and Lane 1983).");
    }

    static String tested(StatisticsSettings statistics) {
        return Text.number(statistics.testedSeconds().from(), 3) + " to "
                + Text.number(statistics.testedSeconds().to(), 3) + " s";
    }

    private static String named(Map<String, Range> ranges, String unit) {
        return ranges.entrySet().stream()
                .map(range -> range.getKey() + " (" + range.getValue().describe(unit) + ")")
                .collect(Collectors.joining(" and "));
    }
}
