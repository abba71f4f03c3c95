package dev.rolandic.pipeline;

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
                        .filter(row -> row.has("site"))
                        .sorted(Comparator.comparing(row -> row.text("site")))
                        .toList(),
                "site");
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
                site.stream().filter(row -> row.text("status").equals(status)).count();
        List<Row> cleaned = site.stream().filter(row -> row.has("epochs")).toList();
        Function<ToDoubleFunction<Row>, Double> mean =
                value -> cleaned.stream().mapToDouble(value).average().orElse(0);
        List<Page.Cell> cells = new ArrayList<>(Page.cells(
                site.get(0).text("site"),
                site.size(),
                count.apply("included"),
                count.apply("excluded"),
                count.apply("failed")));
        cells.addAll(
                cleaned.isEmpty()
                        ? Page.cells("", "", "")
                        : Page.cells(
                                Text.fixed(mean.apply(row -> row.number("channels")), 1),
                                Text.fixed(mean.apply(row -> row.number("bad_channels")), 1),
                                Text.percent(mean.apply(
                                        row -> row.number("kept_epochs") / Math.max(1, row.number("epochs"))))));
        return cells;
    }
}
