package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.lake.Row;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the few signals that the report draws. No value is looked at. */
final class Shown {
    private static final int MOST_SIGNALS = 6;
    private static final List<String> MIDLINE = List.of("Fz", "Cz", "Pz", "Oz");

    private Shown() {}

    /** Every signal of a few; of many, the named ones and the midline, or else an even spread. */
    static List<String> among(List<Row> rows, List<String> named) {
        List<String> all = rows.stream().map(row -> row.text(SIGNAL)).distinct().toList();
        if (all.size() <= MOST_SIGNALS) {
            return all;
        }
        List<String> chosen = Stream.concat(named.stream(), MIDLINE.stream())
                .filter(all::contains)
                .distinct()
                .limit(MOST_SIGNALS)
                .toList();
        return !chosen.isEmpty()
                ? chosen
                : IntStream.range(0, MOST_SIGNALS)
                        .mapToObj(i -> all.get(i * all.size() / MOST_SIGNALS))
                        .toList();
    }
}
