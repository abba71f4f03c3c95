package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a test must know of the measures that a study makes. */
public final class MeasureKinds {
    private static final String WEIGHT = "beta";

    private MeasureKinds() {}

    /** The measures for which 0 means no response. */
    public static List<String> aboutZero(Study study) {
        return ErpMeasureSettings.of(study).baselineSeconds().isGiven()
                ? List.of(ChangeStep.CHANGE_MEASURE, WEIGHT, "amplitude")
                : List.of(ChangeStep.CHANGE_MEASURE, WEIGHT);
    }

    /** Whether a row of measures is about the brain, and not about a fit. */
    public static boolean isTested(Row measure) {
        return !measure.text(MEASURE).equals(PowerStep.FIT_QUALITY);
    }

    /** The contrasts of single trials in rows of measures or of their means, which stand in the place of a condition. */
    public static List<String> contrastsIn(List<Row> measures, StatisticsSettings statistics) {
        return measures.stream()
                .filter(row -> row.text(MEASURE).equals(WEIGHT))
                .map(row -> row.text(CONDITION))
                .distinct()
                .filter(name -> !statistics.conditions().contains(name))
                .toList();
    }

    /** The conditions and difference waves; empty where contrasts of single trials add names that only the events tell. */
    public static Optional<List<String>> conditions(Study study) {
        return study.has("single-trials")
                ? Optional.empty()
                : Optional.of(Stream.concat(
                                Cleaning.of(study).conditions().keySet().stream(),
                                ErpMeasureSettings.of(study).differences().keySet().stream())
                        .toList());
    }
}
