package dev.rolandic.format.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One line of a table before its header is known.
 *
 * @param number counted from 1, as an editor or a spreadsheet shows it
 * @param unclosed the columns whose cell starts with a quotation mark that nothing closes
 */
record Cells(long number, List<String> values, Set<Integer> unclosed) {
    Cells(long number, List<String> values) {
        this(number, values, Set.of());
    }

    boolean isBlank() {
        return values.stream().allMatch(String::isEmpty);
    }

    /** Trims a cell, and undoes the two ways of keeping a spreadsheet from reinterpreting it: ="007" and '-1. */
    static String tidy(@Nullable String cell) {
        String text = cell == null
                ? ""
                : Normalizer.normalize(cell, Normalizer.Form.NFC)
                        .replaceAll("[\u200B\uFEFF]", "")
                        .replaceAll("\\h", " ")
                        .strip();
        return text.replaceFirst("^=\"(.*)\"$", "$1").replaceFirst("^'(?=[=+@\\d-])", "");
    }
}
