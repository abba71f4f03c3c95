package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.fnirs.NirsSeries;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Segment;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The haemoglobin of one run's kept pairs. */
final class RunSeries {
    /** The chromophores, as the band column names them. */
    static final List<String> BANDS = List.of("hbo", "hbr");

    private final Map<List<String>, List<Row>> segments = new HashMap<>();

    /** Takes the run's rows of the table fnirs from among any others. */
    RunSeries(List<Row> rows) {
        Row.groups(rows.stream().filter(row -> row.table() == Table.FNIRS).toList(), PAIR, CHROMOPHORE)
                .forEach(own -> segments.put(
                        List.of(
                                own.get(0).text(PAIR),
                                own.get(0).text(CHROMOPHORE).toLowerCase(Locale.ROOT)),
                        own));
    }

    boolean has(String pair) {
        return segments.containsKey(List.of(pair, BANDS.get(0)));
    }

    NirsSeries of(String pair, String band) {
        List<Row> own = Objects.requireNonNull(segments.get(List.of(pair, band)));
        return new NirsSeries(
                own.get(0).number(SAMPLING_RATE_HZ),
                own.stream()
                        .map(row -> new Segment(row.number(START_S), row.floats(SAMPLES).length))
                        .toList(),
                own.stream()
                        .flatMapToDouble(row -> Arrays.stream(row.doubles(SAMPLES)))
                        .toArray());
    }

    List<NirsSeries> of(List<String> pairs, String band) {
        return pairs.stream().map(pair -> of(pair, band)).toList();
    }
}
