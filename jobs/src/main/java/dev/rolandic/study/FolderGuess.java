package dev.rolandic.study;

import com.typesafe.config.ConfigUtil;
import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Formats;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a folder of recordings seems to be laid out.
 *
 * @param settings the lines of a recordings section that select them
 * @param files those recordings, by subject
 */
public record FolderGuess(List<String> settings, Map<String, List<RawFile>> files) {
    private static final int MAX_DEPTH = 5;
    private static final Pattern WORD = Pattern.compile("\\d+|\\p{L}+|.");

    public static FolderGuess of(Location folder) {
        Cohort.requireFolder(folder);
        List<String> settings = new ArrayList<>();
        List<Found> found = Bids.isDataSet(folder) ? Bids.find(folder) : List.of();
        if (found.isEmpty()) {
            String pattern = pattern(folder);
            settings.add(
                    "# Where each recording lies in the input folder. Check that {subject} stands where the person's id does.");
            settings.add("pattern = " + ConfigUtil.quoteString(pattern));
            found = FilePattern.parse(pattern).find(folder);
        } else {
            settings.add("# A BIDS data set needs no pattern.");
            found = firstOf(firstOf(found, "datatype", "datatype = ", settings), "task", "tasks = ", settings);
        }
        return new FolderGuess(
                settings,
                found.stream()
                        .collect(Collectors.groupingBy(
                                Found::subject,
                                TreeMap::new,
                                Collectors.mapping(
                                        file -> new RawFile(file.path(), file.entry(), file.sidecars(), file.parts()),
                                        Collectors.toList()))));
    }

    private static List<Found> firstOf(List<Found> found, String part, String key, List<String> settings) {
        List<String> values = List.copyOf(Bids.values(found, part));
        if (values.size() < 2) {
            return found;
        }
        settings.add(key + ConfigUtil.quoteString(values.get(0)) + "  # it has: " + Text.list(values));
        return found.stream()
                .filter(file -> file.part(part).equals(Optional.of(values.get(0))))
                .toList();
    }

    private static String pattern(Location folder) {
        List<List<String>> all = new ArrayList<>();
        collect(folder, List.of(), all);
        // The commonest kind of file at the commonest depth. Sound beside other recordings belongs to them.
        List<List<String>> paths = all.stream()
                .collect(
                        Collectors.groupingBy(path -> path.size() + extension(path), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparing((List<List<String>> kind) ->
                                !extension(kind.get(0)).equals(".wav"))
                        .thenComparing(List::size))
                .orElseThrow(() -> InputException.inFile(
                        folder.path(),
                        "it holds no recording in a known format",
                        "Name the folder that has the raw files"));
        int last = paths.get(0).size() - 1;
        // A person's folder has a name that occurs once; a session's name recurs under several people.
        int subjectLevel = -1;
        for (int level = 0; level < last; level++) {
            int depth = level;
            long names = column(paths, level).stream().distinct().count();
            boolean unique = names
                    == paths.stream()
                            .map(path -> path.subList(0, depth + 1))
                            .distinct()
                            .count();
            subjectLevel = unique
                            && (names > 1
                                    || (level == 0
                                            && paths.get(0)
                                                    .get(last)
                                                    .contains(paths.get(0).get(0))))
                    ? level
                    : subjectLevel;
        }
        StringBuilder pattern = new StringBuilder();
        for (int level = 0; level < last; level++) {
            boolean constant = column(paths, level).stream().distinct().count() == 1;
            boolean session = level > subjectLevel && subjectLevel >= 0 && pattern.indexOf("{session}") < 0;
            pattern.append(
                            level == subjectLevel
                                    ? "{subject}"
                                    : constant ? literal(paths.get(0).get(level)) : session ? "{session}" : "*")
                    .append('/');
        }
        int owner = subjectLevel;
        List<String> stems = paths.stream()
                .map(path -> {
                    String stem =
                            literal(path.get(last).substring(0, path.get(last).lastIndexOf('.')));
                    return owner < 0 ? stem : stem.replaceFirst(Pattern.quote(path.get(owner)), "{subject}");
                })
                .toList();
        return pattern + (owner < 0 ? subjectInName(stems) : runInName(stems)) + extension(paths.get(0));
    }

    private static void collect(Location folder, List<String> above, List<List<String>> paths) {
        for (Location.Entry entry : folder.list()) {
            List<String> path = Stream.concat(
                            above.stream(), Stream.of(entry.location().name()))
                    .toList();
            if (entry.location().name().startsWith(".")) {
                continue;
            }
            if (Formats.isRecordingName(entry.location())) {
                paths.add(path);
            } else if (entry.folder() && path.size() < MAX_DEPTH) {
                collect(entry.location(), path, paths);
            }
        }
    }

    private static String literal(String name) {
        return name.replaceAll("[{}]", "*");
    }

    private static String extension(List<String> path) {
        String name = path.get(path.size() - 1);
        return name.substring(name.lastIndexOf('.')).toLowerCase(Locale.ROOT);
    }

    private static List<String> column(List<List<String>> rows, int index) {
        return rows.stream().map(row -> row.get(index)).toList();
    }

    /** What the names share at their start, up to any digits, and then the run. */
    private static String runInName(List<String> stems) {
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
    private static String subjectInName(List<String> stems) {
        List<List<String>> words = stems.stream()
                .map(stem ->
                        WORD.matcher(stem).results().map(MatchResult::group).toList())
                .toList();
        int shortest = words.stream().mapToInt(List::size).min().orElseThrow();
        int first = IntStream.range(0, shortest)
                .filter(i -> column(words, i).stream().distinct().count() > 1)
                .findFirst()
                .orElse(shortest);
        int end = IntStream.range(first, shortest)
                .filter(i -> column(words, i).stream().distinct().count() == 1)
                .findFirst()
                .orElse(-1);
        if (end < 0) {
            return "{subject}";
        }
        String separator = words.get(0).get(end).toLowerCase(Locale.ROOT);
        // A separator that also occurs in the start that all names share would end the id too early.
        String start = String.join("", words.get(0).subList(0, first));
        String lead = start.substring(
                0,
                start.toLowerCase(Locale.ROOT).contains(separator)
                        ? start.toLowerCase(Locale.ROOT).lastIndexOf(separator) + separator.length()
                        : 0);
        return lead + "{subject}"
                + runInName(words.stream()
                        .map(own -> String.join("", own.subList(end, own.size())))
                        .toList());
    }
}
