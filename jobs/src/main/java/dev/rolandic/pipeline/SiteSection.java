package dev.rolandic.pipeline;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import dev.rolandic.report.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Quality by site. */
final class SiteSection {
    private SiteSection() {}

    /** Empty for a study of one site. */
    static Optional<Page.Section> build(List<Row> subjects) {
        List<List<Row>> sites = Row.groups(
                subjects.stream()
                        .filter(row -> row.has(SITE))
                        .sorted(Comparator.comparing(row -> row.text(SITE)))
                        .toList(),
                SITE);
        if (sites.size() < 2) {
            return Optional.empty();
        }
        List<Page.Part> parts = List.of(new Page.Grid(
                "Quality by site. The last three columns are means over the sessions that were cleaned.",
                List.of(
                        "Site",
                        "Sessions",
                        "Included",
                        "Excluded",
                        "Failed",
                        "EEG channels",
                        "Bad channels",
                        "Epochs kept"),
                sites.stream().map(SiteSection::quality).toList()));

        return Optional.of(new Page.Section("Sites", parts));
    }

    private static List<Page.Cell> quality(List<Row> site) {
        Function<String, Long> count = status ->
                site.stream().filter(row -> row.text(STATUS).equals(status)).count();
        List<Row> cleaned = site.stream().filter(row -> row.has(EPOCHS)).toList();
        Function<ToDoubleFunction<Row>, Double> mean =
                value -> cleaned.stream().mapToDouble(value).average().orElse(0);
        List<Page.Cell> cells = new ArrayList<>(Page.cells(
                site.get(0).text(SITE),
                site.size(),
                count.apply("included"),
                count.apply("excluded"),
                count.apply("failed")));
        cells.addAll(
                cleaned.isEmpty()
                        ? Page.cells("", "", "")
                        : Page.cells(
                                Text.fixed(mean.apply(row -> row.number(CHANNELS)), 1),
                                Text.fixed(mean.apply(row -> row.number(BAD_CHANNELS)), 1),
                                Text.percent(
                                        mean.apply(row -> row.number(KEPT_EPOCHS) / Math.max(1, row.number(EPOCHS))))));
        return cells;
    }
}
