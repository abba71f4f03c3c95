package dev.rolandic.study;

import dev.rolandic.InputException;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds a study's recordings, and sorts them into people and sessions. */
public final class Cohort {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private Cohort() {}

    public static List<Participant> find(Study study) {
        Settings settings = study.settings();
        if (study.input().stat().filter(Location.Entry::folder).isEmpty()) {
            throw InputException.inFile(
                    study.input().path(),
                    "there is no such input folder",
                    "Correct --input, or input in the study file");
        }
        if (study.pattern().isEmpty()) {
            settings.problem(
                    "recordings.pattern",
                    "none is given. Describe the recordings' paths, such as \"{subject}/{subject}R{run}.edf\"");
            return List.of();
        }
        List<FilePattern.Match> matches = new ArrayList<>(study.pattern().find(study.input()));
        if (matches.isEmpty()) {
            settings.problem(
                    "recordings.pattern",
                    "nothing in " + study.input() + " matches " + study.pattern() + ". " + describe(study.input())
                            + " Change the pattern or the input folder");
            return List.of();
        }
        matches.sort(Comparator.comparing((FilePattern.Match match) -> naturalKey(match.path()))
                .thenComparing(FilePattern.Match::path));
        Map<List<Optional<String>>, List<FilePattern.Match>> sessions = matches.stream()
                .collect(Collectors.groupingBy(
                        match -> List.of(part(match, "subject"), part(match, "session")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        requireDistinct(matches, settings);
        return sessions.values().stream()
                .map(runs -> {
                    FilePattern.Match first = runs.get(0);
                    return new Participant(
                            part(first, "subject").orElseThrow(),
                            part(first, "session"),
                            part(first, "site"),
                            part(first, "group"),
                            runs.stream()
                                    .map(run -> new RawFile(run.path(), run.entry()))
                                    .toList());
                })
                .toList();
    }

    private static Optional<String> part(FilePattern.Match match, String name) {
        return Optional.ofNullable(match.parts().get(name));
    }

    /** Sorts run 2 before run 10. */
    private static String naturalKey(String path) {
        return DIGITS.matcher(path)
                .replaceAll(digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
    }

    private static String describe(Location folder) {
        String path = "";
        for (List<Location.Entry> entries = folder.list(); ; ) {
            Optional<Location.Entry> first = entries.stream()
                    .filter(entry -> !entry.location().name().startsWith("."))
                    .max(Comparator.comparing(Location.Entry::folder));
            if (first.isEmpty() || path.length() > 200) {
                return path.isEmpty() ? "It is empty." : "It holds, for example, " + path + ".";
            }
            path += (path.isEmpty() ? "" : "/") + first.get().location().name();
            entries = first.get().location().list();
        }
    }

    /** One id is one person, and no two ids may be the same file name on a system that ignores case. */
    private static void requireDistinct(List<FilePattern.Match> matches, Settings settings) {
        Map<String, FilePattern.Match> firstByKey = new HashMap<>();
        for (FilePattern.Match match : matches) {
            String subject = part(match, "subject").orElseThrow().toLowerCase(Locale.ROOT);
            FilePattern.Match person = firstByKey.computeIfAbsent(subject, key -> match);
            FilePattern.Match session = firstByKey.computeIfAbsent(
                    subject + "/" + part(match, "session").orElse("").toLowerCase(Locale.ROOT), key -> match);
            for (String name : List.of("subject", "site", "group", "session")) {
                FilePattern.Match other = name.equals("session") ? session : person;
                if (!part(other, name).equals(part(match, name))) {
                    String fault = name.equals("site") || name.equals("group")
                            ? "have the same subject id but another " + name
                            : "have " + name + " ids that differ only in case";
                    settings.problem(
                            "recordings.pattern",
                            other.path() + " and " + match.path() + " " + fault + ". Rename one of them");
                }
            }
        }
    }
}
