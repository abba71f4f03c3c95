package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.cohort.People;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Request;
import dev.rolandic.statistics.DefaultHypothesis;
import dev.rolandic.statistics.MeanTests;
import dev.rolandic.statistics.Observations;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Tests every measure between conditions and between groups, and those that are measured from a baseline against it.
 * A person enters with the mean of their sessions, and only where they have a value in every condition of the contrast.
 *
 * @param fromBaseline the measures for which 0 means no response
 */
record MeasureTestsStep(StatisticsSettings settings, People people, List<String> fromBaseline, long seed)
        implements GroupStep {
    @Override
    public Declaration declaration() {
        return Declaration.of("measure-tests", 2).reading(Table.MEASURES).writing(Table.MEASURE_TESTS);
    }

    @Override
    public boolean isAskedFor(Request request) {
        return true;
    }

    @Override
    public List<Row> run(GroupData data) {
        List<Row> rows = data.lake().read(Table.MEASURES).stream()
                .filter(MeasureKinds::isTested)
                .toList();
        MeanTests tests = new MeanTests(
                Observations.of(rows), data.subjects(), Table.MEASURE_TESTS, this::isFromBaseline, settings.alpha());
        return data
                .engine()
                .onDriver(
                        DefaultHypothesis.all(
                                settings, MeasureKinds.contrastsIn(rows, settings), people, seed, Table.MEASURE_TESTS),
                        hypothesis -> test(hypothesis, tests))
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private boolean isFromBaseline(Row cell) {
        return fromBaseline.contains(cell.text(MEASURE));
    }

    /** Each measure is a family. */
    private List<Row> test(DefaultHypothesis hypothesis, MeanTests tests) {
        List<Row> rows = new ArrayList<>();
        for (List<MeanTests.Estimate> family : tests.of(hypothesis).stream()
                .collect(Collectors.groupingBy(
                        estimate -> estimate.row().text(MEASURE), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            MeanTests.correct(family, settings.alpha());
            family.forEach(estimate -> rows.add(hypothesis.name(estimate.row())));
        }
        rows.stream()
                .filter(row -> StatisticsSettings.BASELINE.equals(row.value(VERSUS)) && !isFromBaseline(row))
                .forEach(row -> row.with(VERSUS, null));
        return rows;
    }

    @Override
    public String methods(Findings findings) {
        boolean maxT = StatisticsSettings.usesMaxT(findings.study().settings());
        return findings.rows(Table.MEASURE_TESTS).stream().noneMatch(row -> row.has(P))
                ? ""
                : "Measures were tested across participants with up to " + settings.permutations()
                        + " permutations, two-sided. Over the signals, bands and windows of each measure and contrast, the "
                        + (maxT ? "family-wise error" : "false discovery") + " rate was held at "
                        + Text.number(settings.alpha())
                        + (maxT
                                ? " by the greatest statistic (Westfall and Young 1993)."
                                : " (Benjamini and Hochberg 1995).");
    }
}
