package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.analysis.components.MuStep;
import dev.rolandic.analysis.components.Selection;
import dev.rolandic.engine.OrderedShuffles;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Request;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Describes the mu clusters by group and condition, and counts who is left and who changes. It makes no test. */
public record DescriptivesStep(List<String> conditions, boolean individuals) implements GroupStep {

    /** Everyone under the empty name, then each group's people. */
    public static Map<String, Set<String>> populations(List<Row> subjects) {
        Map<String, Set<String>> populations = new TreeMap<>();
        subjects.forEach(row -> Stream.of("", Objects.toString(row.value(GROUP), ""))
                .forEach(group -> populations
                        .computeIfAbsent(group, name -> new TreeSet<>())
                        .add(row.text(SUBJECT))));
        return populations;
    }

    @Override
    public Declaration declaration() {
        return Declaration.of("descriptives", 1)
                .reading(Stream.of(
                                Table.SUBJECTS,
                                Table.MU_COMPONENTS,
                                Table.CONDITION_SPECTRA,
                                Table.PAIRS,
                                Table.INDIVIDUAL_TESTS)
                        .filter(table -> table != Table.INDIVIDUAL_TESTS || individuals)
                        .toList())
                .writing(Table.FLOW, Table.MU_GROUPS, Table.MU_SPECTRA, Table.INDIVIDUALS, Table.INDIVIDUAL_COUNTS);
    }

    @Override
    public List<Row> run(GroupData data) {
        Lake lake = data.lake();
        List<Row> subjects = lake.read(Table.SUBJECTS);
        List<Row> mu = MuStep.accepted(data);
        List<Row> rows = new ArrayList<>(ParticipantFlow.of(subjects, mu, lake.read(Table.PAIRS)));
        Map<List<String>, List<Row>> spectra = meanSpectra(data, mu, subjects);
        List<Row> tests = !individuals
                ? List.of()
                : data.fromSessions(session -> lake.read(Table.INDIVIDUAL_TESTS, session).stream()
                                .map(row -> session.row(Table.INDIVIDUALS)
                                        .from(row, SOURCE, CONDITION, BAND, WINDOW, TRIALS, TESTED_DB, P, DIRECTION))
                                .toList())
                        .collect();
        rows.addAll(tests);
        populations(subjects).forEach((group, people) -> {
            Predicate<Row> own = row -> people.contains(row.text(SUBJECT));
            List<Row> described = new ArrayList<>();
            for (String side : Selection.SIDES) {
                described.addAll(dipoles(mu.stream()
                        .filter(own)
                        .filter(row -> row.text(SIDE).equals(side))
                        .toList()));
                described.addAll(spectra.getOrDefault(List.of(group, side), List.of()));
            }
            Row.groups(tests.stream().filter(own).toList(), SOURCE, CONDITION, BAND, WINDOW)
                    .forEach(cell -> described.add(count(cell)));
            described.forEach(row -> rows.add(row.with(GROUP, group.isEmpty() ? null : group)));
        });
        return rows;
    }

    /** One person's mean spectrum on one side, as [condition][frequency]. */
    private record PersonSpectra(String subject, String side, float[] frequenciesHz, List<double[]> decibels)
            implements Serializable {}

    /** The rows of mu_spectra by population and side. People's spectra stay on the executors. */
    private Map<List<String>, List<Row>> meanSpectra(GroupData data, List<Row> mu, List<Row> subjects) {
        Lake lake = data.lake();
        Map<String, Set<String>> populations = populations(subjects);
        JavaRDD<Tuple2<List<String>, PersonSpectra>> members = data.byPerson(mu)
                .flatMap(own -> spectra(lake, own).iterator())
                .flatMap(person -> populations.entrySet().stream()
                        .filter(population -> population.getValue().contains(person.subject))
                        .map(population -> new Tuple2<>(List.of(population.getKey(), person.side), person))
                        .iterator());
        return OrderedShuffles.group(members, Tuple2::_1, 2)
                .mapValues(people -> means(people.stream().map(Tuple2::_2).toList()))
                .collectAsMap();
    }

    private List<PersonSpectra> spectra(Lake lake, List<Row> members) {
        return Row.groups(members, SIDE).stream()
                .map(side -> {
                    List<Row> own = side.stream()
                            .flatMap(member -> lake.read(Table.CONDITION_SPECTRA, Session.of(member)).stream()
                                    .filter(row -> row.integer(COMPONENT) == member.integer(COMPONENT)))
                            .toList();
                    return new PersonSpectra(
                            side.get(0).text(SUBJECT),
                            side.get(0).text(SIDE),
                            own.get(0).floats(FREQUENCIES_HZ),
                            conditions.stream()
                                    .map(condition -> Descriptive.meanOfRows(own.stream()
                                            .filter(row -> row.text(CONDITION).equals(condition))
                                            .map(row -> row.doubles(POWER_DB))
                                            .toList()))
                                    .toList());
                })
                .toList();
    }

    private List<Row> means(List<PersonSpectra> people) {
        return IntStream.range(0, conditions.size())
                .mapToObj(c -> Table.MU_SPECTRA
                        .row()
                        .with(SIDE, people.get(0).side)
                        .with(CONDITION, conditions.get(c))
                        .with(SUBJECTS, people.size())
                        .with(FREQUENCIES_HZ, people.get(0).frequenciesHz)
                        .with(
                                POWER_DB,
                                Descriptive.meanOfRows(people.stream()
                                        .map(person -> person.decibels.get(c))
                                        .toList())))
                .toList();
    }

    private static List<Row> dipoles(List<Row> members) {
        if (members.isEmpty()) {
            return List.of();
        }
        Function<Field.OfNumber, double[]> byPerson = column -> Row.groups(members, SUBJECT).stream()
                .mapToDouble(own -> own.stream()
                        .mapToDouble(row -> row.number(column))
                        .average()
                        .orElseThrow())
                .toArray();
        double[] variances = byPerson.apply(RESIDUAL_VARIANCE);
        Vector3D mean = new Vector3D(Stream.of(X_MM, Y_MM, Z_MM)
                .map(byPerson)
                .mapToDouble(Descriptive::mean)
                .toArray());
        return List.of(Positions.withTalairach(Positions.put(Table.MU_GROUPS.row(), mean))
                .from(members.get(0), SIDE)
                .with(SUBJECTS, variances.length)
                .with(COMPONENTS, members.size())
                .with(RESIDUAL_VARIANCE, Descriptive.mean(variances))
                .with(RESIDUAL_VARIANCE_SE, Descriptive.standardDeviation(variances) / Math.sqrt(variances.length)));
    }

    /** Someone with several sessions shows a change only if all of them do. */
    private static Row count(List<Row> cell) {
        List<String> verdicts = Row.groups(cell, SUBJECT).stream()
                .map(own -> own.stream()
                        .map(row -> row.text(DIRECTION))
                        .reduce((a, b) -> a.equals(b) ? a : "neither")
                        .orElseThrow())
                .toList();
        Row row = Table.INDIVIDUAL_COUNTS.row().from(cell.get(0), SOURCE, CONDITION, BAND, WINDOW);
        Stream.of(FALL, RISE, NEITHER)
                .forEach(direction -> row.with(direction, Collections.frequency(verdicts, direction.name())));
        return row;
    }

    @Override
    public String methods(Findings findings) {
        return "";
    }

    @Override
    public boolean isAskedFor(Request request) {
        return !conditions.isEmpty()
                && (request.read().contains(Table.MU_BAND_POWER)
                        || Stream.of("mu", "statistics", "emg", "individuals", "connectivity")
                                .anyMatch(request::has));
    }
}
