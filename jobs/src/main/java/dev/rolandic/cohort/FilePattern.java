package dev.rolandic.cohort;

import dev.rolandic.InputException;
import dev.rolandic.format.Formats;
import dev.rolandic.storage.Location;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A path with named parts, such as {subject}/{subject}R{run}.edf. A name that recurs matches the same text again. */
final class FilePattern {
    private static final Pattern TOKEN = Pattern.compile("\\{([A-Za-z][\\w-]*)(?::([^{}/]+))?}|\\*+|[^{}*]+");

    private final String text;
    private final List<String> names = new ArrayList<>();

    /** What a part's listed values stand for, by the part's name, a slash and the value in lower case. */
    private final Map<String, String> meanings = new HashMap<>();

    /** The values that each part lists, under their new names. */
    private final Map<String, Set<String>> listed = new HashMap<>();

    /** For each depth, the expression of the path down to it. */
    private final List<Pattern> levels = new ArrayList<>();

    private FilePattern(String text) {
        this.text = text;
    }

    static FilePattern parse(String text) {
        FilePattern pattern = new FilePattern(text);
        if (text.isEmpty()) {
            return pattern;
        }
        StringJoiner expression = new StringJoiner("/");
        for (String level : text.replace('\\', '/').replaceFirst("^\\./", "").split("/", -1)) {
            if (level.isEmpty() || level.equals("..")) {
                throw new InputException("it leaves the input folder. Write the path from inside that folder");
            }
            expression.add(pattern.translate(Normalizer.normalize(level, Normalizer.Form.NFC)));
            pattern.levels.add(Pattern.compile(expression.toString(), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE));
        }
        return pattern;
    }

    /** This pattern, which must name the person unless it is empty. */
    FilePattern withSubject() {
        if (!isEmpty() && !names.contains("subject")) {
            throw new InputException("it has no {subject}. Put that where the person's id stands");
        }
        return this;
    }

    /** The named parts of a text that the whole pattern matches. */
    Optional<Map<String, String>> parts(String whole) {
        Matcher matcher = levels.get(levels.size() - 1).matcher(Normalizer.normalize(whole, Normalizer.Form.NFC));
        return !matcher.matches()
                ? Optional.empty()
                : Optional.of(names.stream().collect(Collectors.toMap(name -> name, name -> {
                    String value = matcher.group("p" + names.indexOf(name));
                    return meanings.getOrDefault(name + "/" + value.toLowerCase(Locale.ROOT), value);
                })));
    }

    /** The value to match in a choice such as ad=adults. */
    private String choice(String name, String written) {
        String[] sides = written.split("=", 2);
        if (sides.length == 2) {
            if (sides[1].isBlank()) {
                throw new InputException(written + " gives no new name. Write it like {group:ad=adults}");
            }
            meanings.put(name + "/" + sides[0].strip().toLowerCase(Locale.ROOT), sides[1].strip());
        }
        listed.computeIfAbsent(name, part -> new LinkedHashSet<>()).add(sides[sides.length - 1].strip());
        return sides[0].strip();
    }

    List<String> listed(String part) {
        return List.copyOf(listed.getOrDefault(part, Set.of()));
    }

    private String translate(String level) {
        StringBuilder expression = new StringBuilder();
        Matcher token = TOKEN.matcher(level);
        for (int at = 0; at < level.length(); at = token.end()) {
            if (!token.region(at, level.length()).lookingAt()) {
                throw new InputException("a brace does not enclose a name. Write named parts like {subject}");
            }
            if (token.group(1) == null) {
                expression.append(token.group().startsWith("*") ? "[^/]*" : Pattern.quote(token.group()));
                continue;
            }
            String name = token.group(1).toLowerCase(Locale.ROOT);
            if (names.contains(name)) {
                expression.append("\\k<p" + names.indexOf(name) + ">");
                continue;
            }
            String choices = token.group(2) == null
                    ? "[^/]+?"
                    : Arrays.stream(token.group(2).split("\\|", -1))
                            .map(choice -> Pattern.quote(choice(name, choice)))
                            .collect(Collectors.joining("|"));
            expression.append("(?<p" + names.size() + ">" + choices + ")");
            names.add(name);
        }
        return expression.toString();
    }

    boolean isEmpty() {
        return levels.isEmpty();
    }

    /** The matching files under a folder. Hidden ones, such as the "._" twins that macOS leaves, are passed over. */
    List<MatchedFile> find(Location folder) {
        return find(folder, companion -> {});
    }

    /** The same, naming the matches that are no recordings, such as tables of events beside recordings in CSV. */
    List<MatchedFile> find(Location folder, Consumer<String> passedOver) {
        List<MatchedFile> matches = new ArrayList<>();
        collect(folder, "", 0, matches);
        Map<Boolean, List<MatchedFile>> companions = matches.stream()
                .collect(Collectors.partitioningBy(
                        file -> Formats.isCompanion(file.entry().location())));
        companions.getOrDefault(true, List.of()).forEach(file -> passedOver.accept(file.path()));
        return companions.getOrDefault(false, List.of());
    }

    private void collect(Location folder, String prefix, int depth, List<MatchedFile> matches) {
        for (Location.Entry entry : folder.list()) {
            String path = prefix + entry.location().name();
            Matcher matcher = levels.get(depth).matcher(Normalizer.normalize(path, Normalizer.Form.NFC));
            if (entry.location().name().startsWith(".") || !matcher.matches()) {
                continue;
            }
            if (depth == levels.size() - 1) {
                matches.add(new MatchedFile(entry, path, parts(path).orElseThrow(), MatchedFile.NO_SIDECARS));
            } else if (entry.folder()) {
                collect(entry.location(), path + "/", depth + 1, matches);
            }
        }
    }

    @Override
    public String toString() {
        return text;
    }
}
