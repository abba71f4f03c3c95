package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.format.mat.MatWriter;
import dev.rolandic.format.mat.MatWriter.Array;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pair k of three, all 30 mm long, gains k µM of HbO while its person speaks, and an artefact fills one bad span. */
class PlantedActivationTest {
    private static final int SAMPLES = 1500;
    private static final double[] HBO_PER_CM_MOLAR = {276, 974};

    /** Onset and duration, in seconds. */
    private static final int[][] SPEECH = {{20, 4}, {60, 20}, {115, 9}, {160, 6}, {205, 15}, {255, 3}};

    private static double response(double seconds) {
        DoubleUnaryOperator step =
                s -> s <= 0 ? 0 : (Gamma.regularizedGammaP(6, s) - 0.167 * Gamma.regularizedGammaP(16, s)) / 0.833;
        return List.of(SPEECH).stream()
                .mapToDouble(e -> step.applyAsDouble(seconds - e[0]) - step.applyAsDouble(seconds - e[0] - e[1]))
                .sum();
    }

    private static void write(Path folder) throws IOException {
        Random random = new Random(1);
        Files.write(
                folder.resolve("P1.nirs"),
                MatWriter.PLAIN.file(Map.of(
                        "d",
                        Array.of(SAMPLES, 6, (t, c) -> {
                            int pair = 1 + c / 2;
                            double micromolar = pair * response(t / 5.0) + (t > 820 && t < 870 ? 50 : 0);
                            return Math.exp(-2.303 * 6 * 3 * HBO_PER_CM_MOLAR[c % 2] * 1e-6 * micromolar
                                    + 2e-4 * random.nextGaussian());
                        }),
                        "t",
                        Array.of(SAMPLES, 1, (t, c) -> t / 5.0),
                        "SD",
                        Map.of(
                                "Lambda", Array.ofRows(new double[] {690, 830}),
                                "SpatialUnit", "mm",
                                "SrcPos", Array.of(3, 3, (s, axis) -> axis == 0 ? 50 * s : 0),
                                "DetPos", Array.of(3, 3, (d, axis) -> axis == 0 ? 50 * d : axis == 1 ? 30 : 0),
                                "MeasList", Array.of(6, 4, (c, k) -> 1 + (k < 2 ? c / 2 : k == 3 ? c % 2 : 0))))));
        Files.writeString(
                folder.resolve("P1.tsv"),
                List.of(SPEECH).stream()
                        .map(e -> e[0] + "\t" + e[1] + "\tspeak\n")
                        .collect(Collectors.joining(
                                "",
                                "onset\tduration\ttrial_type\n",
                                "160\t18\tBAD_motion\n165\t2\tcough\n100\tn/a\tlisten\n235\tn/a\tlisten\n")));
    }

    @Test
    @Tag("slow")
    void eachEventsOwnDurationGivesThePlantedWeightsWhateverTheBand(@TempDir Path folder) throws IOException {
        write(Files.createDirectory(folder.resolve("in")));
        Path study = Files.writeString(folder.resolve("study.conf"), """
                input = in
                recordings { pattern = "{subject}.nirs", events = "{subject}.tsv" }
                conditions.speak = [speak]
                conditions.listen = [listen]
                conditions.cough = [cough]
                fnirs { motion = off, snr = off, band = [0.1 Hz, 0.2 Hz] }
                glm.duration = 5 s
                signals.outer.channels = [s2_d2, S3_D3]
                """);
        Results results = new Results(folder.resolve("out"));
        assertThat(Cli.run(study, results.folder()).exits(0).err())
                .contains("no short-channel regressors", "no weight of cough in 4 signals");

        Map.of("S1_D1", 1.0, "S2_D2", 2.0, "S3_D3", 3.0, "outer", 2.5).forEach((signal, planted) -> {
            List<Row> rows = results.where(Table.MEASURES, "signal", signal, "condition", "speak");
            assertThat(rows).extracting(row -> row.text(BAND)).containsExactly("hbo", "hbr");
            assertThat(rows.get(0).number(VALUE)).isCloseTo(planted, within(0.02));
            assertThat(rows.get(1).number(VALUE)).isCloseTo(0, within(0.02));
            assertThat(rows.get(0).integer(TRIALS)).isEqualTo(5);
            assertThat(results.where(Table.GLM_TESTS, "signal", signal, "band", "hbo", "versus", "listen"))
                    .singleElement()
                    .satisfies(row -> assertThat(row.number(VALUE)).isCloseTo(planted, within(0.03)));
        });
        assertThat(results.where(Table.MEASURES, "condition", "cough"))
                .hasSize(8)
                .allSatisfy(row -> {
                    assertThat(row.has(VALUE)).isFalse();
                    assertThat(row.text(NOTE)).contains("bad span");
                });
    }

    @Test
    void optodesOnAHeadKeepTheirDistanceFromItsTop() {
        Vector3D centre = new Vector3D(0, 15, 40);
        List<Vector3D> optodes = IntStream.range(0, 12)
                .mapToObj(i -> centre.add(90, new Vector3D(i, 1.4 - 0.15 * i)))
                .toList();
        Function<Vector3D, double[]> flat = FlatProbe.projection(optodes);
        assertThat(flat.apply(centre.add(90, Vector3D.PLUS_I)))
                .containsExactly(new double[] {45 * Math.PI, 0}, within(1e-6));
    }
}
