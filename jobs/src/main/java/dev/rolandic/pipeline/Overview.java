package dev.rolandic.pipeline;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.report.Contents;
import dev.rolandic.report.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report's first page, whose length does not depend on the size of the cohort. */
record Overview(Findings findings, Contents contents, List<Row> subjects) {
    private static final int MOST_FIGURES = 2;
    private static final int MOST_REASONS = 4;
    private static final int MOST_WARNINGS = 4;
    private static final int MOST_FOLDED = 200;
    private static final int MOST_NAMES = 6;
    private static final int LONGEST_REASON = 240;

    List<Page.Section> sections() {
        return Stream.of(
                        new Page.Section(
                                "What was asked",
                                contents.asked().isEmpty()
                                        ? List.of()
                                        : List.of(new Page.Paragraph(String.join(" ", contents.asked())))),
                        new Page.Section("Who was analysed", people()),
                        new Page.Section("Findings", conclusions()),
                        new Page.Section("Before you quote these", warnings()))
                .filter(section -> !section.parts().isEmpty())
                .toList();
    }

    private static String people(List<Row> rows) {
        long count = rows.stream().map(row -> row.text(SUBJECT)).distinct().count();
        return count + (count == 1 ? " person" : " people");
    }

    private static String among(List<Row> included, Field.OfString column) {
        List<List<Row>> parts = Row.groups(
                included.stream()
                        .filter(row -> row.has(column))
                        .sorted(Comparator.comparing(row -> row.text(column)))
                        .toList(),
                column);
        return parts.size() < 2
                ? ""
                : parts.size() > Participant.MAX_GROUPS
                        ? " There are " + Text.count(parts.size(), column.name()) + "."
                        : " By " + column.name() + ": "
                                + parts.stream()
                                        .map(own -> own.get(0).text(column) + " (" + people(own) + ")")
                                        .collect(Collectors.joining(", "))
                                + ".";
    }

    private List<Page.Part> people() {
        if (subjects.isEmpty()) {
            return List.of();
        }
        Map<Boolean, List<Row>> byInclusion = subjects.stream()
                .collect(
                        Collectors.partitioningBy(row -> row.text(STATUS).equals(Text.label(Outcome.Status.INCLUDED))));
        List<Row> included = requireNonNull(byInclusion.get(true));
        List<Row> others = requireNonNull(byInclusion.get(false));
        List<Page.Item> items = new ArrayList<>(List.of(new Page.Item(
                "",
                "The results rest on " + people(included)
                        + (others.isEmpty()
                                ? ""
                                : " of " + Row.groups(subjects, SUBJECT).size())
                        + (findings.hasRepeatedSessions() ? ", in " + Text.count(included.size(), "session") : "") + "."
                        + among(included, GROUP) + among(included, SITE)
                        + (others.isEmpty() ? " Nobody was left out." : ""),
                List.of(),
                Contents.link(Contents.PARTICIPANTS))));
        List<List<Row>> reasons = Row.groups(others, STATUS, REASON);
        reasons.stream().limit(MOST_REASONS).map(Overview::leftOut).forEach(items::add);
        if (reasons.size() > MOST_REASONS) {
            items.add(new Page.Item(
                    "",
                    reasons.stream().skip(MOST_REASONS).mapToInt(List::size).sum()
                            + " more were left out, each for a reason that is given in the table.",
                    List.of(),
                    Contents.link(Contents.PARTICIPANTS)));
        }
        items.addAll(contents.doubts());
        return List.of(new Page.Items("", items));
    }

    private static Page.Item leftOut(List<Row> alike) {
        Row first = alike.get(0);
        String reason = Objects.toString(first.value(REASON), "no reason is recorded");
        return new Page.Item(
                alike.stream()
                                .limit(MOST_NAMES)
                                .map(row -> Session.of(row).label())
                                .collect(Collectors.joining(", "))
                        + (alike.size() > MOST_NAMES ? " and " + (alike.size() - MOST_NAMES) + " more" : ""),
                first.text(STATUS) + ": "
                        + (reason.length() > LONGEST_REASON
                                ? reason.substring(0, LONGEST_REASON) + "…"
                                : reason.replaceFirst("\\.?$", ".")),
                List.of(),
                alike.size() == 1
                        ? new Page.Cell(
                                "Their page",
                                SessionPage.link(Session.of(first)).address())
                        : Contents.link(Contents.PARTICIPANTS));
    }

    private List<Page.Part> conclusions() {
        Map<Conclusion.Standing, List<Conclusion>> all = findings.conclusions().stream()
                .collect(Collectors.groupingBy(Conclusion::standing, TreeMap::new, Collectors.toList()));
        Set<String> pages = contents.pages().keySet();
        List<Page.Part> parts = new ArrayList<>();
        all.forEach((standing, own) -> parts.add(new Page.Items(
                all.size() == 1 && standing == Conclusion.Standing.DESCRIPTIVE ? "" : standing.heading,
                own.stream()
                        .map(one -> new Page.Item(
                                one.question().isEmpty() ? "" : one.question() + ".",
                                one.sentence(),
                                one.cautions(),
                                pages.contains(one.page()) ? Contents.link(one.page()) : new Page.Cell("", "")))
                        .toList())));
        if (parts.isEmpty()) {
            parts.add(
                    new Page.Paragraph(
                            !findings.hasResults()
                                    ? "Nobody is included, so there are no findings."
                                    : "No test across people was made, so there is no finding to state. The other pages describe the data."));
        }
        parts.addAll(
                all.containsKey(Conclusion.Standing.PLANNED) ? 1 : parts.size(),
                contents.mainFigures().stream().limit(MOST_FIGURES).toList());
        return parts;
    }

    /** Those about results come before those about single sessions. */
    private List<Page.Part> warnings() {
        List<String> all = Stream.concat(findings.analysisWarnings().stream(), findings.warnings().stream())
                .distinct()
                .toList();
        List<Page.Part> parts = new ArrayList<>(
                all.stream().limit(MOST_WARNINGS).map(Page.Caution::new).toList());
        if (all.size() > MOST_WARNINGS) {
            parts.add(new Page.Listing(
                    Text.count(all.size() - MOST_WARNINGS, "more warning"),
                    all.stream().skip(MOST_WARNINGS).limit(MOST_FOLDED).collect(Collectors.joining("\n\n"))
                            + (all.size() > MOST_WARNINGS + MOST_FOLDED ? "\n\nThe rest are in summary.json." : "")));
        }
        return parts;
    }
}
