package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.analysis.fnirs.ProbeLayout;
import dev.rolandic.analysis.measures.ChannelPlaces;
import dev.rolandic.cohort.Modality;
import dev.rolandic.erp.Electrodes;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.report.ScalpMaps;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws effects: each person's point with the estimate, and where on the head, in time and in frequency they lie. */
final class EffectFigures {
    private static final int FEWEST_FOR_MAP = 8;

    private final Findings findings;
    private final EffectSentences sentences;
    private final ChannelPlaces places;
    private final Map<Integer, List<Row>> points;
    private final Map<Integer, List<Row>> maps;
    private final List<Row> clusters;

    EffectFigures(Findings findings, EffectSentences sentences) {
        this.findings = findings;
        this.sentences = sentences;
        places = ChannelPlaces.of(findings);
        clusters = findings.rows(Table.EFFECT_CLUSTERS);
        points = findings.rows(Table.EFFECT_POINTS).stream().collect(Collectors.groupingBy(row -> row.integer(EFFECT)));
        maps = findings.rows(Table.EFFECT_MAPS).stream().collect(Collectors.groupingBy(row -> row.integer(MAP_NUMBER)));
    }

    boolean draws(Row effect) {
        return points.containsKey(effect.integer(EFFECT));
    }

    /** The same contrast of the same signal at every point, if that was tested. */
    Optional<Row> mapOf(Row effect) {
        return clusters.stream()
                .filter(cluster -> Stream.<Field>of(QUESTION, TERM, CONTRAST, AMONG, CONDITION, MEASURE)
                                .allMatch(column -> Objects.equals(cluster.value(column), effect.value(column)))
                        && EffectSentences.unit(cluster).equals(EffectSentences.unit(effect)))
                .flatMap(cluster -> maps.getOrDefault(cluster.integer(MAP_NUMBER), List.of()).stream())
                .filter(map -> map.text(SIGNAL).equals(effect.text(SIGNAL)))
                .findFirst();
    }

    /** One effect, out of all of its term. */
    Page.Figure of(Row effect, List<Row> term) {
        List<Row> own = requireNonNull(points.get(effect.integer(EFFECT)));
        boolean scatter = own.get(0).has(COVARIATE);
        String unit = EffectSentences.unit(own.get(0));
        String within = effect.has(INNER)
                ? effect.text(INNER)
                : !scatter && !own.get(0).has(GROUP) && effect.has(VERSUS) ? effect.text(CONTRAST) : "";
        boolean adjusted = effect.flag(PLANNED) && (scatter || own.get(0).has(GROUP)) && hasOtherTerms(effect);
        ObjectNode people = Panels.panel(
                        scatter ? "scatter" : "points",
                        within.isEmpty() ? effect.text(SIGNAL) : effect.text(SIGNAL) + ", " + within)
                .put("xLabel", scatter ? effect.text(LEVEL) : "")
                .put(
                        "yLabel",
                        EffectSentences.shortMeasure(effect) + (adjusted ? ", adjusted" : "") + inBrackets(unit));
        ArrayNode groups = people.putArray("groups");
        Row.groups(own, GROUP).stream()
                .sorted(Comparator.comparing((List<Row> group) ->
                                !Objects.equals(group.get(0).value(GROUP), effect.value(VERSUS)))
                        .thenComparing(group -> EffectSentences.text(group.get(0), GROUP)))
                .forEach(group -> describe(groups.addObject(), group));
        ObjectNode estimate = Panels.panel("estimate", "Estimate")
                .put("yLabel", "Estimate" + inBrackets(EffectSentences.unit(effect)));
        Panels.addAll(
                estimate.putArray("values"),
                Stream.<Field.OfNumber>of(ESTIMATE, CI_LOW, CI_HIGH)
                        .mapToDouble(column -> effect.number(effect.has(column) ? column : ESTIMATE))
                        .toArray());
        List<Row> signals = term.stream()
                .filter(row -> row.has(ESTIMATE)
                        && Answers.isOfCluster(row) == Answers.isOfCluster(effect)
                        && Stream.<Field>of(TERM, CONTRAST, AMONG, CONDITION, MEASURE, BAND, WINDOW)
                                .allMatch(column -> Objects.equals(row.value(column), effect.value(column))))
                .toList();
        Optional<ObjectNode> where = where(
                signals.stream()
                        .collect(Collectors.toMap(
                                row -> row.text(SIGNAL), row -> row.number(ESTIMATE), (a, b) -> a, LinkedHashMap::new)),
                signals.stream()
                        .filter(row -> row.flag(SIGNIFICANT))
                        .map(row -> row.text(SIGNAL))
                        .collect(Collectors.toSet()),
                effect,
                "Estimate",
                "At every " + (findings.study().modality() == Modality.FNIRS ? "pair" : "channel"));
        Optional<ObjectNode> course =
                mapOf(effect).map(map -> course(map, ESTIMATES, "Estimate", EffectSentences.unit(effect)));
        return Panels.figure(
                EffectSentences.title(effect),
                sentences.of(effect) + " Each dot is a "
                        + (own.size() < effect.integer(PEOPLE) ? "matched pair" : "person")
                        + (adjusted ? ", less what the model's other terms explain" : "")
                        + (scatter ? ", and the line is the fit." : ", and a bar is a mean.")
                        + (signals.size() > 1
                                ? " This is the clearest of " + Text.count(signals.size(), "signal")
                                        + ", so its estimate is likely to be too large."
                                : "")
                        + (where.isPresent() || course.isPresent()
                                ? " Outlines and shading mark what is significant."
                                : "")
                        + (where.isPresent() && findings.study().modality() == Modality.FNIRS
                                ? " " + ProbeLayout.LEGEND
                                : ""),
                Stream.of(Stream.of(people, estimate), where.stream(), course.stream())
                        .flatMap(panels -> panels)
                        .toList());
    }

    private static String inBrackets(String unit) {
        return " (" + (unit.isEmpty() ? "no unit" : unit) + ")";
    }

    private boolean hasOtherTerms(Row effect) {
        List<String> tested =
                Stream.of(effect.text(TERM).split(":", -1)).map(TypedTable::key).toList();
        return findings.rows(Table.SUBJECTS).stream()
                                .map(row -> row.value(SITE))
                                .distinct()
                                .count()
                        > 1
                || QuestionSettings.questions(findings.study()).stream()
                        .filter(question -> question.name().equals(effect.text(QUESTION)))
                        .anyMatch(question -> !tested.containsAll(question.between()));
    }

    private static void describe(ObjectNode group, List<Row> rows) {
        group.put("name", EffectSentences.text(rows.get(0), GROUP));
        ArrayNode subjects = group.putArray("subjects");
        rows.forEach(row -> subjects.add(row.text(SUBJECT)));
        Panels.addAll(
                group.putArray("y"),
                rows.stream().mapToDouble(row -> row.number(VALUE)).toArray());
        if (rows.get(0).has(COVARIATE)) {
            Panels.addAll(
                    group.putArray("x"),
                    rows.stream().mapToDouble(row -> row.number(COVARIATE)).toArray());
        }
    }

    /** Values by signal on the scalp or on the probe, if enough of them have a place. */
    private Optional<ObjectNode> where(
            Map<String, Double> values, Set<String> marked, Row named, String quantity, String title) {
        String unit = EffectSentences.unit(named);
        if (findings.study().modality() == Modality.FNIRS) {
            return ProbeLayout.of(findings)
                    .map(probe -> probe.panel(values, marked, unit, title).put("quantity", quantity));
        }
        List<String> placed = values.keySet().stream()
                .filter(signal -> places.of(signal).isPresent())
                .toList();
        if (placed.size() < FEWEST_FOR_MAP) {
            return Optional.empty();
        }
        double[] map = placed.stream()
                .mapToDouble(signal -> requireNonNull(values.get(signal)))
                .toArray();
        ObjectNode panel = new ScalpMaps(new Electrodes(
                        placed,
                        placed.stream()
                                .flatMap(signal -> places.of(signal).stream())
                                .toList()))
                .panel(map, Panels.limit(Arrays.stream(map)), unit)
                .put("title", title)
                .put("quantity", quantity)
                .put(
                        "outlined",
                        placed.stream()
                                .map(signal -> marked.contains(signal) ? "1" : "0")
                                .collect(Collectors.joining()));

        return Optional.of(panel);
    }

    /** A cluster at the signal and at the moment of its peak. */
    Page.Figure ofCluster(Row cluster) {
        List<Row> signals = requireNonNull(maps.get(cluster.integer(MAP_NUMBER)));
        Row peak = signals.stream()
                .filter(row -> row.text(SIGNAL).equals(cluster.text(SIGNAL)))
                .findFirst()
                .orElseThrow();
        boolean signed = cluster.has(DIRECTION);
        Field.OfFloats shown = signed ? ESTIMATES : STATISTICS;
        Row scale = signed ? cluster : cluster.copy().with(UNIT, "1");
        String quantity = signed ? "Estimate" : "F";
        int at = Descriptive.largest(Arrays.stream(peak.doubles(STATISTICS))
                .map(value -> Double.isNaN(value) ? 0 : Math.abs(value - cluster.number(STATISTIC)))
                .map(miss -> -miss)
                .toArray());
        Optional<ObjectNode> scalp = where(
                signals.stream()
                        .collect(Collectors.toMap(
                                row -> row.text(SIGNAL),
                                row -> (double) row.floats(shown)[at],
                                (a, b) -> a,
                                LinkedHashMap::new)),
                signals.stream()
                        .filter(row -> row.floats(P_ADJUSTED)[at] <= (float) sentences.alpha())
                        .map(row -> row.text(SIGNAL))
                        .collect(Collectors.toSet()),
                scale,
                quantity,
                "At "
                        + Stream.of(
                                        cluster.has(PEAK_HZ)
                                                ? EffectSentences.number(cluster.number(PEAK_HZ)) + " Hz"
                                                : "",
                                        cluster.has(PEAK_S)
                                                ? EffectSentences.number(cluster.number(PEAK_S)) + " s"
                                                : "")
                                .filter(part -> !part.isEmpty())
                                .collect(Collectors.joining(", ")));
        return Panels.figure(
                EffectSentences.title(cluster) + ", point by point",
                sentences.ofCluster(cluster)
                        + " Outlines and shading mark what is significant. The test does not say where or when an effect begins and ends.",
                Stream.concat(
                                Stream.of(course(peak, shown, quantity, EffectSentences.unit(scale))
                                        .put("positive", !signed)),
                                scalp.stream())
                        .toList());
    }

    private ObjectNode course(Row map, Field.OfFloats shown, String quantity, String unit) {
        double[] values = map.doubles(shown);
        String significant = Arrays.stream(map.doubles(P_ADJUSTED))
                .mapToObj(p -> p <= (float) sentences.alpha() ? "1" : "0")
                .collect(Collectors.joining());
        if (!map.has(TIMES_S) || !map.has(FREQUENCIES_HZ)) {
            ObjectNode panel = Panels.lines(
                            map.text(SIGNAL),
                            map.has(TIMES_S) ? "Time from event (s)" : "Frequency (Hz)",
                            quantity + inBrackets(unit),
                            map.doubles(map.has(TIMES_S) ? TIMES_S : FREQUENCIES_HZ),
                            Map.of("", values))
                    .put("width", 330)
                    .put("outlined", significant);
            Panels.zeroLine(panel);
            return panel;
        }
        double[] times = map.doubles(TIMES_S);
        ObjectNode panel = Panels.timeFrequency(
                        map.text(SIGNAL),
                        map.doubles(FREQUENCIES_HZ),
                        times[0],
                        times.length > 1 ? times[1] - times[0] : 1,
                        values)
                .put("quantity", quantity)
                .put("unit", unit)
                .put("limit", Panels.limit(Arrays.stream(values)));
        ArrayNode outlined = panel.putArray("outlined");
        IntStream.range(0, values.length / times.length)
                .forEach(f -> outlined.add(significant.substring(f * times.length, (f + 1) * times.length)));
        return panel;
    }
}
