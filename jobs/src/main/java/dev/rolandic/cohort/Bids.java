package dev.rolandic.cohort;

import dev.rolandic.InputException;
import dev.rolandic.format.Formats;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The recordings of a BIDS data set, each with the sidecars that it inherits. */
final class Bids {
    private static final List<String> DATATYPES = List.of("eeg", "ieeg", "nirs");
    private static final Pattern SPACE = Pattern.compile("space-[^_]+_");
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
    static List<MatchedFile> find(Location root) {
        List<MatchedFile> found = new ArrayList<>();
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
                .orElse(MatchedFile.NO_SIDECARS);
    }

    private static void walk(Location folder, String prefix, List<List<Named>> above, List<MatchedFile> found) {
        List<Location.Entry> entries = folder.list();
        List<Named> here =
                entries.stream().flatMap(entry -> Named.of(entry).stream()).toList();
        List<List<Named>> levels =
                Stream.concat(above.stream(), Stream.of(here)).toList();
        if (!above.isEmpty() && DATATYPES.contains(folder.name())) {
            here.stream()
                    .filter(file -> file.suffix.equals(folder.name())
                            && file.entities.containsKey("sub")
                            && Formats.isRecordingName(file.entry.location())
                            && !Formats.isCompanion(file.entry.location()))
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

    private static MatchedFile describe(Named recording, String path, List<List<Named>> levels) {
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
        return new MatchedFile(recording.entry, path, parts, sidecars(recording, levels));
    }

    private static RawFile.Sidecars sidecars(Named recording, List<List<Named>> levels) {
        Location electrodes = nearest(recording, levels, "electrodes");
        Location optodes = nearest(recording, levels, "optodes");
        Map<RawFile.Role, Location> attached = new EnumMap<>(RawFile.Role.class);
        Optional.ofNullable(optodes).ifPresent(file -> attached.put(RawFile.Role.OPTODES, file));
        Optional.ofNullable(optodes == null ? electrodes : optodes)
                .flatMap(table -> coordinateSystem(recording, levels, table))
                .ifPresent(file -> attached.put(RawFile.Role.COORDINATE_SYSTEM, file));
        return new RawFile.Sidecars(
                nearest(recording, levels, "events"),
                "",
                EventRules.USUAL,
                nearest(recording, levels, "channels"),
                electrodes,
                inherited(recording, levels, recording.suffix, ".json"),
                attached);
    }

    /** The coordsystem.json of a table of positions: one of the same space, or else one that names none. */
    private static Optional<Location> coordinateSystem(Named recording, List<List<Named>> levels, Location table) {
        String space = SPACE.matcher(table.name())
                .results()
                .map(MatchResult::group)
                .findFirst()
                .orElse("");
        List<Location> all = inherited(recording, levels, "coordsystem", ".json");
        return Stream.concat(
                        all.stream().filter(file -> !SPACE.matcher(file.name()).find()),
                        all.stream()
                                .filter(file -> !space.isEmpty() && file.name().contains(space)))
                .reduce((general, specific) -> specific);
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

    static Set<String> values(List<MatchedFile> all, String part) {
        return all.stream().flatMap(file -> file.part(part).stream()).collect(Collectors.toCollection(TreeSet::new));
    }

    /** The entities and suffix of a recording's name, without what scans.tsv adds to its parts. */
    static Map<String, String> entities(MatchedFile file) {
        Named named = Named.of(file.entry()).orElseThrow();
        Map<String, String> entities = new TreeMap<>(named.entities);
        entities.put("datatype", named.suffix);
        return entities;
    }
}
