package dev.rolandic.cohort;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The patterns for files that hold one person's average in each epoch.
 *
 * @param names the pattern of the epochs' names
 * @param subjects those in each file, by its path
 */
record EpochGuess(String names, Map<String, List<String>> subjects) {
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\d]+|.");

    /** From the names of each file's epochs, by its path. */
    static EpochGuess of(Map<String, List<String>> epochs) {
        String names = NameGuess.subject(epochs.values().stream()
                        .flatMap(List::stream)
                        .map(NameGuess::literal)
                        .toList())
                .replace("{run}", "*");
        FilePattern pattern = FilePattern.parse(names);
        Map<String, List<String>> subjects = new HashMap<>();
        epochs.forEach((path, own) -> subjects.put(
                path,
                own.stream()
                        .map(name -> pattern.parts(name)
                                .map(parts -> parts.get("subject"))
                                .orElse(name))
                        .toList()));
        return new EpochGuess(names, subjects);
    }

    Set<String> everyone() {
        Set<String> all = new TreeSet<>();
        subjects.values().forEach(all::addAll);
        return all;
    }

    /**
     * The first word of the paths that sorts the people into sets with nobody in two is their group. The other words that
     * differ are the condition, if they stand together.
     */
    String pattern() {
        List<String> paths = subjects.keySet().stream().sorted().toList();
        List<List<String>> tokens = paths.stream()
                .map(path ->
                        TOKEN.matcher(path).results().map(MatchResult::group).toList())
                .toList();
        List<String> first = tokens.get(0);
        if (tokens.stream().anyMatch(own -> own.size() != first.size())) {
            List<String> levels = List.of(paths.get(0).split("/", -1));
            return "*/".repeat(levels.size() - 1) + "*" + PathGuess.extension(levels);
        }
        List<String> pattern = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            int at = i;
            long memberships = IntStream.range(0, paths.size())
                    .boxed()
                    .flatMap(file -> subjects.getOrDefault(paths.get(file), List.of()).stream()
                            .map(id -> List.of(id, tokens.get(file).get(at))))
                    .distinct()
                    .count();
            boolean constant = tokens.stream().allMatch(own -> own.get(at).equalsIgnoreCase(first.get(at)));
            boolean group = memberships == everyone().size() && !pattern.contains("{group}");
            pattern.add(constant ? NameGuess.literal(first.get(i)) : group ? "{group}" : "*");
        }
        int from = pattern.indexOf("*");
        List<String> span = pattern.subList(Math.max(0, from), pattern.lastIndexOf("*") + 1);
        if (from >= 0 && !span.contains("{group}") && !span.contains("/")) {
            int to = from + span.size();
            // Listed values keep a separator inside the condition from ending it.
            String choices = span.size() == 1
                    ? ""
                    : tokens.stream()
                            .map(own -> String.join("", own.subList(from, to)))
                            .distinct()
                            .collect(Collectors.joining("|", ":", ""));
            span.clear();
            span.add("{condition" + choices + "}");
        }
        return String.join("", pattern);
    }
}
