package dev.rolandic.study;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Writes settings back as a study file that gives the same run. */
final class StudyText {
    private StudyText() {}

    /** The settings outside any section, then the sections that pass the test. */
    static String render(Config settings, Predicate<String> inUse) {
        StringBuilder text = new StringBuilder("# The settings of the last run in full, defaults included.\n");
        for (String key : Settings.inOrder(Settings.DEFAULTS.root())) {
            if (inUse.test(key)) {
                append(text, key, settings.getValue(key), key, "");
            }
        }
        return text.toString();
    }

    private static void append(StringBuilder text, String key, ConfigValue value, String path, String indent) {
        String name = key.matches("[A-Za-z][\\w-]*") && !key.equals("include") ? key : ConfigUtil.quoteString(key);
        if (!(value instanceof ConfigObject section)) {
            text.append(indent + name + " = " + show(value) + "\n");
            return;
        }
        text.append((indent.isEmpty() ? "\n" : "") + indent + name + (section.isEmpty() ? " {}\n" : " {\n"));
        for (String inner :
                Settings.inOrder(Settings.OPEN.contains(path) ? section : Settings.DEFAULTS.getObject(path))) {
            append(text, inner, requireNonNull(section.get(inner)), path + "." + inner, indent + "  ");
        }
        text.append(section.isEmpty() ? "" : indent + "}\n");
    }

    static String show(ConfigValue value) {
        if (value instanceof ConfigList list) {
            return list.stream().map(StudyText::show).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = Values.text(value);
        return text.matches("(?!null)-?[\\w.%]+([ -][\\w.%]+)?") ? text : ConfigUtil.quoteString(text);
    }
}
