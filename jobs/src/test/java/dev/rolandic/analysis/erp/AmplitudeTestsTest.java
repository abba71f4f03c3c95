package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.NullStudies;
import dev.rolandic.Range;
import dev.rolandic.cohort.People;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.statistics.Design;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rows of erp_tests and erp_component_tests, for 8 patients who vary twice as much as 24 controls. */
class AmplitudeTestsTest {
    private static final NullStudies NULLS = new NullStudies(600, 1);
    private static final NullStudies EFFECTS = new NullStudies(40, 2);
    private static final int CELLS = 3;

    /** In the first cell, the patients' response to the novel sound is larger by the given µV. */
    private static List<Row> study(List<String> conditions, double microvolts, Random random) {
        Map<String, Map<String, String>> attributes = new TreeMap<>();
        Map<String, double[][]> values = new TreeMap<>();
        for (int i = 0; i < 32; i++) {
            boolean patient = i < 8;
            double level = random.nextGaussian();
            // The novel sound has a quarter of the trials, and so twice the noise.
            double[][] own = conditions.stream()
                    .map(name -> IntStream.range(0, CELLS)
                            .mapToDouble(cell -> (patient ? 2 : 1)
                                    * (level + (name.equals("novel") ? 2 : 1) * random.nextGaussian()))
                            .toArray())
                    .toArray(double[][]::new);
            own[0][0] += patient ? microvolts : 0;
            attributes.put("s" + i, Map.of("group", patient ? "patient" : "control"));
            values.put("s" + i, own);
        }
        StatisticsSettings settings = new StatisticsSettings(
                conditions,
                new Design(
                        Map.of("sounds", conditions),
                        List.of("patient", "control"),
                        List.of(),
                        "",
                        List.of(),
                        Map.of()),
                Map.of(),
                Map.of(),
                new Range(0, 1),
                new Range(8, 13),
                99,
                NullStudies.ALPHA,
                Question.Maps.OFF,
                0.05);
        return new AmplitudeTests(Map.of(), settings, new People(attributes), random.nextLong())
                .test(Table.ERP_TESTS, values, Collections.nCopies(CELLS, UnaryOperator.identity()), false);
    }

    private static List<Row> contrast(String name, int conditions, double microvolts, Random random) {
        return study(List.of("novel", "standard", "deviant").subList(0, conditions), microvolts, random).stream()
                .filter(row -> row.text(CONTRAST).equals(name))
                .toList();
    }

    /** The share is how much of the planted effect the contrast holds; an F has none. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            novel − standard | 2 | 0.25
            patient − control: novel | 2 | 1
            patient − control: sounds | 2 | 0.5
            patient − control: × (novel − standard) | 2 | 1
            ANOVA, sounds | 3 | NaN
            patient − control: × sounds | 3 | NaN
            """)
    @Tag("slow")
    void everyPKeepsItsLevelAndEveryIntervalCovers(String name, int conditions, double share) {
        NULLS.assertCalibrated(
                random -> contrast(name, conditions, 0, random).get(0).number(P));
        NULLS.assertValid(random -> contrast(name, conditions, 0, random).stream()
                .mapToDouble(row -> row.number(P_FDR))
                .min()
                .orElseThrow());
        EFFECTS.assertFinds(
                0.8, random -> contrast(name, conditions, 20, random).get(0).number(P));
        if (!Double.isNaN(share)) {
            // Over everyone, a shift of one fixed group is no random sample, so that interval is tried at zero.
            double planted = name.startsWith("patient") ? 3 : 0;
            Function<Row, Range> interval = row -> new Range(row.number(CI_LOW), row.number(CI_HIGH));
            NULLS.assertCovers(
                    share * planted,
                    random -> interval.apply(
                            contrast(name, conditions, planted, random).get(0)));
        }
    }

    @Test
    void groupsAreComparedByWelchsStatisticAndEachRowSaysWhatIsSubtracted() {
        List<Row> rows = study(List.of("novel", "standard"), 40, new Random(1));
        assertThat(rows)
                .filteredOn(row -> !row.text(TEST).equals("pair"))
                .isNotEmpty()
                .allMatch(row -> row.number(DF_WELCH) < 30);
        assertThat(rows)
                .allMatch(row -> row.text(CONTRAST).contains(" − ")
                        && new Range(row.number(CI_LOW), row.number(CI_HIGH)).contains(row.number(CHANGE)));
        assertThat(contrast("patient: novel − standard", 2, 40, new Random(1))
                        .get(0)
                        .number(CHANGE))
                .isBetween(35.0, 45.0);
    }
}
