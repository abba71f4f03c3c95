package dev.rolandic.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads numbers straight from bytes, with a decimal point or comma. */
final class NumberParser {
    /** The result for text that is no number. */
    static final double TEXT = Double.NEGATIVE_INFINITY;

    private static final Pattern MISSING = Pattern.compile("(?i)[+-]?(nan|inf(inity)?)|#?n/?a|null|none");
    private static final double[] POWERS =
            IntStream.rangeClosed(0, 300).mapToDouble(n -> Math.pow(10, n)).toArray();
    private static final long MOST_DIGITS = 100_000_000_000_000_000L;

    private int decimalMark;

    int decimalMark() {
        return decimalMark;
    }

    /** NaN for a word that means a missing value, and {@link #TEXT} for any other. */
    double number(byte[] bytes, int from, int to) {
        int at = from + (bytes[from] == '-' || bytes[from] == '+' ? 1 : 0);
        long digits = 0;
        int exponent = 0;
        boolean any = false;
        decimalMark = 0;
        for (; at < to; at++) {
            byte next = bytes[at];
            if (isDigit(next)) {
                any = true;
                if (digits < MOST_DIGITS) {
                    digits = 10 * digits + next - '0';
                } else {
                    exponent++;
                }
                exponent -= decimalMark == 0 ? 0 : 1;
            } else if (decimalMark == 0 && (next == '.' || next == ',')) {
                decimalMark = next;
            } else {
                break;
            }
        }
        if (any && at + 1 < to && to - at <= 5 && (bytes[at] == 'e' || bytes[at] == 'E')) {
            int sign = bytes[at + 1] == '-' ? -1 : 1;
            int power = 0;
            for (at += at + 2 < to && (sign < 0 || bytes[at + 1] == '+') ? 2 : 1; at < to && isDigit(bytes[at]); at++) {
                power = 10 * power + bytes[at] - '0';
            }
            exponent += sign * power;
        }
        if (!any || at < to || exponent > 30) {
            return MISSING.matcher(new String(bytes, from, to - from, ISO_8859_1))
                            .matches()
                    ? Double.NaN
                    : TEXT;
        }
        double value = exponent < 0 ? digits / POWERS[Math.min(-exponent, 300)] : digits * POWERS[exponent];
        return bytes[from] == '-' ? -value : value;
    }

    /** The seconds in h:mm:ss.fff or mm:ss.f, with any date before it and any time zone after it; else {@link #TEXT}. */
    double timeOfDay(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] != ':') {
            at++;
        }
        if (at == to) {
            return TEXT;
        }
        while (at > from && isDigit(bytes[at - 1])) {
            at--;
        }
        double seconds = 0;
        for (int part = 0; part < 3; part++) {
            int start = at;
            while (at < to && (isDigit(bytes[at]) || bytes[at] == '.' || bytes[at] == ',')) {
                at++;
            }
            if (at == start) {
                return TEXT;
            }
            seconds = 60 * seconds + number(bytes, start, at);
            if (at == to || bytes[at++] != ':') {
                break;
            }
        }
        return seconds;
    }

    private static boolean isDigit(byte character) {
        return character >= '0' && character <= '9';
    }
}
