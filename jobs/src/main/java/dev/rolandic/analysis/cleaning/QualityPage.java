package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionPage;
import dev.rolandic.pipeline.SubjectsTable;
import dev.rolandic.report.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The quality of all sessions at a glance: a strip for each figure, and the outliers. */
final class QualityPage {
    private static final int MOST_NAMED = 3;

    private record Outlier(QualityFigure figure, QualityStrip.Dot dot) {}

    private final List<Row> quality;
    private final int listed;
    private final List<QualityStrip> strips;
    private final List<Outlier> outliers;

    static QualityPage of(Findings findings) {
        return new QualityPage(
                findings.outcomes().stream()
                        .flatMap(outcome -> outcome.summaries().stream())
                        .toList(),
                SubjectsTable.rows(findings.plan().cohort().listed(), findings.outcomes()));
    }

    /** From the rows of the summary tables, and those of the subjects table. */
    QualityPage(List<Row> summaries, List<Row> subjects) {
        quality = summaries.stream()
                .filter(row -> QualityFigure.ALL.stream().anyMatch(figure -> figure.table() == row.table()))
                .toList();
        listed = subjects.size();
        Map<Session, Row> bySession = subjects.stream().collect(Collectors.toMap(Session::of, row -> row));
        strips = QualityFigure.ALL.stream()
                .map(figure -> QualityStrip.of(figure, quality, bySession))
                .filter(strip -> !strip.dots().isEmpty())
                .toList();
        outliers = strips.stream()
                .flatMap(strip -> strip.dots().stream()
                        .filter(QualityStrip.Dot::outlier)
                        .map(dot -> new Outlier(strip.figure(), dot)))
                .sorted(Comparator.comparing(outlier -> outlier.dot.session()))
                .toList();
    }

    /** Names the first few sessions that are outliers, the included ones first; empty if there is none. */
    String sentence() {
        List<List<Outlier>> sessions = outliers.stream()
                .collect(Collectors.groupingBy(outlier -> outlier.dot.session(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparing(
                                (List<Outlier> own) -> !own.get(0).dot.included())
                        .thenComparing(own -> -own.size()))
                .toList();
        List<String> names = new ArrayList<>(sessions.stream()
                .limit(MOST_NAMED)
                .map(own -> own.get(0).dot.session().label() + " ("
                        + Text.list(own.stream()
                                .map(outlier -> outlier.figure.name().toLowerCase(Locale.ROOT))
                                .toList())
                        + (own.get(0).dot.included() ? ")" : "; not included)"))
                .toList());
        if (sessions.size() > MOST_NAMED) {
            names.add(Text.count(sessions.size() - MOST_NAMED, "other session"));
        }
        return names.isEmpty()
                ? ""
                : Text.series(names) + (names.size() == 1 ? " is an outlier" : " are outliers") + " in data quality.";
    }

    /** It has no parts if no session was cleaned. */
    Page.Section section() {
        List<Page.Part> parts = new ArrayList<>();
        if (strips.isEmpty()) {
            return new Page.Section("Quality", parts);
        }
        long cleaned = quality.stream().map(Session::of).distinct().count();
        parts.add(new Page.Paragraph((!outliers.isEmpty()
                        ? sentence()
                        : cleaned < QualityFigure.FEWEST_SESSIONS
                                ? "There are too few sessions to name outliers."
                                : "No session is an outlier.")
                + (cleaned < listed
                        ? " This page leaves out " + Text.count(listed - cleaned, "session")
                                + " that did not get through cleaning."
                        : "")));
        List<String> alike = strips.stream()
                .filter(strip -> !isDrawn(strip))
                .map(strip -> strip.figure().name().toLowerCase(Locale.ROOT) + " ("
                        + strip.figure().describe(strip.dots().get(0).value()) + ")")
                .toList();
        if (!alike.isEmpty()) {
            parts.add(new Page.Paragraph((cleaned == 1
                            ? "The one session has these figures: "
                            : "These figures are the same for every session: ")
                    + Text.series(alike) + "."));
        }
        if (alike.size() < strips.size()) {
            parts.add(new Page.Paragraph(
                    "Each dot is a session, and opens its page. Hollow dots are not included, orange ones are"
                            + " outliers, and the upright line is the median of its row."));
            strips.stream()
                    .filter(this::isDrawn)
                    .forEach(strip ->
                            parts.add(strip.draw(sessionsOf(strip.figure().table()))));
            if (!outliers.isEmpty()) {
                parts.add(table());
            }
            parts.add(new Page.Paragraph(QualityFigure.rule()));
        }
        return new Page.Section("Quality", parts);
    }

    private long sessionsOf(Table table) {
        return quality.stream().filter(row -> row.table() == table).count();
    }

    private boolean isDrawn(QualityStrip strip) {
        return strip.varies() || strip.dots().size() < sessionsOf(strip.figure().table());
    }

    private Page.Grid table() {
        return new Page.Grid(
                "Outliers",
                List.of("Subject", "Site", "Group", "Status", "Figure", "Value", "Median"),
                outliers.stream()
                        .map(outlier -> Page.cells(
                                SessionPage.link(outlier.dot.session()),
                                outlier.dot.subject().value(SITE),
                                outlier.dot.subject().value(GROUP),
                                outlier.dot.subject().text(STATUS),
                                outlier.figure.name(),
                                outlier.figure.describe(outlier.dot.value()),
                                outlier.figure.describe(outlier.dot.median())))
                        .toList());
    }
}
