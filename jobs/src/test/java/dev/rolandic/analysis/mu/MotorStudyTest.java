package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rolandic.SharedData;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Kept;
import dev.rolandic.cli.Results;
import dev.rolandic.cli.Viewer;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Descriptive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real motor recordings against an independent analysis with MNE-Python and python-picard. */
@Tag("slow")
class MotorStudyTest {
    @TempDir
    static Path folder;

    private static Results results;

    Results results() {
        Path input = SharedData.path("data/motor-eeg");
        if (results == null) {
            Cli.run(SharedData.PROJECT.resolve("conf/motor-mu.conf"), folder, "--input", input)
                    .exits(0);
            Kept.study("motor", folder);
            results = new Results(folder);
        }
        return results;
    }

    @Test
    void theFirstPageIsShortAndEveryLinkLeadsToAPageThatDraws() {
        try (Viewer viewer = new Viewer()) {
            viewer.page.setViewportSize(1280, 800);
            assertThat((Integer) viewer.open(results().folder()).evaluate("document.documentElement.scrollHeight"))
                    .isLessThan(3000);
            assertThat(viewer.followEveryLink(results().folder()))
                    .containsKeys("mu-rhythm.html", "quality.html", "subject-S010.html");
        }
    }

    @ParameterizedTest
    @CsvSource({"left,-40,-15,49", "right,39,-19,46"})
    void muIsFoundInMostPeopleAndFallsWithMovement(String side, double x, double y, double z) {
        Row cluster = results().rows(Table.MU_CLUSTERS).stream()
                .filter(row -> row.text(SIDE).equals(side))
                .findFirst()
                .orElseThrow();
        assertThat(cluster.integer(SUBJECTS)).isGreaterThanOrEqualTo(6);
        assertThat(Positions.of(cluster).distance(new Vector3D(x, y, z))).isLessThan(15);
        for (String band : List.of("alpha", "beta")) {
            assertThat(results().bandPower(side, "left-fist", band)).isLessThan(-1.5);
            assertThat(results().bandPower(side, "right-fist", band)).isLessThan(-1.5);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"alpha", "beta"})
    void theOppositeHandGivesTheLargerFall(String band) {
        assertThat(results().bandPower("left", "right-fist", band) + results().bandPower("right", "left-fist", band))
                .isLessThan(results().bandPower("left", "left-fist", band)
                        + results().bandPower("right", "right-fist", band));
    }

    /** The mean over both sides of the opposite hand's fall, beside MNE-Python's. */
    @ParameterizedTest
    @CsvSource({
        "C3, C4, alpha, -2.55",
        "C3, C4, beta, -2.07",
        "left-hand-area, right-hand-area, alpha, -2.45",
        "left-hand-area, right-hand-area, beta, -2.25"
    })
    void everyoneHasTheChannelsAndRegionsAndTheyFallAsInMne(String left, String right, String band, double decibels) {
        List<Row> rows = Stream.of(List.of(left, "right-fist"), List.of(right, "left-fist"))
                .flatMap(own -> results()
                        .where(
                                Table.MEASURES,
                                "signal",
                                own.get(0),
                                "condition",
                                own.get(1),
                                "measure",
                                "change",
                                "band",
                                band)
                        .stream())
                .toList();
        assertThat(rows).hasSize(20);
        assertThat(rows.stream().mapToDouble(row -> row.number(VALUE)).average().orElseThrow())
                .isCloseTo(decibels, within(0.5));
    }

    @Test
    void theFistIsToldFromMuInPeopleWhoWereHeldOut() {
        Row score = results().rows(Table.CLASSIFIER_SCORES).get(0);
        // Over some 400 trials, chance has a standard error of 0.03.
        assertThat(score.number(AUC)).isGreaterThan(0.56);
        assertThat(score.number(CHANCE_AUC)).isCloseTo(0.5, within(0.1));
    }

    @Test
    void mapsAndDipolesAgreeWithTheReference() {
        JsonNode reference = SharedData.json("reference/ica-maps.json");
        List<String> channels = reference
                .get("channels")
                .valueStream()
                .map(name -> StandardSites.key(name.asText()))
                .toList();
        List<Double> distances = new ArrayList<>();
        int maps = 0;
        for (Row subject : results().rows(Table.SUBJECTS)) {
            String id = subject.text(SUBJECT);
            List<String> used = results().rows(Table.DECOMPOSITIONS, id).get(0).texts(CHANNEL_NAMES);
            List<Row> components = results().rows(Table.COMPONENTS, id);
            for (JsonNode expected : reference.get(id)) {
                double[] map = used.stream()
                        .mapToDouble(name -> expected.get("map")
                                .get(channels.indexOf(StandardSites.key(name)))
                                .asDouble())
                        .toArray();
                ToDoubleFunction<Row> likeness = row -> Math.abs(Descriptive.correlation(row.doubles(MAP), map));
                Row best = Collections.max(components, Comparator.comparingDouble(likeness));
                maps++;
                if (likeness.applyAsDouble(best) >= 0.9) {
                    distances.add(Positions.of(results().rows(Table.DIPOLES, id).get(best.integer(COMPONENT) - 1))
                            .distance(new Vector3D(SharedData.numbers(expected.get("mni_mm")))));
                }
            }
        }
        assertThat(distances.size()).isGreaterThanOrEqualTo((int) Math.ceil(0.8 * maps));
        assertThat(Descriptive.median(distances.stream().mapToDouble(d -> d).toArray()))
                .isLessThanOrEqualTo(15);
    }
}
