package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;

/**
 * One figure of a table of quality, and the rule that finds its outliers.
 *
 * @param value NaN for a session that lacks it
 */
record QualityFigure(Table table, String name, String unit, Kind kind, ToDoubleFunction<Row> value) {
    /** The modified z-score of Iglewicz and Hoaglin (1993) beyond which a value is an outlier. */
    static final double DEVIATIONS = 3.5;

    static final int FEWEST_SESSIONS = 5;

    private static final double LEAST_POINTS = 10;
    private static final double LEAST_DB = 6;
    private static final double LEAST_OF_MEDIAN = 0.25;

    /** Which values are suspect, and how far from the median they must lie however alike the others are. */
    enum Kind {
        /** A percentage of which more is worse. */
        SHARE,
        /** The height of a peak, of which there is none below 0 dB. */
        PEAK,
        /** Any other amount of which more is worse. */
        AMOUNT,
        /** What the protocol sets, which may differ between sites and be wrong in either direction. */
        PROTOCOL
    }

    static final List<QualityFigure> ALL = List.of(
            share(Table.QUALITY, "Bad channels", "% of channels", BAD_CHANNELS, CHANNELS),
            share(Table.QUALITY, "Dropped epochs", "% of epochs", LOST_TRIALS, TRIALS),
            share(Table.QUALITY, "Bad segments", "% of the time", BAD_S, DURATION_S),
            share(Table.QUALITY, "Removed components", "% of components", REMOVED_COMPONENTS, COMPONENTS),
            new QualityFigure(
                    Table.QUALITY, "Variance removed", "%", Kind.SHARE, row -> 100 * number(row, VARIANCE_REMOVED)),
            plain(Table.QUALITY, "Line noise before", "dB", Kind.PEAK, LINE_BEFORE_DB),
            plain(Table.QUALITY, "Line noise after", "dB", Kind.PEAK, LINE_AFTER_DB),
            plain(Table.QUALITY, "Muscle sources", "per epoch", Kind.AMOUNT, MUSCLE_SOURCES),
            plain(Table.QUALITY, "Learnt limit", "µV", Kind.AMOUNT, LEARNT_LIMIT_UV),
            share(Table.FNIRS_QUALITY, "Pruned pairs", "% of pairs", PRUNED_PAIRS, PAIRS),
            new QualityFigure(
                    Table.FNIRS_QUALITY,
                    "Motion in the worst pair",
                    "% of its variance",
                    Kind.SHARE,
                    row -> 100 * number(row, MOTION_SHARE)),
            plain(Table.QUALITY, "Recorded time", "s", Kind.PROTOCOL, DURATION_S),
            plain(Table.QUALITY, "Epochs", "", Kind.PROTOCOL, TRIALS),
            plain(Table.QUALITY, "Channels", "", Kind.PROTOCOL, CHANNELS),
            plain(Table.QUALITY, "Components", "", Kind.PROTOCOL, COMPONENTS),
            plain(Table.FNIRS_QUALITY, "Pairs in all runs", "", Kind.PROTOCOL, PAIRS));

    private static double number(Row row, Field.OfNumber column) {
        return row.has(column) ? row.number(column) : Double.NaN;
    }

    private static QualityFigure share(
            Table table, String name, String unit, Field.OfNumber part, Field.OfNumber whole) {
        return new QualityFigure(table, name, unit, Kind.SHARE, row -> 100 * number(row, part) / number(row, whole));
    }

    private static QualityFigure plain(Table table, String name, String unit, Kind kind, Field.OfNumber column) {
        return new QualityFigure(table, name, unit, kind, row -> number(row, column));
    }

    String axis() {
        return unit.isEmpty() ? "count" : unit;
    }

    String describe(double amount) {
        return Text.number(amount, Math.abs(amount) < 1000 ? 3 : 6)
                + (kind == Kind.SHARE ? "%" : unit.isEmpty() ? "" : " " + unit);
    }

    /** Whether a value is an outlier among these. */
    DoublePredicate outlierAmong(double[] values) {
        if (values.length < FEWEST_SESSIONS) {
            return amount -> false;
        }
        double[] judged = kind == Kind.PEAK
                ? Arrays.stream(values).map(db -> Math.max(0, db)).toArray()
                : values;
        double median = Descriptive.median(judged);
        double reach = Math.max(
                DEVIATIONS * Descriptive.robustDeviation(judged),
                switch (kind) {
                    case SHARE -> LEAST_POINTS;
                    case PEAK -> LEAST_DB;
                    case AMOUNT, PROTOCOL -> Math.max(1, LEAST_OF_MEDIAN * median);
                });
        return amount -> (kind == Kind.PROTOCOL ? Math.abs(amount - median) : amount - median) > reach;
    }

    static String rule() {
        return "An outlier lies more than " + Text.number(DEVIATIONS)
                + " robust standard deviations (1.48 times the median absolute deviation) above the median of all sessions."
                + " Since most sessions may be alike, it must also exceed the median by over "
                + Text.number(LEAST_POINTS)
                + " percentage points for a share, " + Text.number(LEAST_DB)
                + " dB for line noise, and otherwise by over "
                + Text.percent(LEAST_OF_MEDIAN)
                + " and over 1. Recorded time and counts are compared within each site, and in both directions."
                + " A comparison needs " + FEWEST_SESSIONS + " sessions. Being an outlier excludes nobody.";
    }
}
