package dev.rolandic.cohort;

import com.typesafe.config.ConfigUtil;
import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Formats;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a folder of recordings seems to be laid out.
 *
 * @param settings the lines of a recordings section that select them
 * @param files those recordings, by subject
 * @param readings what the folders' names were taken for, as sentences for the user to check
 */
public record FolderGuess(
        List<String> settings, Map<String, List<RawFile>> files, List<String> readings, boolean bids) {
    private static final int MAX_DEPTH = 5;
    private static final Set<String> TEXT = Set.of(".csv", ".tsv", ".txt");

    public static FolderGuess of(Location folder) {
        RecordingSearch.requireFolder(folder);
        List<MatchedFile> found = Bids.isDataSet(folder) ? Bids.find(folder) : List.of();
        return found.isEmpty() ? byPattern(folder) : byBids(folder, found);
    }

    private static FolderGuess byBids(Location folder, List<MatchedFile> all) {
        List<String> settings = new ArrayList<>(List.of("# A BIDS data set needs no pattern."));
        List<MatchedFile> found =
                firstOf(firstOf(all, "datatype", "datatype = ", settings), "task", "tasks = ", settings);
        for (String entity : BidsSelection.VARIANTS) {
            found = oneVersion(found, entity, settings);
        }
        Map<String, List<RawFile>> files = bySubject(found, false);
        TableGuess.in(folder, files.keySet()).ifPresent(table -> settings.addAll(table.settings()));
        return new FolderGuess(settings, files, List.of(), true);
    }

    private static FolderGuess byPattern(Location folder) {
        PathGuess guess = new PathGuess(recordings(folder));
        boolean prefix = guess.needsSitePrefix();
        String pattern = guess.pattern();
        Optional<TableGuess> table = TableGuess.in(
                folder,
                bySubject(FilePattern.parse(pattern).find(folder), prefix).keySet());
        for (String part : prefix ? List.of(Participant.GROUP) : List.of(Participant.GROUP, Participant.SITE)) {
            // The table is the better source, and its words need not be the folders'.
            pattern = table.filter(own -> own.has(part)).isPresent() ? pattern.replace("{" + part + "}", "*") : pattern;
        }
        List<MatchedFile> found = FilePattern.parse(pattern).find(folder);
        List<String> readings = readings(found, prefix);
        List<String> settings = new ArrayList<>(List.of(
                "# Where each recording lies in the input folder. Check that {subject} stands where the person's id does.",
                "# A part of the path can also be the {group}, the {site} or the {session}."));
        readings.forEach(reading -> settings.add("# " + reading));
        settings.add("pattern = " + ConfigUtil.quoteString(pattern));
        if (prefix) {
            settings.add("prefix-site = true");
        }
        table.ifPresent(own -> settings.addAll(own.settings()));
        return new FolderGuess(settings, bySubject(found, prefix), readings, false);
    }

    /** This folder as one whose files hold one person's average in each epoch, from the epochs' names by path. */
    public FolderGuess withSubjectPerEpoch(Location folder, Map<String, List<String>> epochs) {
        EpochGuess guess = EpochGuess.of(epochs);
        Optional<TableGuess> table = TableGuess.in(folder, guess.everyone());
        String pattern = table.filter(own -> own.has(Participant.GROUP)).isPresent()
                ? guess.pattern().replace("{group}", "*")
                : guess.pattern();
        List<String> taken = new ArrayList<>(List.of("Each epoch was taken for one person's average."));
        List<MatchedFile> found = FilePattern.parse(pattern).find(folder);
        taken.addAll(readings(found, false));
        Map<String, List<RawFile>> people = new TreeMap<>();
        found.forEach(file -> guess.subjects()
                .getOrDefault(file.path(), List.of())
                .forEach(id ->
                        people.computeIfAbsent(id, key -> new ArrayList<>()).add(raw(file))));
        List<String> lines = new ArrayList<>();
        taken.forEach(reading -> lines.add("# " + reading));
        lines.add("pattern = " + ConfigUtil.quoteString(pattern));
        lines.add("# The epochs' names. Check that {subject} stands where the person's id does.");
        lines.add("subject-per-epoch = " + ConfigUtil.quoteString(guess.names()));
        table.ifPresent(own -> lines.addAll(own.settings()));
        return new FolderGuess(lines, people, taken, false);
    }

    private static List<String> readings(List<MatchedFile> found, boolean prefix) {
        Map<String, String> otherwise = Map.of(
                Participant.GROUP,
                "If they are sites, write {site} in the pattern.",
                Participant.SITE,
                prefix
                        ? "They use the same ids, which were taken for different people. If they are the same people, write {session} in the pattern and remove prefix-site."
                        : "If they are groups, write {group} in the pattern.",
                "session",
                "If they hold different people, write {site} in the pattern and prefix-site = true.");
        return Stream.of(Participant.GROUP, Participant.SITE, "session")
                .filter(part -> !Bids.values(found, part).isEmpty())
                .map(part -> "The " + part + "s were taken to be " + Text.list(Bids.values(found, part)) + ". "
                        + otherwise.get(part))
                .toList();
    }

    private static Map<String, List<RawFile>> bySubject(List<MatchedFile> found, boolean prefixSite) {
        return found.stream()
                .collect(Collectors.groupingBy(
                        file -> file.id(prefixSite),
                        TreeMap::new,
                        Collectors.mapping(FolderGuess::raw, Collectors.toList())));
    }

    private static RawFile raw(MatchedFile file) {
        return new RawFile(file.path(), file.entry(), file.sidecars(), file.parts());
    }

    private static List<MatchedFile> firstOf(List<MatchedFile> found, String part, String key, List<String> settings) {
        List<String> values = List.copyOf(Bids.values(found, part));
        if (values.size() < 2) {
            return found;
        }
        settings.add(key + ConfigUtil.quoteString(values.get(0)) + "  # it has: " + Text.list(values));
        return with(found, part, values.get(0));
    }

    private static List<MatchedFile> with(List<MatchedFile> found, String part, String value) {
        return found.stream()
                .filter(file -> file.part(part).orElse(BidsSelection.NONE).equals(value))
                .toList();
    }

    /** Where a run is stored under several labels of an entity, chooses the label with most runs, and the raw one of equals. */
    private static List<MatchedFile> oneVersion(List<MatchedFile> found, String entity, List<String> settings) {
        long runs = found.stream()
                .map(file -> {
                    Map<String, String> parts = Bids.entities(file);
                    parts.remove(entity);
                    return parts;
                })
                .distinct()
                .count();
        Set<String> labels = found.stream()
                .map(file -> file.part(entity).orElse(BidsSelection.NONE))
                .collect(Collectors.toCollection(TreeSet::new));
        if (runs == found.stream().map(Bids::entities).distinct().count()) {
            return found;
        }
        String chosen = labels.stream()
                .max(Comparator.comparingInt(
                                (String label) -> with(found, entity, label).size())
                        .thenComparing(label -> label.matches("(?i)raw|orig(inal)?|unfiltered|n/a")))
                .orElseThrow();
        settings.add(
                "entities." + entity + " = [" + ConfigUtil.quoteString(chosen) + "]  # it has: " + Text.list(labels));
        return with(found, entity, chosen);
    }

    /** The commonest kind of recording at the commonest depth. Sound and text beside other recordings belong to them. */
    private static List<List<String>> recordings(Location folder) {
        List<List<String>> all = new ArrayList<>();
        Map<String, Integer> others = new TreeMap<>();
        collect(folder, List.of(), all, others);
        return all.stream()
                .collect(Collectors.groupingBy(
                        path -> path.size() + PathGuess.extension(path), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparing((List<List<String>> kind) ->
                                !PathGuess.extension(kind.get(0)).equals(".wav"))
                        .thenComparing(kind -> !TEXT.contains(PathGuess.extension(kind.get(0))))
                        .thenComparing(List::size))
                .orElseThrow(
                        () -> InputException.inFile(
                                folder.path(),
                                "it holds no recording in a format that Rolandic reads"
                                        + (others.isEmpty()
                                                ? ""
                                                : ", only "
                                                        + Text.series(others.entrySet().stream()
                                                                .map(kind -> Text.count(
                                                                        kind.getValue(), kind.getKey() + " file"))
                                                                .toList())),
                                "Name the folder that has the raw files, or convert them to a format in docs/formats.md, such as EDF or SNIRF"));
    }

    /** Gathers the recordings' paths, and counts the other files by their extension. */
    private static void collect(
            Location folder, List<String> above, List<List<String>> paths, Map<String, Integer> others) {
        for (Location.Entry entry : folder.list()) {
            List<String> path = Stream.concat(
                            above.stream(), Stream.of(entry.location().name()))
                    .toList();
            if (entry.location().name().startsWith(".")) {
                continue;
            }
            boolean emptyText =
                    entry.size() == 0 && TEXT.contains(entry.location().extension());
            if (Formats.isRecordingName(entry.location()) && !emptyText && !Formats.isCompanion(entry.location())) {
                paths.add(path);
            } else if (entry.folder() && path.size() < MAX_DEPTH) {
                collect(entry.location(), path, paths, others);
            } else if (!entry.folder() && !entry.location().extension().isEmpty()) {
                others.merge(entry.location().extension(), 1, Integer::sum);
            }
        }
    }
}
