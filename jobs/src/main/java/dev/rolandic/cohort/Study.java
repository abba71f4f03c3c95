package dev.rolandic.cohort;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueFactory;
import dev.rolandic.InputException;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.SiteSections;
import dev.rolandic.settings.StudyFile;
import dev.rolandic.settings.StudyText;
import dev.rolandic.settings.Values;
import dev.rolandic.storage.Location;
import dev.rolandic.storage.Resources;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study file. It holds the settings that every study has, and each analysis reads its own through {@link #section}.
 *
 * @param site whose section is laid over the study's own; empty for none
 * @param sites the study as each site with a section sees it
 */
public record Study(
        Settings settings,
        String name,
        Location input,
        Location output,
        long seed,
        String site,
        Map<String, Study> sites,
        RunLimits limits,
        RecordingSettings recordings,
        Modality modality) {
    private static final List<String> SITE_SETTINGS = List.of(
            "conditions",
            "recordings.pattern",
            "recordings.events",
            "recordings.event-column",
            "recordings.bad-spans",
            "triggers",
            "text",
            "xdf");

    /** Every setting with its default and its comment. */
    public static Config defaults(List<? extends StudyPart> parts) {
        return Settings.defaults(Stream.concat(
                        Stream.of(Resources.text(Study.class, "defaults.conf")),
                        parts.stream().map(StudyPart::defaults))
                .toList());
    }

    /** Refuses a file in which any setting is wrong by itself. */
    public static Study read(Location file, Overrides overrides, List<? extends StudyPart> parts) {
        Settings settings = new Settings(file, overrides.assignments(), defaults(parts));
        List<String> perSite = Stream.concat(
                        SITE_SETTINGS.stream(), parts.stream().flatMap(part -> part.siteSettings().stream()))
                .toList();
        Map<String, Study> sites = new LinkedHashMap<>();
        SiteSections.read(settings, perSite)
                .forEach((site, own) -> sites.put(SiteSections.key(site), read(own, overrides, site, Map.of(), parts)));
        Study study = read(settings, overrides, "", sites, parts);
        settings.requireNoProblems();
        return study;
    }

    private static Study read(
            Settings settings,
            Overrides overrides,
            String site,
            Map<String, Study> sites,
            List<? extends StudyPart> parts) {
        Location file = settings.file();
        Modality modality = parts.stream()
                .flatMap(part -> part.modality(settings).stream())
                .findFirst()
                .orElse(Modality.SCALP_EEG);
        // Without recordings the study file stands in for the input folder, since no output can lie inside it.
        boolean noInput = !modality.hasRecordings()
                && overrides.input() == null
                && settings.get("input", Values::text).isBlank();
        Study study = new Study(
                settings,
                settings.get("name", Values::text),
                noInput ? Location.of(file.path()) : folder(settings, file, "input", overrides.input()),
                folder(settings, file, "output", overrides.output()),
                settings.get("seed", Values.whole(0, Integer.MAX_VALUE)),
                site,
                sites,
                RunLimits.read(settings),
                RecordingSettings.read(settings),
                modality);
        parts.forEach(part -> part.readSettings(study));
        settings.checkKeys();
        return study;
    }

    /** An analysis's settings, which are read once. */
    public <T> T section(Class<T> type, Function<Settings, T> reader) {
        return settings.records().get(type, () -> reader.apply(settings));
    }

    /** The study as this person's site sees it. */
    public Study at(Participant person) {
        return sites.getOrDefault(SiteSections.key(person.attributes().getOrDefault(Participant.SITE, "")), this);
    }

    /** What the command line says in place of the study file. Its paths start at the working folder. */
    public record Overrides(
            @Nullable String input, @Nullable String output, List<String> assignments) {}

    private static Location folder(Settings settings, Location file, String key, @Nullable String override) {
        String path = settings.get(key, Values::text);
        if ((override == null ? path : override).isBlank()) {
            settings.problem(key, "no folder is named. Set it, or pass --" + key + " DIR");
        }
        return Location.of(override == null ? StudyFile.locate(file, path).path() : override);
    }

    /** Whether the study file has this section, and so asks for its step. */
    public boolean has(String section) {
        return settings.has(section);
    }

    /** This study, then each site's view of it. */
    public List<Study> withSites() {
        return Stream.concat(Stream.of(this), sites.values().stream()).toList();
    }

    /** Whether this site's own section has the setting. */
    public boolean overrides(String... path) {
        return settings.overrides(path);
    }

    public Location file() {
        return settings.file();
    }

    /** Where a path in the study file points. */
    public Location locate(String path) {
        return path.startsWith(PathSetting.IN_INPUT)
                ? input.resolve(path.substring(PathSetting.IN_INPUT.length()))
                : StudyFile.locate(settings.file(), path);
    }

    /** Reads the table at a setting's path, unless a word stands there. Its faults become those of the setting. */
    public void readTable(String key, String path, Consumer<Location> read) {
        try {
            if (PathSetting.isPath(path)) {
                Location file = locate(path);
                if (!file.exists()) {
                    throw InputException.inFile(file.path(), "there is no such file", "Correct the path");
                }
                read.accept(file);
            }
        } catch (InputException e) {
            settings.problem(key, String.valueOf(e.getMessage()));
        }
    }

    /** The settings in full, without the sections of the steps that do not run. */
    public String text(Set<String> unusedSections) {
        Config full = settings.merged()
                .withValue("input", ConfigValueFactory.fromAnyRef(input.path()))
                .withValue("output", ConfigValueFactory.fromAnyRef(output.path()));
        List<String> keys = new ArrayList<>(settings.paths());
        for (String name : full.getObject("sites").keySet()) {
            settings.paths().forEach(key -> keys.add(ConfigUtil.joinPath("sites", name) + "." + key));
        }
        for (String key : keys) {
            if (full.hasPath(key) && PathSetting.isPath(full.getString(key))) {
                full = full.withValue(
                        key,
                        ConfigValueFactory.fromAnyRef(
                                locate(full.getString(key)).path()));
            }
        }
        return StudyText.render(settings, full, key -> !unusedSections.contains(key));
    }
}
