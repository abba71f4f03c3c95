package dev.rolandic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Wording shared by messages, tables and the report. None of it depends on the machine's locale. */
public final class Text {
    private static final int LISTED = 20;

    private Text() {}

    /** Up to six significant digits, with no exponent and no trailing zeros. */
    public static String number(double value) {
        return number(value, 6);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }

    public static String percent(double share) {
        return number(100 * share, 3) + "%";
    }

    /** A constant's name in study files and tables: BAND_POWER is band-power. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** "1 subject", "2 subjects". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A comma-separated list that stays readable however long the collection is. */
    public static String list(Collection<String> items) {
        String first = items.stream().limit(LISTED).collect(Collectors.joining(", "));
        return items.size() > LISTED ? first + " and " + (items.size() - LISTED) + " more" : first;
    }

    /** The same for a sentence: "a, b and c". */
    public static String series(List<String> items) {
        return items.size() < 2 || items.size() > LISTED
                ? list(items)
                : list(items.subList(0, items.size() - 1)) + " and " + items.get(items.size() - 1);
    }

    /** The candidate that takes the fewest edits to reach from the word, ignoring case. */
    public static Optional<String> nearest(String word, Collection<String> candidates) {
        String lower = word.toLowerCase(Locale.ROOT);
        return candidates.stream().sorted().min(Comparator.comparingInt(c -> edits(lower, c.toLowerCase(Locale.ROOT))));
    }

    private static int edits(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
