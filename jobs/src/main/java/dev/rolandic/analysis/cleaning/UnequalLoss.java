package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.Outcome;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.TTest;

/** Warns where cleaning took more from one condition or group than from another, which can pass for an effect. */
final class UnequalLoss {
    /** A difference of shares is named if it is this large and consistent across people. */
    private static final double NOTABLE = 0.05;

    /** One of this size is named however few the people are. */
    private static final double LARGE = 0.2;

    private static final double ALPHA = 0.05;

    /** What cleaning can take, as a share of a row of the quality table. */
    private record Loss(String noun, Field.OfNumber lost, Field.OfNumber all) {}

    private static final List<Loss> LOSSES = List.of(
            new Loss("channels", BAD_CHANNELS, CHANNELS),
            new Loss("seconds", BAD_S, DURATION_S),
            new Loss("components", REMOVED_COMPONENTS, COMPONENTS));

    private UnequalLoss() {}

    static List<String> warnings(Findings findings) {
        List<Row> rows = findings.with(Outcome.Status.INCLUDED).stream()
                .flatMap(outcome -> outcome.summaries().stream())
                .toList();
        return warnings(rows, Participant.column(findings.plan().cohort().analysed(), Participant.GROUP));
    }

    /** From the included sessions' rows of quality and trial_counts, and each person's group. */
    static List<String> warnings(List<Row> rows, Map<String, String> groups) {
        List<String> warnings = new ArrayList<>();
        List<Row> counts =
                rows.stream().filter(row -> row.table() == Table.TRIAL_COUNTS).toList();
        ToDoubleFunction<Row> artefacts = row -> row.integer(IN_BAD_SEGMENTS) + row.integer(OVER_LIMIT);
        // A trial that a response or the lab book ruled out was never judged by its signal.
        ToDoubleFunction<Row> judged =
                row -> row.integer(TRIALS) - row.integer(LOST_TRIALS) + artefacts.applyAsDouble(row);
        compare(shares(counts.stream(), row -> row.text(CONDITION), artefacts, judged), true)
                .ifPresent(
                        pair -> warnings.add(
                                "Artefacts cost " + pair.formatted("trials")
                                        + " (tables/trial_counts.csv), so a difference between these conditions may come from cleaning."));
        Function<Row, String> group = row -> requireNonNull(groups.get(row.text(SUBJECT)));
        compare(
                        shares(
                                counts.stream().filter(row -> groups.containsKey(row.text(SUBJECT))),
                                group,
                                artefacts,
                                judged),
                        false)
                .ifPresent(pair -> warnings.add("Artefacts cost " + pair.formatted("trials")
                        + " (tables/trial_counts.csv), so a difference between these groups may come from cleaning."));
        for (Loss loss : LOSSES) {
            compare(
                            shares(
                                    rows.stream()
                                            .filter(row -> row.table() == Table.QUALITY
                                                    && row.has(loss.lost)
                                                    && groups.containsKey(row.text(SUBJECT))),
                                    group,
                                    row -> row.number(loss.lost),
                                    row -> row.number(loss.all)),
                            false)
                    .ifPresent(pair -> warnings.add("Cleaning cost " + pair.formatted(loss.noun)
                            + " (tables/quality.csv), so a difference between these groups may come from cleaning."));
        }
        return warnings;
    }

    /** Each person's lost share, by level and then by subject, with their sessions pooled. */
    private static Map<String, Map<String, Double>> shares(
            Stream<Row> rows, Function<Row, String> level, ToDoubleFunction<Row> lost, ToDoubleFunction<Row> all) {
        return rows.filter(row -> all.applyAsDouble(row) > 0)
                .collect(Collectors.groupingBy(
                        level,
                        TreeMap::new,
                        Collectors.groupingBy(
                                row -> row.text(SUBJECT),
                                Collectors.collectingAndThen(
                                        Collectors.toList(),
                                        own -> own.stream().mapToDouble(lost).sum()
                                                / own.stream().mapToDouble(all).sum()))));
    }

    /** Two levels with their mean shares. */
    private record Gap(String worse, double worseShare, String better, double betterShare) {
        double size() {
            return worseShare - betterShare;
        }

        String formatted(String noun) {
            return Text.percent(worseShare) + " of the " + noun + " of " + worse + " but " + Text.percent(betterShare)
                    + " of those of " + better;
        }
    }

    /** The widest gap that deserves a warning. Its test is corrected for the pairs of levels, by Bonferroni's rule. */
    private static Optional<Gap> compare(Map<String, Map<String, Double>> shares, boolean paired) {
        List<Gap> gaps = new ArrayList<>();
        double alpha = ALPHA / Math.max(1, shares.size() * (shares.size() - 1) / 2);
        shares.forEach((worse, first) -> shares.forEach((better, second) -> {
            double[] a = values(first, paired ? second : first);
            double[] b = values(second, paired ? first : second);
            Gap gap = new Gap(worse, Descriptive.mean(a), better, Descriptive.mean(b));
            if (gap.size() >= LARGE
                    || (gap.size() >= NOTABLE && Math.min(a.length, b.length) > 1 && !(p(a, b, paired) > alpha))) {
                gaps.add(gap);
            }
        }));
        return gaps.stream().max(Comparator.comparingDouble(Gap::size));
    }

    private static double[] values(Map<String, Double> bySubject, Map<String, Double> alsoIn) {
        return new TreeMap<>(bySubject)
                .entrySet().stream()
                        .filter(own -> alsoIn.containsKey(own.getKey()))
                        .mapToDouble(Map.Entry::getValue)
                        .toArray();
    }

    /** Student's for pairs and Welch's for groups; NaN if everyone differs alike. */
    private static double p(double[] a, double[] b, boolean paired) {
        return paired ? new TTest().pairedTTest(a, b) : new TTest().tTest(a, b);
    }
}
