package dev.rolandic.study;

import dev.rolandic.InputException;
import dev.rolandic.storage.Location;
import dev.rolandic.storage.Parcel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds a study's recordings, and sorts them into people and sessions. */
public final class Cohort {
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final Pattern PART = Pattern.compile("\\{(?!input})([A-Za-z][\\w-]*)}");

    private Cohort() {}

    /** The runs have the sidecars of their folder's conventions. Faults of the study file are noted in its settings. */
    public static List<Participant> find(Study study) {
        if (study.imported().isOn()) {
            return List.of();
        }
        List<Found> found = new ArrayList<>(study.sources().subjectPerEpoch().split(recordings(study)));
        found.sort(Comparator.comparing((Found file) -> naturalKey(file.path())).thenComparing(Found::path));
        boolean prefix = study.sources().prefixSite();
        if (prefix
                && found.stream().anyMatch(file -> file.part(Participant.SITE).isEmpty())) {
            study.settings()
                    .problem("recordings.prefix-site", "not every path has a site. Put {site} in recordings.pattern");
        }
        requireDistinct(found, prefix, study.settings());
        Map<List<Optional<String>>, List<Found>> sessions = found.stream()
                .collect(Collectors.groupingBy(
                        file -> List.of(Optional.of(file.id(prefix)), file.part("session")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return sessions.values().stream()
                .map(runs -> {
                    Found first = runs.get(0);
                    Map<String, String> facts = new TreeMap<>(first.parts());
                    facts.keySet().retainAll(Set.of(Participant.SITE, Participant.GROUP));
                    ScanTables.shared(runs).forEach(facts::putIfAbsent);
                    return new Participant(
                            first.id(prefix),
                            first.part("session"),
                            facts,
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

    private static List<Found> recordings(Study study) {
        requireFolder(study.input());
        FilePattern pattern = study.sources().pattern();
        List<Found> found = !pattern.isEmpty()
                ? pattern.find(study.input())
                : Bids.isDataSet(study.input()) ? Bids.find(study.input()) : List.of();
        Map<String, Found> bySites = new LinkedHashMap<>();
        for (Study site : study.sites().values()) {
            if (site.overrides("recordings", "pattern")) {
                Predicate<Found> fromThere = file -> file.part(Participant.SITE)
                        .filter(site.site()::equalsIgnoreCase)
                        .isPresent();
                found = found.stream().filter(fromThere.negate()).toList();
                site.sources().pattern().find(study.input()).stream()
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
        if (found.isEmpty() && bySites.isEmpty()) {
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
                                study.sources(),
                                study.settings())
                        : found)
                .forEach(file -> bySites.putIfAbsent(file.path(), file));
        return List.copyOf(bySites.values());
    }

    /** The person with the sidecars that their site's settings name. */
    static Participant withSidecars(Study study, Participant person) {
        return new Participant(
                person.subject(),
                person.session(),
                person.facts(),
                person.files().stream()
                        .map(run -> new RawFile(run.path(), run.entry(), sidecars(study.at(person), run), run.parts()))
                        .toList());
    }

    private static RawFile.Sidecars sidecars(Study study, RawFile run) {
        Sources sources = study.sources();
        RawFile.Sidecars own = run.sidecars();
        Location events = Sources.isPath(sources.events())
                ? study.input().resolve(fill(study, "recordings.events", sources.events(), run.parts()))
                : sources.events().equals(Sources.AUTO) ? own.events() : null;
        Location layout = Sources.isPath(sources.positions())
                ? study.locate(fill(study, "channels.positions", sources.positions(), run.parts()))
                : sources.positions().equals(Sources.AUTO) ? own.positions() : null;
        Map<RawFile.Role, Location> attached = besideLayout(own, layout);
        if (study.usesEcog()) {
            VoiceSettings voice = study.envelopes().voice();
            if (Sources.isPath(voice.file())) {
                attached.put(
                        RawFile.Role.AUDIO,
                        study.input().resolve(fill(study, "voice.file", voice.file(), run.parts())));
            }
            if (Sources.isPath(voice.corrections())) {
                attached.put(
                        RawFile.Role.CORRECTIONS,
                        study.input().resolve(fill(study, "voice.corrections", voice.corrections(), run.parts())));
            }
        }
        return new RawFile.Sidecars(
                events,
                sources.eventColumn(),
                sources.eventRules().under(study.cleaning()),
                own.channels(),
                layout == null ? null : Parcel.forTask(layout),
                own.json(),
                attached);
    }

    /** The recording's own attached files, with the coordinate system of the layout that is used in place of its own. */
    private static Map<RawFile.Role, Location> besideLayout(RawFile.Sidecars own, @Nullable Location layout) {
        Map<RawFile.Role, Location> attached = new EnumMap<>(RawFile.Role.class);
        attached.putAll(own.attached());
        if (!Objects.equals(layout, own.positions()) && !attached.containsKey(RawFile.Role.OPTODES)) {
            attached.remove(RawFile.Role.COORDINATE_SYSTEM);
            if (layout != null && layout.name().endsWith("electrodes.tsv")) {
                attached.put(
                        RawFile.Role.COORDINATE_SYSTEM,
                        Parcel.forTask(layout.parent()
                                .resolve(layout.name().replaceFirst("electrodes\\.tsv$", "coordsystem.json"))));
            }
        }
        return attached;
    }

    /** A recording from outside the cohort, with the BIDS sidecars beside it and the study's layout, but no events. */
    public static RawFile newcomer(Study study, Location file, @Nullable Location given, @Nullable Location events) {
        RawFile alone = RawFile.alone(file);
        RawFile.Sidecars own = Bids.beside(alone.entry());
        String layout = study.sources().positions();
        if (given == null && PART.matcher(layout).find()) {
            throw InputException.inFile(
                    file.path(),
                    "the study has a layout for each person, and none for this recording",
                    "Name one with --positions");
        }
        Location positions = given != null
                ? given
                : Sources.isPath(layout) ? study.locate(layout) : layout.equals(Sources.AUTO) ? own.positions() : null;
        return new RawFile(
                alone.path(),
                alone.entry(),
                new RawFile.Sidecars(
                        events != null || study.cleaning().continuous() ? events : own.events(),
                        study.sources().eventColumn(),
                        study.sources().eventRules().under(study.cleaning()),
                        own.channels(),
                        positions,
                        own.json(),
                        besideLayout(own, positions)),
                Map.of());
    }

    /** The fNIRS file of each of a session's runs; none in a study without fNIRS. */
    public static List<RawFile> nirs(Study study, Participant person) {
        if (!study.usesNirs() || study.isNirsOnly()) {
            return study.usesNirs() ? person.files() : List.of();
        }
        return person.files().stream()
                .map(run -> fill(study, "fnirs.file", study.sources().nirsFile(), run.parts()))
                .map(path -> RawFile.alone(path, study.input().resolve(path)))
                .toList();
    }

    static String fill(Study study, String key, String template, Map<String, String> parts) {
        return PART.matcher(template.replace('\\', '/')).replaceAll(name -> {
            Optional<String> value = Optional.ofNullable(parts.get(name.group(1).toLowerCase(Locale.ROOT)));
            if (value.isEmpty()) {
                study.settings()
                        .problem(
                                key,
                                "the recordings' paths have no " + name.group()
                                        + ". Use the names of recordings.pattern");
            }
            return Matcher.quoteReplacement(value.orElse(""));
        });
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
    private static void requireDistinct(List<Found> found, boolean prefix, Settings settings) {
        Map<String, Found> firstByKey = new HashMap<>();
        for (Found file : found) {
            String subject = file.id(prefix).toLowerCase(Locale.ROOT);
            Found person = firstByKey.computeIfAbsent(subject, key -> file);
            Found session = firstByKey.computeIfAbsent(
                    subject + "/"
                            + file.part("session")
                                    .orElse(Participant.ONLY_SESSION)
                                    .toLowerCase(Locale.ROOT),
                    key -> file);
            for (String name : List.of("subject", Participant.SITE, Participant.GROUP, "session")) {
                Found other = name.equals("session") ? session : person;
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
