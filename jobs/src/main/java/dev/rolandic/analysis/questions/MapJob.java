package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.analysis.measures.ChannelPlaces;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.statistics.Comparison;
import dev.rolandic.statistics.DefaultHypothesis;
import dev.rolandic.statistics.Hypothesis;
import dev.rolandic.statistics.Question;
import dev.rolandic.statistics.Sample;
import dev.rolandic.statistics.WholeMaps;
import dev.rolandic.stats.Adjacency;
import dev.rolandic.stats.MapTest;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The test of one hypothesis at every point of one measure. */
record MapJob(
        Hypothesis hypothesis, MapSource source, Question.Maps method, MapQuestionsStep step, ChannelPlaces places)
        implements Serializable {
    static final String SMALLER =
            "Narrow statistics.times or statistics.frequencies, name fewer signals, or give the executors more memory.";

    /** At a skewness of 1.4, maps by sign flips or by Welch's statistic reject 8% to 19% of null studies. */
    private static final double SKEWED = 0.5;

    /** The stored values, their contrasts and the test's own copy are held at once. */
    private static final double SHARE_OF_MEMORY = 0.15;

    /** The rows of each map: one for all channels, and one for each other signal. */
    List<List<Row>> run(Lake lake, List<Session> sessions) {
        Map<String, List<Session>> people =
                sessions.stream().collect(Collectors.groupingBy(Session::subject, TreeMap::new, Collectors.toList()));
        Map<String, Map<String, float[][]>> bySignal = new LinkedHashMap<>();
        MapSource.Axes axes = null;
        for (Map.Entry<String, List<Session>> person : people.entrySet()) {
            List<Row> rows = person.getValue().stream()
                    .flatMap(session -> lake.read(source.table, session).stream())
                    .filter(row -> source.has(row)
                            && Question.Scope.allows(hypothesis.scope().signals(), row.text(SIGNAL)))
                    .toList();
            List<List<Row>> signals = Row.groups(rows, SIGNAL);
            for (List<Row> signal : signals) {
                List<List<Row>> occasions = hypothesis.occasions().stream()
                        .map(occasion -> signal.stream()
                                .filter(row -> row.text(CONDITION).equals(occasion.condition())
                                        && occasion.includes(row.text(SESSION)))
                                .toList())
                        .toList();
                if (occasions.stream().noneMatch(List::isEmpty)) {
                    if (axes == null) {
                        axes = source.axes(occasions.get(0).get(0), step.testedSeconds(), step.testedHz());
                        requireRoom((double) people.size()
                                * signals.size()
                                * occasions.size()
                                * axes.places().length
                                * Float.BYTES);
                    }
                    MapSource.Axes tested = axes;
                    bySignal.computeIfAbsent(signal.get(0).text(SIGNAL), name -> new TreeMap<>())
                            .put(
                                    person.getKey(),
                                    occasions.stream()
                                            .map(own -> source.mean(own, tested))
                                            .toArray(float[][]::new));
                }
            }
        }
        if (axes == null || axes.places().length == 0) {
            return List.of();
        }
        MapSource.Axes tested = axes;
        return bySignal.keySet().stream()
                .collect(Collectors.groupingBy(
                        signal -> isChannel(signal) ? "" : signal, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(signals -> test(signals, bySignal, tested, List.copyOf(people.keySet())))
                .toList();
    }

    private void requireRoom(double bytes) {
        if (bytes > SHARE_OF_MEMORY * Runtime.getRuntime().maxMemory()) {
            throw new InputException("The maps of " + hypothesis.contrast().question() + " need about "
                    + Text.number(bytes / SHARE_OF_MEMORY / 1e9, 2) + " GB in one executor. " + SMALLER);
        }
    }

    private boolean isChannel(String signal) {
        return !step.named().contains(signal) || places.of(signal).isPresent();
    }

    private List<Row> test(
            List<String> all,
            Map<String, Map<String, float[][]>> bySignal,
            MapSource.Axes axes,
            List<String> included) {
        Function<String, Map<String, float[][]>> values = signal -> requireNonNull(bySignal.get(signal));
        Sample sample = hypothesis.among(
                all.stream()
                        .flatMap(signal -> values.apply(signal).keySet().stream())
                        .distinct()
                        .sorted()
                        .toList(),
                included);
        List<String> entering = sample.everyone();
        List<String> signals = all.stream()
                .filter(signal -> values.apply(signal).keySet().containsAll(entering))
                .toList();
        double alpha = step.settings().statistics().alpha();
        Row described = sample.describe(Table.MEASURE_TESTS.row(), alpha);
        Row start = EffectRows.named(
                        Table.EFFECT_CLUSTERS.row(), hypothesis.contrast(), !(hypothesis instanceof DefaultHypothesis))
                .from(described, NOTE, SMALLEST_P)
                .with(MEASURE, source.measure)
                .with(UNIT, EffectRows.unit(axes.unit(), hypothesis.contrast()))
                .with(PEOPLE, sample.people())
                .with(CORRECTION, Text.label(method))
                .with(FAMILY, family(signals.isEmpty() ? all : signals, axes))
                .with(SIGNIFICANT, false);
        if (signals.size() < all.size()) {
            Comparison.addNote(
                    start,
                    "Not everyone has "
                            + Text.list(all.stream()
                                    .filter(signal -> !signals.contains(signal))
                                    .toList())
                            + ", so these are not tested. channels.interpolate fills in bad channels.");
        }
        if (sample.test().isEmpty() || signals.isEmpty()) {
            return List.of(start);
        }
        List<String> unplaced = signals.stream()
                .filter(signal -> signals.size() > 1 && places.of(signal).isEmpty())
                .toList();
        if (!unplaced.isEmpty()) {
            Comparison.addNote(start, "Without positions, " + Text.list(unplaced) + " have no neighbours.");
        }
        Adjacency adjacency = Adjacency.of(places.neighbours(signals), axes.frequencies(), axes.times());
        float[][] rows = WholeMaps.stack(
                signals.stream()
                        .map(signal -> Arrays.stream(sample.rows(subject -> Arrays.stream(requireNonNull(
                                                values.apply(signal).get(subject)))
                                        .map(Matrices::toDoubles)
                                        .toArray(double[][]::new)))
                                .map(Matrices::toFloats)
                                .toArray(float[][]::new))
                        .toList(),
                axes.places().length);
        boolean welch = sample.test().get().isWelch();
        if (hypothesis.hasUnequalGroups(sample)) {
            Comparison.addNote(
                    start,
                    "The groups differ in size. If the smaller one also varies more, this p is somewhat too small: about 7% of such null studies pass 0.05.");
        }
        double skewness = WholeMaps.skewness(rows);
        if ((welch || hypothesis.flipsSigns()) && Math.abs(skewness) > SKEWED) {
            Comparison.addNote(
                    start,
                    "People's values are skewed (" + Text.fixed(skewness, 1)
                            + " on average), so this p may be several times too small. Look for outlying people.");
        }
        MapTest.Outcome outcome = WholeMaps.test(
                method == Question.Maps.TFCE
                        ? MapTest.tfce(sample.test().get(), rows, adjacency)
                        : MapTest.clusterMass(
                                sample.test().get(),
                                rows,
                                adjacency,
                                step.settings().statistics().clusterThreshold()));
        return new MapResult(start, signals, axes, outcome, alpha)
                .rows(method == Question.Maps.TFCE ? Optional.of(adjacency) : Optional.empty());
    }

    private static String family(List<String> signals, MapSource.Axes axes) {
        BiFunction<double[], String, Stream<String>> span = (axis, unit) -> axis.length == 0
                ? Stream.empty()
                : Stream.of(Text.number(axis[0], 3) + " to " + Text.number(axis[axis.length - 1], 3) + " " + unit);
        return Stream.of(
                        Stream.of(signals.size() > 3 ? Text.count(signals.size(), "channel") : Text.series(signals)),
                        span.apply(axes.frequenciesHz(), "Hz"),
                        span.apply(axes.timesSeconds(), "s"))
                .flatMap(parts -> parts)
                .collect(Collectors.joining(", "));
    }
}
