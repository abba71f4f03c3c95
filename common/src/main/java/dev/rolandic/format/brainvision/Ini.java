package dev.rolandic.format.brainvision;

import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.Limits;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The sections of a BrainVision header or marker file. Names are kept in lower case, since writers differ. */
final class Ini {
    private final String path;
    private final String title;
    private final Map<String, Map<String, String>> sections = new HashMap<>();

    Ini(InputFile file) {
        path = file.path();
        Map<String, String> section = new HashMap<>();
        String text = Decoding.file(Bytes.whole(file));
        title = text.lines().findFirst().orElse("");
        for (String raw : (Iterable<String>) text.lines()::iterator) {
            String line = raw.strip();
            int equals = line.indexOf('=');
            if (line.equalsIgnoreCase("[Comment]")) {
                break;
            }
            if (line.startsWith("[") && line.endsWith("]")) {
                section = sections.computeIfAbsent(
                        lower(line.substring(1, line.length() - 1)), name -> new LinkedHashMap<>());
            } else if (equals > 0 && !line.startsWith(";")) {
                // Merged marker files repeat their numbers, and each of those markers counts.
                String key = lower(line.substring(0, equals));
                section.put(
                        section.containsKey(key) ? key + "#" + section.size() : key,
                        line.substring(equals + 1).strip());
                Limits.require(path, "lines in one section", section.size(), Limits.EVENTS);
            }
        }
    }

    private static String lower(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    String path() {
        return path;
    }

    /** The first line. */
    String title() {
        return title;
    }

    Map<String, String> section(String name) {
        return sections.getOrDefault(lower(name), Map.of());
    }

    String text(String section, String key, String otherwise) {
        String value = section(section).getOrDefault(lower(key), "");
        return value.isEmpty() ? otherwise : value;
    }

    /** In capitals, for comparing with the names of choices. */
    String choice(String section, String key, String otherwise) {
        return text(section, key, otherwise).toUpperCase(Locale.ROOT);
    }

    /** A number that is 0 if it is not given. */
    long count(String section, String key) {
        double value = number(text(section, key, "0"), key);
        if (value < 0 || value != Math.rint(value)) {
            throw Bytes.damaged(path, key + " is " + value);
        }
        return (long) value;
    }

    double number(String text, String what) {
        return Decoding.number(text.replace(',', '.'))
                .orElseThrow(() -> Bytes.damaged(path, what + " is \"" + text + "\""));
    }

    /** The comma-separated fields of an entry, padded to so many. A comma inside a field is written \1. */
    static List<String> fields(String entry, int count) {
        String[] parts = entry.split(",", -1);
        return IntStream.range(0, count)
                .mapToObj(i -> i < parts.length ? parts[i].replace("\\1", ",").strip() : "")
                .toList();
    }
}
