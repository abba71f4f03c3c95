package dev.rolandic.analysis.combat;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Request;
import dev.rolandic.stats.ComBat;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Removes site effects from every measure, each apart, with its conditions, signals, bands and windows as the features.
 * As with mu, the tests allow for the site themselves and do not use these values.
 *
 * @param keep the columns whose effects stay
 */
record MeasureCombatStep(List<String> keep, People people) implements GroupStep {

    @Override
    public Declaration declaration() {
        return Declaration.of("combat-measures", 1).reading(Table.MEASURES).writing(Table.HARMONISED_MEASURES);
    }

    @Override
    public boolean isAskedFor(Request request) {
        return true;
    }

    @Override
    public List<Row> run(GroupData data) {
        List<Row> measures = data.lake().read(Table.MEASURES).stream()
                .filter(row -> row.has(VALUE))
                .toList();
        // A person counts once, with the mean of their sessions.
        List<Row> rows = Row.groups(measures, SUBJECT, CONDITION, SIGNAL, MEASURE, BAND, WINDOW).stream()
                .map(sessions -> Table.HARMONISED_MEASURES
                        .row()
                        .from(sessions.get(0), SUBJECT, CONDITION, SIGNAL, MEASURE, BAND, WINDOW, UNIT)
                        .with(SITE, people.attribute(sessions.get(0).text(SUBJECT), Participant.SITE))
                        .with(
                                VALUE,
                                sessions.stream()
                                        .mapToDouble(row -> row.number(VALUE))
                                        .average()
                                        .orElseThrow()))
                .toList();
        Row.groups(rows, MEASURE).forEach(this::harmonise);
        return rows;
    }

    private void harmonise(List<Row> rows) {
        rows.forEach(row -> row.with(NOTE, "Its site has too few people with this value to be harmonised."));
        List<Row> fitted = Row.groups(rows, SITE).stream()
                .filter(site -> Row.groups(site, SUBJECT).size() > 1)
                .flatMap(List::stream)
                .toList();
        List<List<Row>> features = Row.groups(fitted, CONDITION, SIGNAL, BAND, WINDOW);
        List<String> subjects =
                fitted.stream().map(row -> row.text(SUBJECT)).distinct().toList();
        Map<String, Integer> places = new HashMap<>();
        subjects.forEach(subject -> places.put(subject, places.size()));
        ToIntFunction<Row> place = row -> requireNonNull(places.get(row.text(SUBJECT)));
        double[][] values = new double[subjects.size()][features.size()];
        Arrays.stream(values).forEach(own -> Arrays.fill(own, Double.NaN));
        IntStream.range(0, features.size())
                .forEach(f -> features.get(f).forEach(row -> values[place.applyAsInt(row)][f] = row.number(VALUE)));
        List<String> sites = subjects.stream()
                .map(subject -> people.attribute(subject, Participant.SITE))
                .toList();
        double[][] covariates = people.covariates(subjects, keep);
        try {
            if (!subjects.isEmpty()) {
                ComBat combat = ComBat.fit(values, sites, covariates);
                Arrays.setAll(values, i -> combat.adjust(values[i], sites.get(i), covariates[i]));
                IntStream.range(0, features.size())
                        .forEach(f -> features.get(f)
                                .forEach(row -> row.with(HARMONISED_VALUE, values[place.applyAsInt(row)][f])));
                fitted.stream().filter(row -> row.has(HARMONISED_VALUE)).forEach(row -> row.with(NOTE, null));
            }
        } catch (InputException amongThesePeople) {
            fitted.forEach(row -> row.with(NOTE, amongThesePeople.getMessage()));
        }
    }

    @Override
    public String methods(Findings findings) {
        return findings.rows(Table.HARMONISED_MEASURES).stream().noneMatch(row -> row.has(HARMONISED_VALUE))
                ? ""
                : "For description, and not for the tests, site effects were removed from each measure of the signals by ComBat (Johnson et al. 2007; Fortin et al. 2018)"
                        + (keep.isEmpty() ? "." : ", keeping " + Text.series(keep) + ".");
    }
}
