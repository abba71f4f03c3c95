package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.cli.StatedFindings;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.simulate.TherapyCohort;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class TherapyStudyTest {
    @TempDir
    static Path folder;

    private static Results results;
    private static Cli run;

    @BeforeAll
    static void analyse() {
        Cli.call("simulate", "therapy", "--output", folder).exits(0);
        run = Cli.run(
                        folder.resolve("study.conf"),
                        folder.resolve("out"),
                        "--set",
                        "statistics.permutations=499",
                        // Wavelets at the planted band's edges see only part of the change, so the truth is sought in
                        // its middle.
                        "--set",
                        "time-frequency.bands.middle = [18 Hz, 22 Hz]",
                        "--set",
                        "questions.severity-middle { model = \"~ ssi + age\", test = ssi, signals = left-motor, bands = middle, measures = change }",
                        "--set",
                        "questions.therapy-middle { model = \"~ group * session\", test = \"group:session\", signals = left-motor, bands = middle, measures = change }")
                .exits(0);
        results = new Results(folder.resolve("out"));
    }

    private static Row effect(String question, String condition) {
        return results.where(Table.EFFECTS, "question", question, "condition", condition, "signal", "left-motor")
                .get(0);
    }

    private static void assertFinds(String question, double planted) {
        assertThat(effect(question, "speak").flag(SIGNIFICANT)).isTrue();
        assertThat(effect(question, "speak").number(ESTIMATE) * planted).isPositive();
        Row middle = effect(question + "-middle", "speak");
        assertThat(planted).isBetween(middle.number(CI_LOW), middle.number(CI_HIGH));
    }

    @Test
    void theSlopeOnSeverityAndTheInteractionAreFoundInSpeechAlone() {
        assertFinds("severity", TherapyCohort.DB_PER_SSI_POINT);
        assertThat(effect("severity", "speak").text(UNIT)).isEqualTo("dB per unit of ssi");
        assertFinds("therapy", TherapyCohort.THERAPY_DB);
        assertThat(effect("severity", "listen").flag(SIGNIFICANT)).isFalse();
        assertThat(effect("therapy", "listen").flag(SIGNIFICANT)).isFalse();
    }

    @Test
    void theFindingsSayWhatTheirRowsSayWithThePlannedOnesAndTheirNullsFirst() throws IOException {
        List<Row> stated = StatedFindings.assertHold(results, run);
        assertThat(stated).extracting(row -> !row.flag(PLANNED)).isSorted().contains(true, false);
        assertThat(stated)
                .filteredOn(row -> row.text(QUESTION).equals("severity"))
                .extracting(row -> row.flag(SIGNIFICANT))
                .containsExactly(true, false);
        assertThat(run.out()).contains("fell as ssi increased", "was higher in stutter than in control");
    }

    @Test
    void tfceFindsTheInteractionWhereItWasPlanted() {
        Row cluster = results.where(Table.EFFECT_CLUSTERS, "question", "therapy", "condition", "speak", "signal", "C3")
                .get(0);
        assertThat(cluster.flag(SIGNIFICANT)).isTrue();
        assertThat(cluster.text(DIRECTION)).isEqualTo("positive");
        assertThat(TherapyCohort.BAND_HZ.contains(cluster.number(PEAK_HZ))).isTrue();
        assertThat(TherapyCohort.SPEECH_SECONDS.contains(cluster.number(PEAK_S)))
                .isTrue();
    }

    @Test
    void aQuestionAddedToTheArithmeticStudyRecomputesNoSession(@TempDir Path output) throws IOException {
        Function<String, Cli> with = setting -> Cli.run(
                SharedData.PROJECT.resolve("conf/arithmetic-rest.conf"),
                output,
                "--input",
                SharedData.path("data/arithmetic-rest"),
                "--set",
                setting);
        with.apply("questions {}").exits(0);
        with.apply("questions.own { model = \"~ Age + Gender\", test = Age }").exits(0);
        Results arithmetic = new Results(output);
        assertThat(arithmetic.computed()).containsOnlyKeys("questions", "map-questions", "report");
        assertThat(arithmetic.where(
                        Table.EFFECTS,
                        "question",
                        "own",
                        "term",
                        "Age",
                        "signal",
                        "Pz",
                        "measure",
                        "power",
                        "band",
                        "alpha"))
                .extracting(row -> row.text(CONDITION))
                .containsExactly("rest", "counting");
        assertThat(with.apply("questions.own { model = \"~ Age\", signals = [Pzz] }")
                        .exits(2)
                        .err())
                .contains("questions.own", "Pzz", "Pz");
    }
}
