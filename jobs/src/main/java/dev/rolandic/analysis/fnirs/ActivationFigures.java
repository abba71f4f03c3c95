package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.cohort.People;
import dev.rolandic.cohort.Study;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The weights on the probe's layout and the block averages, for the groups and on a session's page.
 *
 * @param named the signals that the study file names
 */
record ActivationFigures(List<String> named, double alpha) implements SessionSection {
    private static final String HEADING = "fNIRS activation";
    private static final String BLOCKS = " Each block is measured from the time before its onset. Unlike the weights,"
            + " block averages pass through fnirs.band and keep the scalp's signal.";
    private static final int MOST_FIGURES = 12;
    private static final int MOST_SIGNALS = 3;
    private static final int FEWEST_PEOPLE_FOR_BAND = 3;

    static ActivationFigures of(Study study) {
        return new ActivationFigures(
                List.copyOf(PairSignals.of(study).named().keySet()),
                ErspSettings.statistics(study).alpha());
    }

    private static String chromophore(Row row) {
        return row.text(BAND).equals("hbo") ? "HbO" : "HbR";
    }

    /** Red for HbO and blue for HbR, as places in the report's colours. */
    static int colour(Row row) {
        return row.text(BAND).equals("hbo") ? 1 : 0;
    }

    private static String title(Row row) {
        return row.text(CONDITION)
                + (row.holds(VERSUS) && row.has(VERSUS) ? " − " + row.text(VERSUS) : "")
                + (row.holds(GROUP) && !row.text(GROUP).equals(People.EVERYONE) ? ", group " + row.text(GROUP) : "");
    }

    Page.Section ofGroups(Findings findings) {
        List<Row> tests = findings.rows(Table.MEASURE_TESTS).stream()
                .filter(row -> row.text(TEST).equals("baseline") && row.has(P))
                .toList();
        Set<List<String>> significant = tests.stream()
                .filter(row -> row.flag(SIGNIFICANT))
                .map(row -> cell(row, row.has(GROUP) ? row.text(GROUP) : People.EVERYONE))
                .collect(Collectors.toSet());
        List<Row> means = findings.rows(Table.MEASURE_MEANS).stream()
                .filter(row -> row.text(MEASURE).equals(NirsAnalysis.BETA) && row.has(MEAN))
                .toList();
        if (means.isEmpty()) {
            return new Page.Section(HEADING, List.of());
        }
        Optional<ProbeLayout> layout = ProbeLayout.of(findings);
        List<Page.Part> parts = maps(
                layout,
                Row.groups(means, GROUP, CONDITION),
                MEAN,
                row -> significant.contains(cell(row, row.text(GROUP))),
                "The mean GLM weight across participants. "
                        + (tests.stream().anyMatch(row -> row.number(SMALLEST_P) <= alpha)
                                ? outlines()
                                : "There are too few participants for any pair to be significant."));
        parts.addAll(averages(
                layout,
                Row.groups(findings.rows(Table.BLOCK_GRAND_AVERAGES), GROUP, CONDITION),
                "The mean across participants."));
        return new Page.Section(HEADING, parts);
    }

    private static List<String> cell(Row row, String group) {
        return List.of(group, row.text(CONDITION), row.text(SIGNAL), row.text(BAND));
    }

    private String outlines() {
        return "Outlined pairs differ from zero at a corrected p of at most " + Text.number(alpha) + ".";
    }

    @Override
    public List<Page.Section> build(SessionData data) {
        if (!data.has(Table.GLM_CONTRASTS)) {
            return List.of();
        }
        Optional<ProbeLayout> layout = ProbeLayout.of(data.rows(Table.FNIRS_LAYOUT));
        List<Page.Part> parts = maps(
                layout,
                Row.groups(
                        data.rows(Table.GLM_CONTRASTS).stream()
                                .filter(row -> row.has(VALUE))
                                .toList(),
                        CONDITION,
                        VERSUS),
                VALUE,
                row -> row.number(P_FDR) <= alpha,
                "This session's GLM weights. " + outlines()
                        + " These tests rest on a model of the noise, and are approximate.");
        parts.addAll(averages(layout, Row.groups(data.rows(Table.BLOCK_AVERAGES), CONDITION), "This session's mean."));
        return parts.isEmpty() ? List.of() : List.of(new Page.Section(HEADING, parts));
    }

    /** HbO beside HbR for each set of rows. Each chromophore has one colour scale throughout. */
    private static List<Page.Part> maps(
            Optional<ProbeLayout> layout,
            List<List<Row>> sets,
            Field.OfNumber column,
            Predicate<Row> significant,
            String caption) {
        List<Page.Part> parts = new ArrayList<>();
        if (layout.isEmpty()) {
            parts.add(new Page.Paragraph("The files give no optode positions, so the probe cannot be drawn."));
            return parts;
        }
        ProbeLayout probe = layout.get();
        List<List<Row>> drawn = sets.stream()
                .map(set ->
                        set.stream().filter(row -> probe.has(row.text(SIGNAL))).toList())
                .filter(set -> !set.isEmpty())
                .toList();
        for (List<Row> set : first(drawn, parts)) {
            List<ObjectNode> panels = new ArrayList<>();
            for (List<Row> own : Row.groups(set, BAND)) {
                Row first = own.get(0);
                panels.add(probe.panel(
                                own.stream()
                                        .collect(Collectors.toMap(row -> row.text(SIGNAL), row -> row.number(column))),
                                own.stream()
                                        .filter(significant)
                                        .map(row -> row.text(SIGNAL))
                                        .collect(Collectors.toSet()),
                                SessionActivation.MICROMOLAR,
                                chromophore(first))
                        .put("quantity", "GLM weight")
                        .put(
                                "limit",
                                Panels.limit(drawn.stream()
                                        .flatMap(List::stream)
                                        .filter(row -> row.text(BAND).equals(first.text(BAND)))
                                        .mapToDouble(row -> row.number(column)))));
            }
            parts.add(Panels.figure("Activation: " + title(set.get(0)), caption + " " + ProbeLayout.LEGEND, panels));
        }
        return parts;
    }

    /** Up to a limit, with a sentence on the rest. */
    private static List<List<Row>> first(List<List<Row>> sets, List<Page.Part> parts) {
        if (sets.size() > MOST_FIGURES) {
            parts.add(new Page.Paragraph(
                    "The first " + MOST_FIGURES + " of " + sets.size() + " are drawn. The tables have them all."));
        }
        return sets.subList(0, Math.min(MOST_FIGURES, sets.size()));
    }

    /** Every pair on the layout, and the first named signals alone. Without a layout, the first pairs stand in. */
    private List<Page.Part> averages(Optional<ProbeLayout> layout, List<List<Row>> sets, String caption) {
        List<Page.Part> parts = new ArrayList<>();
        for (List<Row> set : first(sets, parts)) {
            String title = "Block averages: " + title(set.get(0));
            layout.filter(probe -> set.stream().anyMatch(row -> probe.has(row.text(SIGNAL))))
                    .ifPresent(probe -> parts.add(Panels.figure(
                            title, caption + BLOCKS, List.of(probe.waves(set, Waves.times(set.get(0)))))));
            List<ObjectNode> panels = Row.groups(set, SIGNAL).stream()
                    .filter(own -> layout.isEmpty() || named.contains(own.get(0).text(SIGNAL)))
                    .map(ActivationFigures::curves)
                    .limit(layout.isEmpty() ? MOST_SIGNALS : MOST_FIGURES)
                    .toList();
            for (int from = 0; from < panels.size(); from += MOST_SIGNALS) {
                parts.add(Panels.figure(
                        title,
                        caption
                                + (set.get(0).holds(PEOPLE) ? " Any band is its 95% confidence interval." : "")
                                + BLOCKS,
                        panels.subList(from, Math.min(panels.size(), from + MOST_SIGNALS))));
            }
        }
        return parts;
    }

    private static ObjectNode curves(List<Row> chromophores) {
        Row first = chromophores.get(0);
        ObjectNode panel =
                Panels.lines(first.text(SIGNAL), "Time from onset (s)", "Change (µM)", Waves.times(first), Map.of());
        for (Row row : chromophores) {
            ObjectNode line =
                    Panels.line(panel, chromophore(row), row.doubles(SAMPLES)).put("colour", colour(row));
            if (row.holds(PEOPLE) && row.integer(PEOPLE) >= FEWEST_PEOPLE_FOR_BAND) {
                Panels.addAll(
                        line.putArray("margin"),
                        Matrices.scaled(row.doubles(STANDARD_ERROR), Descriptive.student95(row.integer(PEOPLE))));
            }
        }
        Panels.marks(panel, 0).put("label", "Onset");
        return panel;
    }
}
