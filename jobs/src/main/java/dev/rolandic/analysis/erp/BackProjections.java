package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.erp.ComponentClusters;
import dev.rolandic.erp.PeakWindow;
import dev.rolandic.ica.Ica;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.MeanCourse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** A group ICA's weights applied to each person and condition: activations, clusters, who contributes, and tests. */
final class BackProjections {
    private static final double NOISE_MULTIPLE = 2;

    private final GroupIca ica;
    private final ErpIcaSettings settings;
    private final AmplitudeTests tests;
    private final List<String> conditions;
    private final double[] times;
    private final double[][] maps;
    /** With components in the place of channels. */
    private final List<Evoked.Person> activations;

    BackProjections(GroupIca ica, ErpIcaSettings settings, AmplitudeTests tests) {
        this.ica = ica;
        this.settings = settings;
        this.tests = tests;
        conditions = ica.evoked.conditions();
        times = ica.evoked.times();
        maps = ica.components().stream().map(Ica.Component::map).toArray(double[][]::new);
        double[][] weights =
                ica.components().stream().map(Ica.Component::weights).toArray(double[][]::new);
        activations = ica.people.stream().map(person -> person.mixed(weights)).toList();
    }

    List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (int k = 0; k < maps.length; k++) {
            for (int c = 0; c < conditions.size(); c++) {
                rows.addAll(courses(k, c));
            }
        }
        List<ComponentClusters.Cluster> clusters = clusters();
        clusters.forEach(cluster -> rows.addAll(describe(cluster)));
        rows.addAll(test(
                tests.cells(maps.length, (row, k) -> row.with(COMPONENT, k + 1)), waves -> tests.means(waves, times)));
        for (Row row : test(
                clusters.stream()
                        .<UnaryOperator<Row>>map(cluster -> row -> row.with(CLUSTER, cluster.name()))
                        .toList(),
                waves -> clusters.stream()
                        .mapToDouble(cluster -> cluster.window()
                                .in(
                                        Matrices.toDoubles(
                                                Matrices.mix(gains(cluster.members(), cluster.channel()), waves)[0]),
                                        times)
                                .mean())
                        .toArray())) {
            rows.add(
                    settings.selectOn().size() == conditions.size()
                            ? row
                            : row.with(
                                    NOTE,
                                    (Objects.toString(row.value(NOTE), "") + " The members were chosen in "
                                                    + Text.list(settings.selectOn())
                                                    + ", which favours that; the tests of single components are free of this.")
                                            .strip()));
        }
        return rows;
    }

    private Row waveRow(Table table, int component, int condition) {
        return ica.row(table)
                .from(ica.evoked.axis(), SAMPLING_RATE_HZ, START_S)
                .with(COMPONENT, component + 1)
                .with(CONDITION, conditions.get(condition));
    }

    private List<Row> courses(int k, int c) {
        List<Row> rows = new ArrayList<>();
        for (int p = 0; p < activations.size(); p++) {
            float[] course = activations.get(p).waves()[c][k];
            rows.add(waveRow(Table.ERP_ACTIVATIONS, k, c)
                    .with(SUBJECT, activations.get(p).subject())
                    .with(SAMPLES, course)
                    .with(EXPLAINED_VARIANCE, explained(ica.people.get(p).waves()[c], maps[k], course)));
        }
        rows.add(Waves.put(
                waveRow(Table.ERP_COURSES, k, c),
                MeanCourse.of(activations.stream().map(person -> Matrices.toDoubles(person.waves()[c][k])))));
        return rows;
    }

    /** EEGLAB's percent variance accounted for, as a share. */
    private double explained(float[][] waves, double[] map, float[] course) {
        double with = 0;
        double without = 0;
        for (int c = 0; c < waves.length; c++) {
            float[] wave = waves[c];
            double gain = map[c];
            with += StatUtils.populationVariance(
                    Arrays.stream(ica.inside).mapToDouble(t -> wave[t]).toArray());
            without += StatUtils.populationVariance(Arrays.stream(ica.inside)
                    .mapToDouble(t -> wave[t] - gain * course[t])
                    .toArray());
        }
        return 1 - without / with;
    }

    private List<ComponentClusters.Cluster> clusters() {
        List<double[][]> chosenOn = activations.stream()
                .map(person -> IntStream.range(0, maps.length)
                        .mapToObj(k -> Descriptive.meanOfRows(settings.selectOn().stream()
                                .map(name -> Matrices.toDoubles(person.waves()[conditions.indexOf(name)][k]))
                                .toList()))
                        .toArray(double[][]::new))
                .toList();
        ComponentClusters sorter = ComponentClusters.tested(
                ica.evoked.cap(),
                maps,
                chosenOn,
                times,
                settings.criteria(),
                settings.templates().values(),
                tests.settings().permutations(),
                Seeds.derive(tests.seed(), "activations"));
        return Stream.concat(
                        settings.templates().entrySet().stream()
                                .flatMap(named -> sorter.matching(named.getKey(), named.getValue()).stream()),
                        sorter.bySimilarity().stream())
                .toList();
    }

    /** The weights that turn activations into these members' back-projection at a channel. */
    private double[][] gains(List<ComponentClusters.Member> members, int channel) {
        double[][] gains = new double[1][maps.length];
        members.forEach(member -> gains[0][member.component()] = maps[member.component()][channel]);
        return gains;
    }

    private List<Row> describe(ComponentClusters.Cluster cluster) {
        PeakWindow window = cluster.window();
        List<Row> rows = new ArrayList<>(measure(
                ica.row(Table.ERP_CLUSTERS)
                        .with(CLUSTER, cluster.name())
                        .with(KIND, cluster.byTemplate() ? "template" : "similarity")
                        .with(
                                COMPONENT_IDS,
                                cluster.members().stream()
                                        .map(member -> Integer.toString(member.component() + 1))
                                        .collect(Collectors.joining(" ")))
                        .with(POLARITY, window.polarityName())
                        .with(FROM_MS, 1000 * window.seconds().from())
                        .with(TO_MS, 1000 * window.seconds().to())
                        .with(SUBJECTS, activations.size()),
                cluster.members(),
                cluster.channel(),
                window));
        cluster.members()
                .forEach(member -> rows.addAll(measure(
                        ica.row(Table.ERP_CLUSTER_MEMBERS)
                                .with(CLUSTER, cluster.name())
                                .with(COMPONENT, member.component() + 1)
                                .with(P_CORRECTED, member.p()),
                        List.of(member),
                        member.channel(),
                        window)));
        return rows;
    }

    /** One row per condition, with the peak of the mean back-projection and those who show it themselves. */
    private List<Row> measure(Row common, List<ComponentClusters.Member> members, int channel, PeakWindow window) {
        List<Evoked.Person> projected = activations.stream()
                .map(person -> person.mixed(gains(members, channel)))
                .toList();
        return IntStream.range(0, conditions.size())
                .mapToObj(c -> {
                    PeakWindow.Peak peak = window.in(
                            MeanCourse.of(projected.stream().map(person -> Matrices.toDoubles(person.waves()[c][0])))
                                    .mean(),
                            times);
                    List<String> contributors = projected.stream()
                            .filter(person -> window.polarity() * person.waves()[c][0][peak.sample()]
                                    > NOISE_MULTIPLE * person.noise(c, 0, times))
                            .map(Evoked.Person::subject)
                            .toList();
                    boolean judged = projected.stream().noneMatch(person -> Double.isNaN(person.noise(c, 0, times)));
                    return AveragesStep.put(common.copy(), peak)
                            .with(CONDITION, conditions.get(c))
                            .with(CHANNEL, ica.evoked.cap().names().get(channel))
                            .with(CONTRIBUTORS, judged ? Integer.valueOf(contributors.size()) : null)
                            .with(CONTRIBUTOR_IDS, judged ? String.join(" ", contributors) : null);
                })
                .toList();
    }

    private List<Row> test(List<UnaryOperator<Row>> cells, Function<float[][], double[]> amplitudes) {
        Map<String, double[][]> values = new TreeMap<>();
        activations.forEach(person -> values.put(
                person.subject(), Arrays.stream(person.waves()).map(amplitudes).toArray(double[][]::new)));
        return tests.test(Table.ERP_COMPONENT_TESTS, values, cells, settings.perGroup()).stream()
                .map(row -> row.from(ica.row(Table.ERP_COMPONENT_TESTS), MEASURE, DECOMPOSED))
                .toList();
    }
}
