package dev.rolandic.settings;

import dev.rolandic.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Settings that hold a file's path, or a word in its place. */
public final class PathSetting {
    public static final String AUTO = "auto";
    public static final String OFF = "off";
    public static final String STANDARD = "standard";

    /** Begins a table's or layout's path that starts at the input folder instead of the study file. */
    public static final String IN_INPUT = "{input}/";

    private PathSetting() {}

    public static Values.Reader<String> orWord(String... words) {
        return value -> {
            if (Arrays.stream(words).anyMatch(word -> Values.is(value, word))) {
                return Values.text(value).strip().toLowerCase(Locale.ROOT);
            }
            if (!isPath(Values.text(value)) || Values.text(value).isBlank()) {
                throw new InputException(
                        "this is not a choice here. Write a file's path, or " + String.join(" or ", words));
            }
            return Values.text(value);
        };
    }

    public static boolean isPath(String setting) {
        return !List.of(AUTO, OFF, STANDARD).contains(setting.strip().toLowerCase(Locale.ROOT));
    }
}
