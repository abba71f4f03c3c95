package dev.rolandic.cohort;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.storage.Fingerprint;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Chooses among the recordings of a BIDS data set. */
final class BidsSelection {
    /** Entities by which one run may be stored more than once. */
    static final List<String> VARIANTS = List.of("acq", "rec", "proc", "desc", "recording");

    static final String NONE = "n/a";

    private BidsSelection() {}

    /** Keeps the datatype, tasks, sessions and entities that the study names. Where several could be meant, it must choose. */
    static List<MatchedFile> select(List<MatchedFile> all, RecordingSettings sources, Settings settings) {
        List<MatchedFile> kept = choose(
                all,
                "datatype",
                "recordings.datatype",
                sources.datatype().equals(PathSetting.AUTO) ? List.of() : List.of(sources.datatype()),
                settings);
        kept = choose(
                choose(kept, "task", "recordings.tasks", sources.tasks(), settings),
                "session",
                "recordings.sessions",
                sources.sessions(),
                settings);
        for (Map.Entry<String, List<String>> entity : sources.entities().entrySet()) {
            kept = having(kept, entity.getKey(), entity.getValue(), settings);
        }
        Map<Map<String, String>, String> paths = new HashMap<>();
        for (MatchedFile file : kept) {
            String twin = paths.put(Bids.entities(file), file.path());
            if (twin != null) {
                throw InputException.inFile(
                        file.entry().location().path(), "this is the same run as " + twin, "Remove one of the two");
            }
        }
        return oncePerRun(kept, sources, settings);
    }

    private static List<MatchedFile> choose(
            List<MatchedFile> all, String part, String key, List<String> named, Settings settings) {
        Set<String> present = Bids.values(all, part);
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

    private static List<MatchedFile> having(
            List<MatchedFile> all, String name, List<String> values, Settings settings) {
        String part =
                switch (TypedTable.key(name)) {
                    case "sub" -> "subject";
                    case "ses" -> "session";
                    case "acquisition" -> "acq";
                    case "condition" -> ScanTables.CONDITION;
                    default -> TypedTable.key(name);
                };
        Set<String> present =
                all.stream().map(file -> file.part(part).orElse(NONE)).collect(Collectors.toCollection(TreeSet::new));
        UnaryOperator<String> form =
                value -> RawFile.key(value.startsWith(name + "-") ? value.substring(name.length() + 1) : value);
        values.stream()
                .filter(value -> !all.isEmpty() && present.stream().map(form).noneMatch(form.apply(value)::equals))
                .forEach(value -> settings.problem(
                        "recordings.entities",
                        name,
                        "no recording has " + value + ". Use one of: " + Text.list(present)));
        return all.stream()
                .filter(file -> values.stream()
                        .map(form)
                        .anyMatch(form.apply(file.part(part).orElse(NONE))::equals))
                .toList();
    }

    /** Files that differ only in a variant which the study does not choose are one run if their events tables are copies. */
    private static List<MatchedFile> oncePerRun(List<MatchedFile> all, RecordingSettings sources, Settings settings) {
        List<String> open = VARIANTS.stream()
                .filter(entity -> !sources.entities().containsKey(entity))
                .toList();
        Map<Map<String, String>, List<MatchedFile>> runs = new LinkedHashMap<>();
        for (MatchedFile file : all) {
            Map<String, String> run = Bids.entities(file);
            run.keySet().removeAll(open);
            runs.computeIfAbsent(run, key -> new ArrayList<>()).add(file);
        }
        Set<String> copies = new LinkedHashSet<>();
        Set<String> pooled = new LinkedHashSet<>();
        Set<String> choices = new TreeSet<>();
        for (List<MatchedFile> variants :
                runs.values().stream().filter(files -> files.size() > 1).toList()) {
            open.stream()
                    .filter(entity -> variants.stream()
                                    .map(file -> file.part(entity))
                                    .distinct()
                                    .count()
                            > 1)
                    .forEach(entity -> choices.add(entity + " = ["
                            + Text.list(variants.stream()
                                    .map(file -> file.part(entity).orElse(NONE))
                                    .distinct()
                                    .toList())
                            + "]"));
            MatchedFile original = Collections.max(
                    variants,
                    Comparator.comparingLong(file -> open.stream()
                            .filter(entity -> file.part(entity).orElse("raw").matches("(?i)raw|orig(inal)?|unfiltered"))
                            .count()));
            variants.stream()
                    .filter(file -> !file.equals(original))
                    .forEach(file -> (haveCopiedEvents(file, original) ? copies : pooled).add(file.path()));
        }
        String remedy = " Choose with recordings.entities, from " + Text.list(choices) + ".";
        if (!copies.isEmpty()) {
            settings.warn("These files repeat another's run and events under another label, and were left out: "
                    + Text.list(copies) + "." + remedy);
        }
        if (!pooled.isEmpty()) {
            settings.warn(
                    "These files differ from another only in a label, and were pooled with it, so a run that is stored twice counts twice: "
                            + Text.list(pooled) + "." + remedy);
        }
        return all.stream().filter(file -> !copies.contains(file.path())).toList();
    }

    private static boolean haveCopiedEvents(MatchedFile one, MatchedFile other) {
        Location first = one.sidecars().events();
        Location second = other.sidecars().events();
        return first != null
                && second != null
                && !first.equals(second)
                && Fingerprint.ofContent(first).equals(Fingerprint.ofContent(second));
    }
}
