package dev.rolandic.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Infers a pattern from names without their folders and extensions. */
final class NameGuess {
    private static final Pattern WORD = Pattern.compile("\\d+|\\p{L}+|.");

    /** What one person's runs share, as S001R01 and S001R02 do: an id, and the word for a run. */
    private static final Pattern BEFORE_RUN = Pattern.compile("(?i)(.*\\d)([-_ ]?(?:r|run|block)[-_ ]?)");

    private NameGuess() {}

    static String literal(String name) {
        return name.replaceAll("[{}]", "*");
    }

    private static long distinct(List<List<String>> rows, int index) {
        return rows.stream().map(row -> row.get(index)).distinct().count();
    }

    /** What the names share at their start, up to any digits, and then the run. */
    static String run(List<String> stems) {
        if (stems.stream().distinct().count() == 1) {
            return stems.get(0);
        }
        String shared = stems.stream()
                .reduce((a, b) ->
                        a.substring(0, a.equals(b) ? a.length() : Arrays.mismatch(a.toCharArray(), b.toCharArray())))
                .orElseThrow()
                .replaceFirst("\\d+$|\\{[^}]*$", "");
        return shared + (stems.contains(shared) ? "*" : "{run}");
    }

    /** The id ends with the first word or number that differs, if what follows it is the same in every name. */
    static String subject(List<String> stems) {
        List<List<String>> words = stems.stream()
                .map(stem ->
                        WORD.matcher(stem).results().map(MatchResult::group).toList())
                .toList();
        int shortest = words.stream().mapToInt(List::size).min().orElseThrow();
        int first = IntStream.range(0, shortest)
                .filter(i -> distinct(words, i) > 1)
                .findFirst()
                .orElse(shortest);
        String start = String.join("", words.get(0).subList(0, first));
        Matcher alone = BEFORE_RUN.matcher(start);
        if (first < shortest && alone.matches() && alone.group(1).matches("[^|=]+")) {
            boolean clear = !alone.group(1)
                    .toLowerCase(Locale.ROOT)
                    .contains(alone.group(2).toLowerCase(Locale.ROOT));
            return (clear ? "{subject}" : "{subject:" + alone.group(1) + "}") + alone.group(2) + "{run}";
        }
        int end = IntStream.range(first, shortest)
                .filter(i -> distinct(words, i) == 1)
                .findFirst()
                .orElse(-1);
        if (end < 0) {
            return "{subject}";
        }
        String separator = words.get(0).get(end).toLowerCase(Locale.ROOT);
        // A separator that also occurs in the start that all names share would end the id too early.
        String lead = start.substring(
                0,
                start.toLowerCase(Locale.ROOT).contains(separator)
                        ? start.toLowerCase(Locale.ROOT).lastIndexOf(separator) + separator.length()
                        : 0);
        return lead + "{subject}"
                + run(words.stream()
                        .map(own -> String.join("", own.subList(end, own.size())))
                        .toList());
    }
}
