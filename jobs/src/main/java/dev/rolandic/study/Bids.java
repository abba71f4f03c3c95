package dev.rolandic.study;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Formats;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The recordings of a BIDS data set, each with the sidecars that it inherits. */
final class Bids {
    private static final List<String> DATATYPES = List.of("eeg", "ieeg", "nirs");
    private static final Pattern NAME = Pattern.compile("((?:[a-zA-Z]+-[^_.]+_)*)([a-zA-Z]+)(\\..+)");

    /** A file name taken apart, as sub-01_task-rest_eeg.edf is into two entities, the suffix eeg and an extension. */
    private record Named(Location.Entry entry, Map<String, String> entities, String suffix, String extension) {
        static Optional<Named> of(Location.Entry entry) {
            Matcher name = NAME.matcher(entry.location().name());
            if (!name.matches()) {
                return Optional.empty();
            }
            Map<String, String> entities = new TreeMap<>();
            Arrays.stream(name.group(1).split("_", -1))
                    .filter(pair -> !pair.isEmpty())
                    .map(pair -> pair.split("-", 2))
                    .forEach(pair -> entities.put(pair[0], pair[1]));
            return Optional.of(
                    new Named(entry, entities, name.group(2), name.group(3).toLowerCase(Locale.ROOT)));
        }

        boolean isInMniSpace() {
            return entities.getOrDefault("space", "").toUpperCase(Locale.ROOT).contains("MNI");
        }

        /** A sidecar applies if it names nothing that the recording does not. Positions also name their space. */
        boolean appliesTo(Named recording) {
            return entities.entrySet().stream()
                    .allMatch(
                            e -> e.getKey().equals("space") || e.getValue().equals(recording.entities.get(e.getKey())));
        }
    }

    private Bids() {}

    static boolean isDataSet(Location folder) {
        return folder.resolve("dataset_description.json").exists()
                || folder.list().stream()
                        .anyMatch(entry ->
                                entry.folder() && entry.location().name().startsWith("sub-"));
    }

    /** Every recording, with subject, session, task and datatype among its parts. */
    static List<Found> find(Location root) {
        List<Found> found = new ArrayList<>();
        walk(root, "", List.of(), found);
        return found;
    }

    /** The sidecars in a recording's own folder, wherever that lies. */
    static RawFile.Sidecars beside(Location.Entry entry) {
        return Named.of(entry)
                .filter(file -> file.entities.containsKey("sub"))
                .map(file -> sidecars(
                        file,
                        List.of(entry.location().parent().list().stream()
                                .flatMap(other -> Named.of(other).stream())
                                .toList())))
                .orElse(Found.NO_SIDECARS);
    }

    private static void walk(Location folder, String prefix, List<List<Named>> above, List<Found> found) {
        List<Location.Entry> entries = folder.list();
        List<Named> here =
                entries.stream().flatMap(entry -> Named.of(entry).stream()).toList();
        List<List<Named>> levels =
                Stream.concat(above.stream(), Stream.of(here)).toList();
        if (!above.isEmpty() && DATATYPES.contains(folder.name())) {
            here.stream()
                    .filter(file -> file.suffix.equals(folder.name())
                            && file.entities.containsKey("sub")
                            && Formats.isRecordingName(file.entry.location()))
                    .forEach(file -> found.add(
                            describe(file, prefix + file.entry.location().name(), levels)));
            return;
        }
        for (Location.Entry entry : entries) {
            String name = entry.location().name();
            if (entry.folder()
                    && (above.isEmpty()
                            ? name.startsWith("sub-")
                            : DATATYPES.contains(name) || (above.size() == 1 && name.startsWith("ses-")))) {
                walk(entry.location(), prefix + name + "/", levels, found);
            }
        }
    }

    private static Found describe(Named recording, String path, List<List<Named>> levels) {
        Map<String, String> parts = new TreeMap<>(recording.entities);
        parts.put("datatype", recording.suffix);
        Map.of("sub", "subject", "ses", "session")
                .forEach((entity, part) ->
                        Optional.ofNullable(parts.remove(entity)).ifPresent(value -> parts.put(part, value)));
        if (!path.startsWith("sub-" + parts.get("subject") + "/")) {
            throw InputException.inFile(
                    recording.entry.location().path(),
                    "its name and its folder give different subjects",
                    "Rename or move it");
        }
        return new Found(recording.entry, path, parts, sidecars(recording, levels));
    }

    private static RawFile.Sidecars sidecars(Named recording, List<List<Named>> levels) {
        return new RawFile.Sidecars(
                nearest(recording, levels, "events"),
                "",
                nearest(recording, levels, "channels"),
                nearest(recording, levels, "electrodes"),
                inherited(recording, levels, recording.suffix, ".json"),
                Map.of());
    }

    /** From the most general to the most specific. */
    private static List<Location> inherited(
            Named recording, List<List<Named>> levels, String suffix, String extension) {
        return levels.stream()
                .flatMap(level -> level.stream()
                        .filter(file -> file.suffix.equals(suffix)
                                && file.extension.equals(extension)
                                && file.appliesTo(recording))
                        .sorted(Comparator.comparing(Named::isInMniSpace)
                                .thenComparingInt(file -> file.entities.size())))
                .map(file -> file.entry.location())
                .toList();
    }

    /** Tables are not merged: the most specific one holds. */
    private static @Nullable Location nearest(Named recording, List<List<Named>> levels, String suffix) {
        List<Location> all = inherited(recording, levels, suffix, ".tsv");
        return all.isEmpty() ? null : all.get(all.size() - 1);
    }

    /** Keeps the datatype, tasks and sessions that the study names. Where several could be meant, it must choose. */
    static List<Found> select(List<Found> all, Sources sources, Settings settings) {
        List<Found> kept = choose(
                all,
                "datatype",
                "recordings.datatype",
                sources.datatype().equals(Sources.AUTO) ? List.of() : List.of(sources.datatype()),
                settings);
        kept = choose(
                choose(kept, "task", "recordings.tasks", sources.tasks(), settings),
                "session",
                "recordings.sessions",
                sources.sessions(),
                settings);
        Map<Map<String, String>, String> paths = new HashMap<>();
        for (Found file : kept) {
            String twin = paths.put(file.parts(), file.path());
            if (twin != null) {
                throw InputException.inFile(
                        file.entry().location().path(), "this is the same run as " + twin, "Remove one of the two");
            }
        }
        return kept;
    }

    private static List<Found> choose(List<Found> all, String part, String key, List<String> named, Settings settings) {
        Set<String> present = values(all, part);
        List<String> wanted = named.stream()
                .map(name -> name.replaceFirst("^(task|ses)-", ""))
                .toList();
        if (wanted.isEmpty() && present.size() > 1 && !part.equals("session")) {
            settings.problem(key, "the data set has several. Choose from: " + Text.list(present));
            return List.of();
        }
        wanted.stream()
                .filter(name -> !present.contains(name) && !all.isEmpty())
                .forEach(name -> settings.problem(
                        key, "there is no " + part + " " + name + ". Use one of: " + Text.list(present)));
        return all.stream()
                .filter(file -> wanted.isEmpty()
                        || file.part(part).filter(wanted::contains).isPresent())
                .toList();
    }

    static Set<String> values(List<Found> all, String part) {
        return all.stream().flatMap(file -> file.part(part).stream()).collect(Collectors.toCollection(TreeSet::new));
    }
}
