package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.pipeline.SessionPage;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every session's value of one figure of quality, in the order of the sessions. */
record QualityStrip(QualityFigure figure, List<Dot> dots) {
    /** Beyond this many, dots only hide each other. */
    static final int MOST_DOTS = 1200;

    /**
     * @param subject the session's row of the subjects table
     * @param median of the sessions that it was compared with
     */
    record Dot(Row subject, double value, double median, boolean outlier) {
        Session session() {
            return Session.of(subject);
        }

        boolean included() {
            return subject.text(STATUS).equals("included");
        }

        String stratum() {
            return Stream.of(subject.value(SITE), subject.value(GROUP))
                    .filter(Objects::nonNull)
                    .map(String::valueOf)
                    .collect(Collectors.joining(", "));
        }
    }

    static QualityStrip of(QualityFigure figure, List<Row> quality, Map<Session, Row> subjects) {
        List<Dot> all = quality.stream()
                .filter(row -> row.table() == figure.table())
                .map(row -> new Dot(
                        Objects.requireNonNull(subjects.get(Session.of(row))),
                        figure.value().applyAsDouble(row),
                        0,
                        false))
                .filter(dot -> Double.isFinite(dot.value))
                .toList();
        List<Dot> dots = new ArrayList<>();
        for (List<Dot> peers : all.stream()
                .collect(Collectors.groupingBy(dot -> figure.kind() == QualityFigure.Kind.PROTOCOL
                        ? Objects.toString(dot.subject.value(SITE), "")
                        : ""))
                .values()) {
            double median = Descriptive.median(values(peers));
            DoublePredicate outlier = figure.outlierAmong(values(peers));
            peers.forEach(dot -> dots.add(new Dot(dot.subject, dot.value, median, outlier.test(dot.value))));
        }
        dots.sort(Comparator.comparing(Dot::session));
        return new QualityStrip(figure, dots);
    }

    private static double[] values(List<Dot> dots) {
        return dots.stream().mapToDouble(Dot::value).toArray();
    }

    boolean varies() {
        return dots.stream().anyMatch(dot -> Math.abs(dot.value - dots.get(0).value) > 1e-9);
    }

    /** @param sessions how many have a row of the figure's table */
    Page.Figure draw(long sessions) {
        ObjectNode panel = Panels.panel("strip", figure.name()).put("xLabel", figure.axis());
        int every = 1 + (dots.size() - 1) / MOST_DOTS;
        Map<String, List<Dot>> strata =
                dots.stream().collect(Collectors.groupingBy(Dot::stratum, TreeMap::new, Collectors.toList()));
        strata.forEach((name, own) -> {
            List<Dot> ranked =
                    own.stream().sorted(Comparator.comparingDouble(Dot::value)).toList();
            List<Dot> drawn = IntStream.range(0, ranked.size())
                    .filter(i -> i % every == 0 || i == ranked.size() - 1 || ranked.get(i).outlier)
                    .mapToObj(ranked::get)
                    .toList();
            // Lists as single strings, since each quotation mark takes five bytes of the page.
            ObjectNode stratum = panel.withArray("strata")
                    .addObject()
                    .put("name", !name.isEmpty() ? name : strata.size() > 1 ? "Not stated" : "All")
                    .put("count", own.size())
                    .put("median", Descriptive.median(values(own)))
                    .put(
                            "labels",
                            drawn.stream()
                                    .map(dot -> dot.session().label().replace('\t', ' '))
                                    .collect(Collectors.joining("\t")))
                    .put(
                            "links",
                            drawn.stream()
                                    .map(dot -> SessionPage.link(dot.session()).address())
                                    .collect(Collectors.joining("\t")))
                    .put(
                            "excluded",
                            drawn.stream()
                                    .map(dot -> dot.included() ? "0" : "1")
                                    .collect(Collectors.joining()))
                    .put(
                            "outliers",
                            drawn.stream().map(dot -> dot.outlier ? "1" : "0").collect(Collectors.joining()));
            Panels.addAll(stratum.putArray("values"), values(drawn));
        });
        return Panels.figure(
                figure.name(),
                "The median is " + figure.describe(Descriptive.median(values(dots))) + "."
                        + (dots.size() < sessions
                                ? " Only " + dots.size() + " of " + sessions + " sessions have this figure."
                                : "")
                        + (every > 1
                                ? " Every outlier is drawn, and one in " + every
                                        + " of the other sessions by rank. All are in tables/"
                                        + figure.table().label() + ".csv."
                                : ""),
                List.of(panel));
    }
}
