package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Kept;
import dev.rolandic.cli.Results;
import dev.rolandic.cli.Viewer;
import dev.rolandic.head.SphericalSpline;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Descriptive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Averages and group ICA, on the real auditory data and on planted generators. */
class ErpTest {
    private static final Path STUDY = SharedData.PROJECT.resolve("conf/auditory-erp.conf");

    @TempDir
    Path folder;

    private Cli real(String output, String... settings) {
        return Cli.run(
                STUDY,
                folder.resolve(output),
                Stream.concat(
                                Stream.of("--input", SharedData.path("data/auditory-erp")),
                                Stream.of(settings).flatMap(setting -> Stream.of("--set", setting)))
                        .toArray());
    }

    @Test
    @Tag("slow")
    void theRealAveragesGiveTheKnownPeaksAndAnAdultN1() throws IOException {
        real("out", "erp-ica.resamples=2", "erp.csd=standard").exits(0);
        Results results = new Results(folder.resolve("out"));
        for (String known : List.of(
                "adults standard N1 -4.12 96",
                "adults standard P2 4.00 168",
                "adults novel N1 -4.66 102",
                "adults novel P2 6.93 212",
                "children standard N1 0.40 114",
                "children standard P2 2.19 154",
                "children novel N1 2.44 102",
                "children novel P2 11.22 172")) {
            String[] parts = known.split(" ", -1);
            Row peak = results.where(
                            Table.ERP_PEAKS,
                            "measure",
                            "erp",
                            "channel",
                            "Cz",
                            "group",
                            parts[0],
                            "condition",
                            parts[1],
                            "peak",
                            parts[2])
                    .get(0);
            assertThat(peak.number(AMPLITUDE)).as(known).isCloseTo(Double.parseDouble(parts[3]), within(0.05));
            assertThat(peak.number(LATENCY_MS)).as(known).isCloseTo(Double.parseDouble(parts[4]), within(2.0));
            assertThat(peak.integer(SUBJECTS)).isEqualTo(32);
        }
        assertThat(results.rows(Table.AVERAGES, "01"))
                .filteredOn(row -> row.text(CONDITION).equals("standard"))
                .allMatch(row -> row.integer(TRIALS) == 437);
        assertThat(results.where(
                        Table.ERP_CLUSTER_MEMBERS,
                        "measure",
                        "erp",
                        "decomposed",
                        "adults",
                        "cluster",
                        "frontocentral",
                        "condition",
                        "standard"))
                .anyMatch(row -> new Range(85, 115).contains(row.number(LATENCY_MS))
                        && row.number(AMPLITUDE) < 0
                        && row.integer(CONTRIBUTORS) > 16);
        assertThat(results.where(
                                Table.ERP_CLUSTERS,
                                "measure",
                                "erp",
                                "decomposed",
                                "adults",
                                "cluster",
                                "frontocentral",
                                "condition",
                                "standard")
                        .get(0)
                        .number(AMPLITUDE))
                .isLessThan(-4.12 / 2);
        // 28 electrodes less their mean.
        assertThat(results.where(Table.ERP_DECOMPOSITIONS, "measure", "csd"))
                .hasSize(2)
                .allMatch(row -> row.texts(CHANNEL_NAMES).size() == 81 && row.integer(COMPONENTS) == 27);
        assertThat(results.where(
                                Table.ERP_TESTS,
                                "measure",
                                "erp",
                                "channel",
                                "Cz",
                                "peak",
                                "N1",
                                "test",
                                "group",
                                "condition",
                                "standard")
                        .get(0))
                .matches(row -> row.flag(SIGNIFICANT) && row.number(CHANGE) < 0);
        assertBackProjectionsAddUp(results);
        Kept.study("erp", results.folder());

        Cli.run(folder.resolve("out/study.conf"), folder.resolve("out")).exits(0);
        assertThat(results.computed()).isEmpty();
        try (Viewer viewer = new Viewer()) {
            assertThat(viewer.open(results.folder(), "erps")
                            .textContent("figure[data-name='ERP, adults, on the head'] svg"))
                    .contains("Cz", "novel");
        }
    }

    private static void assertBackProjectionsAddUp(Results results) {
        int cz = results.where(Table.ERP_DECOMPOSITIONS, "measure", "erp")
                .get(0)
                .texts(CHANNEL_NAMES)
                .indexOf("Cz");
        List<Row> components = results.where(Table.ERP_COMPONENTS, "measure", "erp", "decomposed", "adults");
        double[] sum = new double[500];
        results.where(Table.ERP_ACTIVATIONS, "measure", "erp", "subject", "01", "condition", "novel")
                .forEach(row -> Matrices.addScaled(
                        sum, components.get(row.integer(COMPONENT) - 1).doubles(MAP)[cz], row.doubles(SAMPLES)));
        assertThat(sum)
                .containsExactly(
                        results.rows(Table.AVERAGES, "01").stream()
                                .filter(row -> List.of(row.text(MEASURE), row.text(CONDITION), row.text(CHANNEL))
                                        .equals(List.of("erp", "novel", "Cz")))
                                .findFirst()
                                .orElseThrow()
                                .doubles(SAMPLES),
                        within(0.01));
    }

    @Test
    void filesOfOnePersonAreAveragedAndTooFewSamplesAreSaidSo() {
        String[] onePerson = {
            "recordings.subject-per-epoch=off",
            "recordings.averaged=true",
            "recordings.pattern={subject}-{condition:sta=standard|nov=novel}.set",
            "erp-ica.resamples=0"
        };
        assertThat(real("out", onePerson).exits(0).err())
                .contains("1700 samples carry only 9 components", "no component can enter a cluster");
        assertThat(real(
                                "out",
                                Stream.concat(Stream.of(onePerson), Stream.of("erp-ica.window=[100 ms, 110 ms]"))
                                        .toArray(String[]::new))
                        .exits(0)
                        .err())
                .contains("too few for two components");
        assertThat(real("none", "filter.band=[1 Hz, 30 Hz]").exits(2).err())
                .contains("filter.band: it needs continuous recordings");
        assertThat(real("none", "recordings.subject-per-epoch=S{subject}")
                        .exits(2)
                        .err())
                .contains("is named \"01-nov\"");
        assertThat(real("none", "erp.peaks.N1.polarty=negative").exits(2).err()).contains("polarty is not a setting");
    }

    @Test
    void differentCapsMeetOnTheSmallestAndAnEmptyConditionExcludes() throws IOException {
        Cli.call("simulate", "mu", "--sites", 2, "--subjects", 4, "--trials", 10, "--output", folder)
                .exits(0);
        Path study = Files.writeString(folder.resolve("erp.conf"), """
                input = recordings
                recordings.pattern = "{site}/{subject}.edf"
                conditions { left = [left], right = [right] }
                sites.site-b.conditions { left = [T1], right = [T2] }
                filter { band = [1 Hz, 30 Hz], resample = 128 Hz }
                epochs.window = [-0.2 s, 0.8 s]
                erp {}
                """);
        Results results = new Results(folder.resolve("out"));
        assertThat(Cli.run(study, results.folder(), "--set", "filter.resample=off")
                        .exits(2)
                        .err())
                .contains("Set one rate for all");
        assertThat(Cli.run(study, results.folder()).exits(0).err()).contains("caps differ");
        assertThat(results.where(Table.ERP_AVERAGES, "measure", "erp", "channel", "Cz", "condition", "left").stream()
                        .mapToInt(row -> row.integer(SUBJECTS))
                        .sum())
                .isEqualTo(4);
        assertDensityIsThatOfTheSharedVoltages(results);
        assertThat(Cli.run(study, results.folder(), "--set", "erp.reference-site=Iz")
                        .exits(2)
                        .err())
                .contains("Write epochs.reference = recorded");
        assertThat(Cli.run(study, results.folder(), "--set", "epochs.reject=2 uV")
                        .exits(0)
                        .err())
                .contains("0 of 10 epochs of left remain");
        assertThat(results.rows(Table.ERP_AVERAGES)).isEmpty();
    }

    /** The Laplacian is linear, so this holds exactly if everyone's was taken on the same electrodes. */
    private static void assertDensityIsThatOfTheSharedVoltages(Results results) {
        List<Row> voltages = Row.groups(results.where(Table.ERP_AVERAGES, "measure", "erp"), GROUP, CONDITION)
                .get(0);
        List<Row> densities = Row.groups(results.where(Table.ERP_AVERAGES, "measure", "csd"), GROUP, CONDITION)
                .get(0);
        List<Vector3D> sites = AveragesStep.electrodes(voltages).sites();
        assertThat(densities.stream()
                        .mapToDouble(row -> row.floats(SAMPLES)[50])
                        .toArray())
                .containsExactly(
                        Matrices.multiply(
                                SphericalSpline.sourceDensity(sites, sites),
                                voltages.stream()
                                        .mapToDouble(row -> row.floats(SAMPLES)[50])
                                        .toArray()),
                        within(1e-4));
    }

    @Test
    @Tag("slow")
    void temporalGeneratorsComeBackUnderAChildsBackgroundAndEmptyTemplatesStayEmpty() throws IOException {
        Cli.call("simulate", "n1", "--subjects", 20, "--trials", 18, "--output", folder)
                .exits(0);
        Results results = new Results(folder.resolve("out"));
        Cli.run(folder.resolve("study.conf"), results.folder(), "--set", "erp-ica.resamples=0")
                .exits(0);
        JsonNode truth =
                new ObjectMapper().readTree(folder.resolve("truth.json").toFile());

        assertThat(results.where(Table.ERP_PEAKS, "measure", "erp", "channel", "Cz", "condition", "standard-atta"))
                .filteredOn(row -> row.text(PEAK).equals("N1"))
                .singleElement()
                .matches(row -> row.number(AMPLITUDE) > 0);
        assertThat(results.rows(Table.CHANNELS, "S001"))
                .filteredOn(row -> row.flag(INTERPOLATED))
                .extracting(row -> row.text(CHANNEL))
                .containsExactlyElementsOf(truth.at("/bad_channels/S001")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList());
        List<Row> trials = results.rows(Table.TRIALS, "S001");
        assertThat(trials)
                .filteredOn(row -> row.text(CONDITION).equals("standard-atta"))
                .hasSize(2 * 18);
        assertThat(trials).filteredOn(row -> row.flag(BLINK)).hasSizeGreaterThan(20);
        // The background alone passes the limit now and then. A corrected blink must add nothing to that.
        Map<Boolean, Double> kept = IntStream.rangeClosed(1, 20)
                .mapToObj(i -> results.rows(Table.TRIALS, "S0" + i / 10 + i % 10))
                .flatMap(List::stream)
                .collect(Collectors.partitioningBy(
                        row -> row.flag(BLINK), Collectors.averagingDouble(row -> row.flag(KEPT) ? 1 : 0)));
        assertThat(kept.get(true)).isCloseTo(kept.get(false), within(0.03));

        List<Row> components = results.where(Table.ERP_COMPONENTS, "measure", "erp");
        // From so few trials N1b is not found, the vertex wave is not significant, and N1a's map has |r| under 0.9.
        assertThat(results.where(Table.ERP_CLUSTER_MEMBERS, "measure", "erp", "cluster", "N1a", "condition", "eq-atta"))
                .anyMatch(member -> new Range(70, 90).contains(member.number(LATENCY_MS)));
        BiFunction<Row, String, Double> likeness = (component, generator) -> Math.abs(Descriptive.correlation(
                component.doubles(MAP), SharedData.numbers(truth.at("/generators/" + generator + "/map"))));
        assertThat(components).anyMatch(component -> likeness.apply(component, "vertex") > 0.9);
        assertThat(results.where(Table.ERP_CLUSTER_MEMBERS, "measure", "erp", "cluster", "N1c", "condition", "eq-atta"))
                .anySatisfy(member -> {
                    assertThat(likeness.apply(components.get(member.integer(COMPONENT) - 1), "N1c"))
                            .isGreaterThan(0.9);
                    assertThat(member.number(LATENCY_MS)).isCloseTo(168, within(10.0));
                });
        assertThat(results.where(Table.ERP_CLUSTERS, "measure", "erp", "cluster", "frontal-145"))
                .isEmpty();
        assertThat(results.rows(Table.ERP_CLUSTERS))
                .extracting(row -> row.text(CLUSTER))
                .doesNotContain("frontal-110", "frontal-145", "parietal-112", "Ta");
        assertThat(results.rows(Table.ERP_CLUSTER_MEMBERS)).allMatch(row -> row.number(P_CORRECTED) <= 0.05);
    }
}
