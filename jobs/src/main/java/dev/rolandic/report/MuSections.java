package dev.rolandic.report;

import dev.rolandic.Text;
import dev.rolandic.head.MuCriteria;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.SignFlips;
import dev.rolandic.study.StatisticsSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The first page's sections on the left and right mu clusters. */
final class MuSections {
    private static final int MAPS_PER_FIGURE = 3;
    private static final int MAX_NEAR_MISSES = 100;

    private final StatisticsSettings statistics;
    private final MuCriteria criteria;
    private final ScalpMaps maps;
    private final List<Row> components;
    private final List<Row> clusters;
    private final List<Row> ersp;
    private final List<Row> tests;

    MuSections(Findings findings, ScalpMaps maps) {
        this.maps = maps;
        statistics = findings.study().statistics();
        criteria = findings.study().mu();
        components = findings.lake().read(Table.MU_COMPONENTS);
        clusters = findings.lake().read(Table.MU_CLUSTERS);
        boolean tested = findings.steps().contains("statistics");
        ersp = tested ? findings.lake().read(Table.MU_ERSP) : List.of();
        tests = tested ? findings.lake().read(Table.MU_BAND_TESTS) : List.of();
    }

    List<Page.Section> build() {
        return List.of(side("left", "Left mu"), side("right", "Right mu"), nearMisses());
    }

    private static List<Row> on(String side, List<Row> rows) {
        return rows.stream().filter(row -> row.text("side").equals(side)).toList();
    }

    private Page.Section side(String side, String heading) {
        if (on(side, clusters).isEmpty()) {
            return new Page.Section(
                    heading,
                    List.of(new Page.Paragraph("No component on the " + side + " meets the criteria for mu.")));
        }
        Row cluster = on(side, clusters).get(0);
        List<Page.Part> parts = new ArrayList<>();
        parts.add(FirstPage.clusterFigure(
                heading + " cluster",
                cluster,
                on(side, components).stream()
                        .filter(row -> row.flag("accepted"))
                        .toList(),
                maps,
                " The dashed line is the 1/f background."));
        List<List<Row>> contrasts = List.copyOf(on(side, ersp).stream()
                .collect(Collectors.groupingBy(MuSections::contrast, LinkedHashMap::new, Collectors.toList()))
                .values());
        // One scale for every map of both sides, so that colours can be compared.
        double limit = Math.max(
                1,
                Math.ceil(ersp.stream()
                        .flatMapToDouble(row -> Arrays.stream(row.doubles("db")))
                        .map(Math::abs)
                        .max()
                        .orElse(1)));
        for (int from = 0; from < contrasts.size(); from += MAPS_PER_FIGURE) {
            List<List<Row>> shown = contrasts.subList(from, Math.min(contrasts.size(), from + MAPS_PER_FIGURE));
            parts.add(Panels.figure(
                    heading + " ERSP",
                    "The mean change of power over " + Text.count(cluster.integer("subjects"), "subject")
                            + ". Outlines enclose what is significant at a false discovery rate of "
                            + Text.number(statistics.alpha()) + ", tested from " + Methods.tested(statistics)
                            + "; a map without one has nothing significant.",
                    shown.stream()
                            .map(lines -> Panels.ersp(contrast(lines.get(0)), lines, statistics.alpha(), limit))
                            .toList()));
        }
        power(cluster.integer("subjects"))
                .filter(caution -> !contrasts.isEmpty())
                .ifPresent(parts::add);
        if (!tests.isEmpty()) {
            parts.add(new Page.Grid(
                    "Band power. The change is in ERSP; t, d and p are of mean log power, and the adjusted p is over both sides' tables.",
                    List.of(
                            "Contrast",
                            "Band",
                            "Window",
                            "Change (dB)",
                            "t",
                            "Cohen's d",
                            "p",
                            "Adjusted p",
                            "Significant"),
                    on(side, tests).stream()
                            .map(test -> Page.cells(
                                    contrast(test),
                                    test.text("band"),
                                    test.text("window"),
                                    Text.fixed(test.number("db"), 2),
                                    optional(test, "t"),
                                    optional(test, "cohens_d"),
                                    Text.number(test.number("p"), 2),
                                    Text.number(test.number("p_fdr"), 2),
                                    test.flag("significant") ? "yes" : "no"))
                            .toList()));
        }
        return new Page.Section(heading, parts);
    }

    /** Says when the number of subjects, and not the data, limits what can be significant. */
    private Optional<Page.Part> power(int subjects) {
        SignFlips flips = new SignFlips(subjects, statistics.permutations(), 0);
        double share = flips.smallestP() / statistics.alpha();
        String floor = "With " + Text.count(subjects, "subject") + " the smallest possible p is "
                + Text.number(flips.smallestP(), 2);
        if (share > 1) {
            return Optional.of(new Page.Caution(floor + ", so no result can be significant."));
        }
        return share < 0.05
                ? Optional.empty()
                : Optional.of(new Page.Caution(floor + ", so a map can show significance only if at least "
                        + Text.fixed(100 * share, 0) + "% of its tested points change."));
    }

    private static String optional(Row row, String column) {
        return row.has(column) ? Text.fixed(row.number(column), 2) : "not defined";
    }

    private static String contrast(Row row) {
        return row.text("condition") + " − " + row.text("versus");
    }

    private Page.Section nearMisses() {
        List<Row> missed =
                components.stream().filter(row -> !row.flag("accepted")).toList();
        List<Page.Part> parts = new ArrayList<>(List.of(new Page.Paragraph(Text.count(missed.size(), "component")
                + " failed one criterion alone or were overridden. No atlas is used: MNI y from "
                + criteria.yMm().describe("mm") + " stands in for Brodmann areas 1 to 4 and 6."
                + (missed.size() > MAX_NEAR_MISSES ? " tables/mu_components.csv has them all." : ""))));
        if (!missed.isEmpty()) {
            parts.add(new Page.Grid(
                    "",
                    List.of("Subject", "Component", "Side", "MNI (mm)", "Why it is not mu"),
                    missed.stream()
                            .limit(MAX_NEAR_MISSES)
                            .map(row -> Page.cells(
                                    SubjectPage.link(Session.of(row)),
                                    row.integer("component"),
                                    row.text("side"),
                                    FirstPage.position(row),
                                    row.text("reason")))
                            .toList()));
        }
        return new Page.Section("Near misses", parts);
    }
}
