package dev.rolandic.study;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.storage.Location;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A study file laid over the defaults. Faults are collected with their place, so that all are shown at once. */
public final class Settings {
    static final Config DEFAULTS =
            ConfigFactory.parseResources(Settings.class, "defaults.conf").resolve();

    /** Sections whose keys are the user's own names. */
    static final Set<String> OPEN = Set.of(
            "conditions",
            "sites",
            "recordings.entities",
            "channels.types",
            "channels.bad-in",
            "statistics.windows",
            "statistics.designs",
            "statistics.rematch-within",
            "responses.correct",
            "statistics.bands",
            "fnirs.coefficients",
            "features.bands",
            "epochs.preceded-by",
            "epochs.followed-by",
            "envelopes.bands",
            "erp.peaks",
            "erp-ica.templates");

    private final Location file;
    private final Config given;
    private final Config merged;
    private final Config own;
    private final Set<String> problems;
    private final Set<String> used = new HashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    Settings(Location file, Config given) {
        this(file, given, ConfigFactory.empty(), new LinkedHashSet<>());
    }

    private Settings(Location file, Config given, Config own, Set<String> problems) {
        this.file = file;
        this.given = given;
        this.own = own;
        this.problems = problems;
        merged = given.withFallback(DEFAULTS);
        checkKeys(given.root(), DEFAULTS.root(), "");
    }

    /** These settings under a site's section. Both note their faults in one list. */
    Settings under(Config section) {
        return new Settings(file, section.withFallback(given.withoutPath("sites")), section, problems);
    }

    /** Whether the site's own section has this setting. */
    boolean overrides(String... path) {
        return own.hasPath(ConfigUtil.joinPath(path));
    }

    private void checkKeys(ConfigObject section, ConfigObject known, String prefix) {
        for (String key : inOrder(section)) {
            ConfigValue value = requireNonNull(section.get(key));
            ConfigValue expected = known.get(key);
            if (expected == null) {
                problems.add(place(value) + ": " + prefix + key + " is not a setting. Did you mean "
                        + suggestion(prefix, key, known) + "?");
            } else if (expected instanceof ConfigObject inner) {
                if (!(value instanceof ConfigObject object)) {
                    problems.add(place(value) + ": " + prefix + key + " is a section. Write it as " + key + " { … }.");
                    // The settings inside it cannot even be looked for.
                    requireNoProblems();
                } else if (!OPEN.contains(prefix + key)) {
                    checkKeys(object, inner, prefix + key + ".");
                }
            }
        }
    }

    /** A setting of that very name in another section, or else the nearest name in this one. */
    private static String suggestion(String prefix, String key, ConfigObject known) {
        List<String> all =
                DEFAULTS.entrySet().stream().map(Map.Entry::getKey).sorted().toList();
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
    static List<String> inOrder(ConfigObject section) {
        return section.keySet().stream()
                .sorted(Comparator.<String>comparingInt(
                                key -> requireNonNull(section.get(key)).origin().lineNumber())
                        .thenComparing(key -> key))
                .toList();
    }

    Location file() {
        return file;
    }

    Config merged() {
        return merged;
    }

    Set<String> used() {
        return used;
    }

    boolean has(String section) {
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
    <T> T get(String key, Values.Reader<T> reader) {
        used.add(key);
        try {
            return reader.read(value(key));
        } catch (InputException e) {
            problem(key, String.valueOf(e.getMessage()));
            return reader.read(DEFAULTS.getValue(key));
        }
    }

    /** The entries of an open section in the file's order, without those that are off. */
    <T> Map<String, T> each(String key, Values.Reader<T> reader) {
        used.add(key);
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

    /** Notes what the user should know of how the settings were applied, in whole sentences. */
    void warn(String message) {
        warnings.add(message);
    }

    List<String> warnings() {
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
        if (source.contains("dev/rolandic/study/defaults.conf")) {
            return file + " (not set, so the default applies)";
        }
        return source.startsWith("--") || origin.lineNumber() < 1 ? source : source + ", line " + origin.lineNumber();
    }
}
