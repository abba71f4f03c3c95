package dev.rolandic.analysis.combat;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.analysis.components.MuStep;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.stats.ComBat;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.LinearModel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Removes site effects from each person's mu spectrum and band power. The tests do not use these values: allowing for the
 * site inside the test is exact, whereas testing harmonised values overstates significance.
 *
 * @param keep the columns whose effects stay
 */
public record CombatStep(List<String> keep, People people) implements GroupStep {
    /** One person's features of one kind on one side, by name. */
    private record Features(String subject, String side, String measure, Map<String, Double> decibels)
            implements Serializable {}

    @Override
    public Declaration declaration() {
        return Declaration.of("combat", 1)
                .reading(Table.SPECTRA, Table.MU_COMPONENTS, Table.MU_BAND_POWER)
                .writing(Table.HARMONISED, Table.SITE_EFFECTS);
    }

    @Override
    public List<Row> run(GroupData data) {
        Lake lake = data.lake();
        List<Features> all = new ArrayList<>(data.byPerson(MuStep.accepted(data))
                .flatMap(members -> spectra(lake, members).iterator())
                .collect());
        Row.groups(lake.read(Table.MU_BAND_POWER), SUBJECT, SIDE).forEach(own -> {
            Map<String, Double> decibels = new LinkedHashMap<>();
            own.forEach(row -> decibels.put(
                    String.join(" ", row.text(CONDITION), row.text(BAND), row.text(WINDOW)), row.number(DB)));
            all.add(new Features(own.get(0).text(SUBJECT), own.get(0).text(SIDE), "band-power", decibels));
        });
        return all.stream()
                .collect(Collectors.groupingBy(
                        features -> features.side + features.measure, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(features -> harmonise(features).stream())
                .toList();
    }

    private static List<Features> spectra(Lake lake, List<Row> members) {
        return Row.groups(members, SIDE).stream()
                .map(side -> {
                    List<Row> spectra = side.stream()
                            .map(member ->
                                    lake.read(Table.SPECTRA, Session.of(member)).get(member.integer(COMPONENT) - 1))
                            .toList();
                    double[] mean = Descriptive.meanOfRows(
                            spectra.stream().map(row -> row.doubles(POWER_DB)).toList());
                    double[] hz = spectra.get(0).doubles(FREQUENCIES_HZ);
                    Map<String, Double> decibels = new LinkedHashMap<>();
                    IntStream.range(0, hz.length).forEach(f -> decibels.put(Text.number(hz[f]) + " Hz", mean[f]));
                    return new Features(side.get(0).text(SUBJECT), side.get(0).text(SIDE), "spectrum", decibels);
                })
                .toList();
    }

    private String site(Features features) {
        return people.attribute(features.subject, Participant.SITE);
    }

    private static double[] values(Features features) {
        return features.decibels.values().stream().mapToDouble(value -> value).toArray();
    }

    private List<Row> harmonise(List<Features> everyone) {
        Map<String, List<Features>> bySite =
                everyone.stream().collect(Collectors.groupingBy(this::site, TreeMap::new, Collectors.toList()));
        List<Features> fitted = everyone.stream()
                .filter(own -> requireNonNull(bySite.get(site(own))).size() > 1)
                .toList();
        Map<String, double[]> after = new HashMap<>();
        String note = "A site needs two contributors to be harmonised.";
        try {
            if (!fitted.isEmpty()) {
                double[][] covariates =
                        people.covariates(fitted.stream().map(Features::subject).toList(), keep);
                ComBat combat = ComBat.fit(
                        fitted.stream().map(CombatStep::values).toArray(double[][]::new),
                        fitted.stream().map(this::site).toList(),
                        covariates);
                IntStream.range(0, fitted.size())
                        .forEach(i -> after.put(
                                fitted.get(i).subject,
                                combat.adjust(values(fitted.get(i)), site(fitted.get(i)), covariates[i])));
            }
        } catch (InputException amongContributors) {
            note = String.valueOf(amongContributors.getMessage());
        }
        Map<String, Double> deviations = deviations(everyone, CombatStep::values);
        Map<String, Double> deviationsAfter =
                after.isEmpty() ? Map.of() : deviations(fitted, own -> requireNonNull(after.get(own.subject)));
        List<Row> rows = new ArrayList<>();
        for (List<Features> site : bySite.values()) {
            Features first = site.get(0);
            Row effect = Table.SITE_EFFECTS
                    .row()
                    .with(SIDE, first.side)
                    .with(MEASURE, first.measure)
                    .with(SITE, site(first))
                    .with(SUBJECTS, site.size());
            effect.with(MEAN_DB, mean(site, CombatStep::values)).with(DEVIATION_DB, deviations.get(site(first)));
            if (after.containsKey(first.subject)) {
                effect.with(HARMONISED_MEAN_DB, mean(site, own -> requireNonNull(after.get(own.subject))))
                        .with(HARMONISED_DEVIATION_DB, deviationsAfter.get(site(first)));
            } else {
                effect.with(NOTE, note);
            }
            rows.add(effect);
            for (Features own : site) {
                double[] adjusted = after.get(own.subject);
                List<String> names = List.copyOf(own.decibels.keySet());
                IntStream.range(0, names.size())
                        .forEach(f -> rows.add(Table.HARMONISED
                                .row()
                                .from(effect, SIDE, MEASURE, SITE)
                                .with(SUBJECT, own.subject)
                                .with(FEATURE, names.get(f))
                                .with(DB, own.decibels.get(names.get(f)))
                                .with(HARMONISED_DB, adjusted == null ? null : adjusted[f])));
            }
        }
        return rows;
    }

    private static double mean(List<Features> site, Function<Features, double[]> values) {
        return Descriptive.mean(Descriptive.meanOfRows(site.stream().map(values).toList()));
    }

    /** How each site's people vary, apart from the effects that are kept. */
    private Map<String, Double> deviations(List<Features> everyone, Function<Features, double[]> values) {
        List<String> sites = everyone.stream().map(this::site).toList();
        double[][] rest = LinearModel.unexplained(
                everyone.stream().map(values).toArray(double[][]::new),
                sites,
                people.covariates(everyone.stream().map(Features::subject).toList(), keep));
        return IntStream.range(0, rest.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        sites::get,
                        Collectors.collectingAndThen(
                                Collectors.summarizingDouble(i -> Math.pow(Descriptive.rootMeanSquare(rest[i]), 2)),
                                squares -> Math.sqrt(squares.getSum() / (squares.getCount() - 1)))));
    }

    @Override
    public String methods(Findings findings) {
        List<Row> sites = findings.rows(Table.SITE_EFFECTS);
        Function<Stream<Row>, Long> distinct =
                rows -> rows.map(row -> row.text(SITE)).distinct().count();
        long all = distinct.apply(sites.stream());
        long harmonised = distinct.apply(sites.stream().filter(row -> row.has(HARMONISED_MEAN_DB)));

        return harmonised == 0
                ? "No site could be harmonised."
                : "For description, and not for the tests, site effects were removed from each person's mu spectrum and band power by ComBat (Johnson et al. 2007; Fortin et al. 2018)"
                        + (harmonised < all ? " at " + harmonised + " of " + all + " sites" : "")
                        + (keep.isEmpty() ? "." : ", keeping " + Text.series(keep) + ".");
    }
}
