package dev.rolandic.cohort;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.lake.Session;
import dev.rolandic.settings.Settings;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds a study's recordings, and sorts them into people and sessions. */
final class RecordingSearch {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private RecordingSearch() {}

    /** The runs have the sidecars of their folder's conventions. Faults of the study file are noted in its settings. */
    static List<Participant> find(Study study) {
        if (!study.modality().hasRecordings()) {
            return List.of();
        }
        List<MatchedFile> found =
                new ArrayList<>(study.recordings().subjectPerEpoch().split(recordings(study)));
        found.sort(Comparator.comparing((MatchedFile file) -> naturalKey(file.path()))
                .thenComparing(MatchedFile::path));
        boolean prefix = study.recordings().prefixSite();
        if (prefix
                && found.stream().anyMatch(file -> file.part(Participant.SITE).isEmpty())) {
            study.settings()
                    .problem("recordings.prefix-site", "not every path has a site. Put {site} in recordings.pattern");
        }
        requireDistinct(found, prefix, study.settings());
        Map<List<Optional<String>>, List<MatchedFile>> sessions = found.stream()
                .collect(Collectors.groupingBy(
                        file -> List.of(Optional.of(file.id(prefix)), file.part("session")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return sessions.values().stream()
                .map(runs -> {
                    MatchedFile first = runs.get(0);
                    Map<String, String> attributes = new TreeMap<>(first.parts());
                    attributes.keySet().retainAll(Set.of(Participant.SITE, Participant.GROUP));
                    ScanTables.shared(runs).forEach(attributes::putIfAbsent);
                    return new Participant(
                            first.id(prefix),
                            first.part("session"),
                            attributes,
                            runs.stream()
                                    .map(run -> new RawFile(run.path(), run.entry(), run.sidecars(), run.parts()))
                                    .toList());
                })
                .toList();
    }

    static void requireFolder(Location input) {
        if (!input.isFolder()) {
            throw InputException.inFile(
                    input.path(), "there is no such input folder", "Correct --input, or input in the study file");
        }
    }

    private static List<MatchedFile> recordings(Study study) {
        requireFolder(study.input());
        FilePattern pattern = study.recordings().pattern();
        List<String> companions = new ArrayList<>();
        List<MatchedFile> found = !pattern.isEmpty()
                ? pattern.find(study.input(), companions::add)
                : Bids.isDataSet(study.input()) ? Bids.find(study.input()) : List.of();
        Map<String, MatchedFile> bySites = new LinkedHashMap<>();
        for (Study site : study.sites().values()) {
            if (site.overrides("recordings", "pattern")) {
                Predicate<MatchedFile> fromThere = file -> file.part(Participant.SITE)
                        .filter(site.site()::equalsIgnoreCase)
                        .isPresent();
                found = found.stream().filter(fromThere.negate()).toList();
                site.recordings().pattern().find(study.input(), companions::add).stream()
                        .map(file -> file.at(site.site()))
                        .filter(fromThere)
                        .filter(file -> bySites.put(file.path(), file) != null)
                        .findFirst()
                        .ifPresent(file -> site.settings()
                                .problem(
                                        "recordings.pattern",
                                        "another site's pattern matches " + file.path() + " too. Narrow one of them"));
            }
        }
        if (!companions.isEmpty()) {
            study.settings()
                    .warn(
                            "recordings.pattern also matches files that are no recordings of their own, which were passed over: "
                                    + Text.list(companions) + ".");
        }
        if (found.isEmpty() && bySites.isEmpty() && !companions.isEmpty()) {
            study.settings()
                    .problem(
                            "recordings.pattern",
                            "it matches only files that are no recordings, such as " + companions.get(0)
                                    + ". Change the pattern, or see what rolandic inspect says of that file");
        } else if (found.isEmpty() && bySites.isEmpty()) {
            study.settings()
                    .problem(
                            "recordings.pattern",
                            pattern.isEmpty()
                                    ? "none is given, and " + study.input() + " holds no BIDS recordings. "
                                            + describe(study.input())
                                            + " Describe the paths, such as \"{subject}/{subject}R{run}.edf\", or let rolandic init do it"
                                    : "nothing in " + study.input() + " matches " + pattern + ". "
                                            + describe(study.input()) + " Change the pattern or the input folder");
        }
        (pattern.isEmpty() && !found.isEmpty()
                        ? BidsSelection.select(
                                ScanTables.describe(study.input(), found, study.settings()),
                                study.recordings(),
                                study.settings())
                        : found)
                .forEach(file -> bySites.putIfAbsent(file.path(), file));
        return List.copyOf(bySites.values());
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
    private static void requireDistinct(List<MatchedFile> found, boolean prefix, Settings settings) {
        Map<String, MatchedFile> firstByKey = new HashMap<>();
        for (MatchedFile file : found) {
            String subject = file.id(prefix).toLowerCase(Locale.ROOT);
            MatchedFile person = firstByKey.computeIfAbsent(subject, key -> file);
            MatchedFile session = firstByKey.computeIfAbsent(
                    subject + "/" + file.part("session").orElse(Session.ONLY).toLowerCase(Locale.ROOT), key -> file);
            for (String name : List.of("subject", Participant.SITE, Participant.GROUP, "session")) {
                MatchedFile other = name.equals("session") ? session : person;
                if (!other.part(name).equals(file.part(name))) {
                    String fault = name.matches("subject|session")
                            ? "have " + name + " ids that differ only in case"
                            : "have the same subject id but another " + name;
                    settings.problem(
                            "recordings.pattern",
                            other.path() + " and " + file.path() + " " + fault + ". Rename one of them"
                                    + (name.equals(Participant.SITE) ? ", or set recordings.prefix-site = true" : ""));
                }
            }
        }
    }
}
