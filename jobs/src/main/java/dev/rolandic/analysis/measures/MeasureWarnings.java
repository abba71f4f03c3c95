package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** What a reader must know before trusting the measures. */
final class MeasureWarnings {
    /** These rise by chance as epochs get fewer. */
    private static final List<String> BIASED = List.of(
            ChangeStep.ITC_MEASURE,
            Text.label(CouplingSettings.Kind.COHERENCE),
            Text.label(CouplingSettings.Kind.IMAGINARY_COHERENCE));

    /** Their bias goes with the root of the count, so this ratio of counts changes it by a tenth. */
    private static final double UNEQUAL_COUNTS = 1.2;

    private MeasureWarnings() {}

    static List<String> of(Findings findings) {
        List<Row> means = findings.rows(Table.MEASURE_MEANS);
        List<String> warnings = new ArrayList<>();
        long people = findings.people();
        List<String> partial = Row.groups(means, SIGNAL, CONDITION, MEASURE, BAND, WINDOW).stream()
                .filter(groups -> groups.stream()
                                .mapToInt(row -> row.integer(PEOPLE) + row.integer(PEOPLE_WITHOUT))
                                .sum()
                        < people)
                .map(groups -> groups.get(0).text(SIGNAL))
                .filter(signal -> !signal.contains(Signals.BETWEEN))
                .distinct()
                .toList();
        if (!partial.isEmpty()) {
            warnings.add("Some people lack the signals " + Text.list(partial)
                    + ", so the means of these are over fewer people. tables/measure_means.csv gives the numbers.");
        }
        List<String> poor = means.stream()
                .filter(row -> row.text(MEASURE).equals(PowerStep.FIT_QUALITY)
                        && row.has(MEAN)
                        && row.number(MEAN) < PowerStep.POOR_FIT)
                .map(row -> row.text(SIGNAL))
                .distinct()
                .toList();
        if (!poor.isEmpty()) {
            warnings.add("On average specparam explains under " + Text.percent(PowerStep.POOR_FIT)
                    + " of the spectra of " + Text.list(poor)
                    + ", so their exponents and offsets say little. Muscle is a common cause.");
        }
        List<String> biased = Row.groups(
                        means.stream()
                                .filter(row -> BIASED.contains(row.text(MEASURE)))
                                .toList(),
                        SIGNAL,
                        MEASURE)
                .stream()
                .filter(cells -> {
                    DoubleSummaryStatistics counts = cells.stream()
                            .mapToDouble(row -> row.number(MEAN_TRIALS))
                            .summaryStatistics();
                    return counts.getMax() > UNEQUAL_COUNTS * counts.getMin();
                })
                .map(cells -> cells.get(0).text(MEASURE))
                .distinct()
                .toList();
        if (!biased.isEmpty()) {
            warnings.add(
                    "The number of epochs differs by over a fifth between conditions or groups, and fewer epochs raise "
                            + Text.series(biased) + " by chance, so a difference in these may come from that.");
        }
        List<String> scaled = findings.rows(Table.MEASURE_TESTS).stream()
                .filter(row -> row.text(TEST).equals("group")
                        && List.of("power", "offset").contains(row.text(MEASURE)))
                .map(row -> row.text(SIGNAL))
                .distinct()
                .filter(Signals.of(findings.study()).unsigned()::contains)
                .toList();
        if (!scaled.isEmpty()) {
            warnings.add(
                    "The absolute power of " + Text.list(scaled)
                            + " depends on each person's spatial filter, so a difference in it between groups need not be one of the source.");
        }
        if (!means.isEmpty() && !Signals.of(findings.study()).clusters().isEmpty()) {
            warnings.add(
                    "A k-means cluster's number can change with the cohort or the settings, so check in the report that each signal is still the cluster that you mean.");
        }
        return warnings;
    }
}
