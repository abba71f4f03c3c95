package dev.rolandic.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.storage.Location;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes settings back as a study file that gives the same run. */
public final class StudyText {
    private StudyText() {}

    /** The settings outside any section, then the sections that pass the test. */
    public static String render(Settings read, Config settings, Predicate<String> inUse) {
        StringBuilder text = new StringBuilder("# The settings of the last run in full, defaults included.\n");
        for (String key : Settings.inOrder(read.defaults().root())) {
            if (inUse.test(key)) {
                append(read, text, key, settings.getValue(key), key, "");
            }
        }
        return text.toString();
    }

    private static void append(
            Settings read, StringBuilder text, String key, ConfigValue value, String path, String indent) {
        String name = key.matches("[A-Za-z][\\w-]*") && !key.equals("include") ? key : ConfigUtil.quoteString(key);
        if (!(value instanceof ConfigObject section)) {
            text.append(indent + name + " = " + show(value) + "\n");
            return;
        }
        text.append((indent.isEmpty() ? "\n" : "") + indent + name + (section.isEmpty() ? " {}\n" : " {\n"));
        for (String inner :
                Settings.inOrder(read.isOpen(path) ? section : read.defaults().getObject(path))) {
            append(read, text, inner, requireNonNull(section.get(inner)), path + "." + inner, indent + "  ");
        }
        text.append(section.isEmpty() ? "" : indent + "}\n");
    }

    /** A line for each setting that differs between two rendered files. None if the first has been spoilt since. */
    public static List<String> differences(String before, String after) {
        Map<String, String> old;
        try {
            old = flat(before);
        } catch (ConfigException | InputException edited) {
            return List.of();
        }
        Map<String, String> now = flat(after);
        return Stream.concat(old.keySet().stream(), now.keySet().stream())
                .distinct()
                .sorted()
                .filter(key -> !Objects.equals(old.get(key), now.get(key)))
                .map(key -> key + ": " + old.getOrDefault(key, "unset") + " → " + now.getOrDefault(key, "unset"))
                .toList();
    }

    /** The study file that a run left in its output folder, over the defaults. Nothing that it names is opened. */
    public static Config saved(Location file, Config defaults) {
        try {
            return parse(new String(file.bytes(), UTF_8)).withFallback(defaults).resolve();
        } catch (ConfigException e) {
            throw InputException.inFile(
                    file.path(), "it has been spoilt since the run wrote it", "Run the study again");
        }
    }

    /** Nothing that we write has an include, and none that was added is followed. */
    private static Config parse(String text) {
        return ConfigFactory.parseString(text.replaceAll("(?m)^\\s*include\\s.*", ""));
    }

    private static Map<String, String> flat(String text) {
        return parse(text).entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> show(entry.getValue())));
    }

    public static String show(ConfigValue value) {
        if (value instanceof ConfigList list) {
            return list.stream().map(StudyText::show).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = Values.text(value);
        return text.matches("(?!null)-?[\\w.%]+([ -][\\w.%]+)?") ? text : ConfigUtil.quoteString(text);
    }
}
