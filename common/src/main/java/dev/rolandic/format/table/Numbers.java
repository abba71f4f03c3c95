package dev.rolandic.format.table;

import dev.rolandic.InputException;
import dev.rolandic.format.Decoding;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one column's numbers, whose decimal mark is told from the whole column. */
final class Numbers {
    /** 1,234 or 1.234: a decimal in one country and a thousand in another. */
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final Set<Character> decimalMarks = new HashSet<>();

    /** The usual mark is the one that the file's kind implies, for a column in which no value settles it. */
    Numbers(Stream<String> column, char usualMark) {
        column.map(Numbers::plain)
                .filter(text -> !EITHER.matcher(text).matches())
                .forEach(text -> {
                    int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
                    if (last >= 0 && text.indexOf(text.charAt(last)) == last && text.matches("[\\d.,eE+-]+")) {
                        decimalMarks.add(text.charAt(last));
                    }
                });
        if (decimalMarks.isEmpty()) {
            decimalMarks.add(usualMark);
        }
    }

    /** Without the spaces and apostrophes that group thousands. */
    private static String plain(String text) {
        return text.replace('−', '-').replaceAll("(?<=\\d)[ '’](?=\\d{3}(\\D|$))", "");
    }

    /** The number, or else an exception made from the cause and the remedy. */
    double parse(String cell, BiFunction<String, String, InputException> refuse) {
        String text = plain(cell);
        int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        if (EITHER.matcher(text).matches() && !decimalMarks.equals(Set.of(text.charAt(last)))) {
            throw refuse.apply(
                    "\"" + cell + "\" could be a decimal or a number in the thousands",
                    "Save the table without thousands separators and with one decimal mark, or as .xlsx");
        }
        if (text.matches("[+-]?\\d{1,3}((\\.\\d{3})+,|(,\\d{3})+\\.)\\d*")) {
            text = text.substring(0, last).replaceAll("[.,]", "") + text.substring(last);
        }
        return Decoding.number(text.replace(',', '.'))
                .orElseThrow(
                        () -> refuse.apply("\"" + cell + "\" is not a number", "Write a plain number, with no unit"));
    }
}
