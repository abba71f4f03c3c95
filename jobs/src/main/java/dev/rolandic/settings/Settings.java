package dev.rolandic.settings;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.storage.Location;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A study file laid over the defaults. Faults are collected with their place, so that all are shown at once. */
public final class Settings {

    private static final String DEFAULTS_ORIGIN = "Rolandic's defaults";

    private final Location file;
    private final Config defaults;
    private final Config given;
    private final Config merged;
    private final Config own;
    private final Set<String> problems;
    private final Set<String> warnings;
    private final Set<String> used = new HashSet<>();
    private final Set<String> open = new HashSet<>();
    private final Set<String> paths = new HashSet<>();
    private final Memo records = new Memo();

    /** Assignments are given as KEY=VALUE, and win over the file. */
    public Settings(Location file, List<String> assignments, Config defaults) {
        this(
                file,
                defaults,
                StudyFile.parse(file, assignments),
                ConfigFactory.empty(),
                new LinkedHashSet<>(),
                new LinkedHashSet<>());
    }

    private Settings(
            Location file, Config defaults, Config given, Config own, Set<String> problems, Set<String> warnings) {
        this.file = file;
        this.defaults = defaults;
        this.given = given;
        this.own = own;
        this.problems = problems;
        this.warnings = warnings;
        merged = given.withFallback(defaults);
        requireSections(given.root(), defaults.root(), "");
    }

    /** The defaults in these texts. They are parsed as one, so that their line numbers keep them in order. */
    public static Config defaults(List<String> texts) {
        return ConfigFactory.parseString(
                        String.join("\n", texts), ConfigParseOptions.defaults().setOriginDescription(DEFAULTS_ORIGIN))
                .resolve();
    }

    /** These settings under a site's section. Both note their faults in one list. */
    Settings under(Config section) {
        return new Settings(
                file, defaults, section.withFallback(given.withoutPath("sites")), section, problems, warnings);
    }

    /** Whether the site's own section has this setting. */
    public boolean overrides(String... path) {
        return own.hasPath(ConfigUtil.joinPath(path));
    }

    private void requireSections(ConfigObject section, ConfigObject known, String prefix) {
        section.forEach((key, value) -> {
            if (known.get(key) instanceof ConfigObject inner) {
                if (!(value instanceof ConfigObject object)) {
                    throw new InputException(
                            place(value) + ": " + prefix + key + " is a section. Write it as " + key + " { … }.");
                }
                requireSections(object, inner, prefix + key + ".");
            }
        });
    }

    /** Notes each key that is no setting. Every setting must have been read, since that shows which sections are open. */
    public void checkKeys() {
        checkKeys(given.root(), defaults.root(), "");
    }

    private void checkKeys(ConfigObject section, ConfigObject known, String prefix) {
        for (String key : inOrder(section)) {
            ConfigValue value = requireNonNull(section.get(key));
            ConfigValue expected = known.get(key);
            if (expected == null) {
                problems.add(place(value) + ": " + prefix + key + " is not a setting. Did you mean "
                        + suggestion(prefix, key, known) + "?");
            } else if (expected instanceof ConfigObject inner && !isOpen(prefix + key)) {
                checkKeys((ConfigObject) value, inner, prefix + key + ".");
            }
        }
    }

    /** Whether the keys at this path are the user's own names, as those of conditions are. */
    public boolean isOpen(String path) {
        return open.stream().anyMatch(section -> (path + ".").startsWith(section + "."));
    }

    /** A setting of that very name in another section, or else the nearest name in this one. */
    private String suggestion(String prefix, String key, ConfigObject known) {
        List<String> all =
                defaults.entrySet().stream().map(Map.Entry::getKey).sorted().toList();
        List<String> elsewhere = all.stream()
                .filter(path -> path.equals(key) || path.endsWith("." + key))
                .toList();
        return !elsewhere.isEmpty()
                ? String.join(" or ", elsewhere)
                : Text.nearest(key, known.keySet())
                        .map(name -> prefix + name)
                        .or(() -> Text.nearest(prefix + key, all))
                        .orElseThrow();
    }

    /** The keys as they stand in the file. */
    public static List<String> inOrder(ConfigObject section) {
        return section.keySet().stream()
                .sorted(Comparator.<String>comparingInt(
                                key -> requireNonNull(section.get(key)).origin().lineNumber())
                        .thenComparing(key -> key))
                .toList();
    }

    public Location file() {
        return file;
    }

    public Config merged() {
        return merged;
    }

    public Config defaults() {
        return defaults;
    }

    /** The keys that hold paths from the study file. */
    public Set<String> paths() {
        return paths;
    }

    /** The records that have been read from these settings. */
    public Memo records() {
        return records;
    }

    /** A path from the study file, or one of these words. */
    public String path(String key, String... words) {
        paths.add(key);
        return get(key, PathSetting.orWord(words));
    }

    public Set<String> used() {
        return used;
    }

    public boolean has(String section) {
        return given.hasPath(section);
    }

    /** Whether the setting's value follows from other settings. */
    public boolean isAuto(String key) {
        return Values.is(value(key), "auto");
    }

    private ConfigValue value(String key) {
        int dot = key.lastIndexOf('.');
        return requireNonNull(
                (dot < 0 ? merged.root() : merged.getObject(key.substring(0, dot))).get(key.substring(dot + 1)), key);
    }

    /** The setting, or its default after noting what is wrong with it. */
    public <T> T get(String key, Values.Reader<T> reader) {
        used.add(key);
        try {
            return reader.read(value(key));
        } catch (InputException e) {
            problem(key, String.valueOf(e.getMessage()));
            return reader.read(defaults.getValue(key));
        }
    }

    /** The entries of an open section in the file's order, without those that are off. */
    public <T> Map<String, T> each(String key, Values.Reader<T> reader) {
        used.add(key);
        open.add(key);
        ConfigObject section = merged.getObject(key);
        Map<String, T> entries = new LinkedHashMap<>();
        for (String name : inOrder(section)) {
            ConfigValue value = requireNonNull(section.get(name));
            try {
                if (!Values.is(value, "off")) {
                    entries.put(name, reader.read(value));
                }
            } catch (InputException e) {
                problem(key, name, String.valueOf(e.getMessage()));
            }
        }
        return entries;
    }

    /** Notes a fault of a setting: what is wrong, and after a full stop, what to do. */
    public void problem(String key, String message) {
        problems.add(place(value(key)) + ": " + key + ": " + message.replaceFirst("\\.?$", "."));
    }

    /** Notes a fault of one entry in an open section. */
    public void problem(String section, String name, String message) {
        problems.add(place(merged.getObject(section).getOrDefault(name, value(section))) + ": " + section + "." + name
                + ": " + message + ".");
    }

    /** Notes the names that are not known, comparing them in some form. */
    public void requireKnown(
            String key, Collection<String> named, Set<String> known, String kind, UnaryOperator<String> form) {
        Set<String> forms = known.stream().map(form).collect(Collectors.toSet());
        List<String> unknown = named.stream()
                .filter(name -> !forms.contains(form.apply(name)))
                .distinct()
                .toList();
        if (!unknown.isEmpty()) {
            problem(
                    key,
                    "there is no " + kind + " " + String.join(" or ", unknown) + ". Use one of: " + Text.list(known));
        }
    }

    /** Notes what the user should know of how the settings were applied, in whole sentences. */
    public void warn(String message) {
        warnings.add(message);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public void requireNoProblems() {
        if (!problems.isEmpty()) {
            throw new InputException(String.join("\n", problems));
        }
    }

    private String place(ConfigValue value) {
        ConfigOrigin origin = value.origin();
        // A section's origin lists every source that adds to it, the winning one first.
        String source =
                origin.description().replaceFirst("^merge of ", "").replaceFirst("(?s): \\d+(-\\d+)?(,.*)?$", "");
        if (source.contains(DEFAULTS_ORIGIN)) {
            return file + " (not set, so the default applies)";
        }
        return source.startsWith("--") || origin.lineNumber() < 1 ? source : source + ", line " + origin.lineNumber();
    }
}
