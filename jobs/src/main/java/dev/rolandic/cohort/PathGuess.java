package dev.rolandic.cohort;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Infers from the recordings' paths which folders are people, groups, sites and sessions. */
final class PathGuess {
    private static final String NUMBER = "[-_ .]?\\d+[a-z]?";
    private static final Pattern PERSON = words(
            "(sub|subj|subject|participant|pp|vp|id|child|kid|patient|pat|pt)" + NUMBER + "|sub-.+|[sp][-_ ]?\\d{2,}");
    private static final Pattern SITE = words(
            ".*(site|school|schule|cent(er|re)|clinic|hospital|universit|campus).*|(.*[-_ ])?lab([-_ \\d].*|[a-z])?");
    private static final Pattern GROUP = words(".*(group|gruppe|cohort).*|(grp|arm|class|grade)[-_ ]?\\w{1,2}"
            + "|patients?|controls?|ctr?l|hc|healthy|cases?|adults?|child(ren)?|kids|infants?|young(er)?|old(er)?|elderly"
            + "|(fe)?males?|(wo)?men|boys|girls|pws|cws|fluent|sham|placebo|treatment|asd|adhd");
    private static final Pattern SESSION = words(
            "(ses|session|day|visit|week|time|wave)[-_ ]?\\w{1,2}|(pre|post)([-_ ]?test)?|baseline|follow[-_ ]?up");
    private static final Pattern NUMBERED =
            words("(?!run|block|rec|task|trial|test|part|file|data|eeg|nirs|ses|day|visit)"
                    + "\\p{L}{0,12}[-_ ]?\\d{1,4}(\\D.*)?");

    /** Each as its folders and then its file's name. All are equally long. */
    private final List<List<String>> paths;

    private final int last;
    private final int subjectLevel;

    PathGuess(List<List<String>> paths) {
        this.paths = paths;
        last = paths.get(0).size() - 1;
        subjectLevel = subjectLevel();
    }

    private static Pattern words(String expression) {
        return Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
    }

    private List<String> names(int level) {
        return paths.stream().map(path -> path.get(level)).distinct().toList();
    }

    private boolean all(int level, Pattern kind) {
        return names(level).stream().allMatch(kind.asMatchPredicate());
    }

    /** What the names of a level's folders say that they are, if that is not people. */
    private Optional<String> stated(int level) {
        // One folder named controls makes groups of its neighbours, unless those are numbered people.
        boolean group = all(level, GROUP)
                || (names(level).stream().anyMatch(GROUP.asMatchPredicate())
                        && names(level).size() <= Participant.MAX_GROUPS
                        && names(level).stream().noneMatch(name -> name.matches(".*\\d.*")));
        return Optional.ofNullable(
                all(level, PERSON)
                        ? null
                        : all(level, SITE)
                                ? Participant.SITE
                                : group ? Participant.GROUP : all(level, SESSION) ? "session" : null);
    }

    /** The level of the people's folders, or −1 if the files' names hold the ids. */
    private int subjectLevel() {
        int found = -1;
        boolean belowStated = false;
        for (int level = 0; level < last; level++) {
            int depth = level;
            int count = names(level).size();
            // A person's folder has a name that occurs once; a session's name recurs under several people.
            boolean unique = count
                    == paths.stream()
                            .map(path -> path.subList(0, depth + 1))
                            .distinct()
                            .count();
            boolean alone =
                    level == 0 && paths.get(0).get(last).contains(paths.get(0).get(0));
            if (all(level, PERSON)) {
                return level;
            } else if (stated(level).isPresent()) {
                belowStated = true;
            } else if (count > 1 ? unique || (belowStated && found < 0) : alone) {
                found = level;
            }
        }
        return found >= 0 && filesNamePeople(found) ? -1 : found;
    }

    /** Whether the files in folders with no number in their names, such as berlin/S001.edf, are numbered people. */
    private boolean filesNamePeople(int level) {
        if (names(level).stream().anyMatch(name -> name.matches(".*\\d.*"))) {
            return false;
        }
        List<String> stems = paths.stream().map(this::stem).toList();
        boolean ownNames = paths.stream()
                .noneMatch(path -> stem(path)
                        .toLowerCase(Locale.ROOT)
                        .contains(path.get(level).toLowerCase(Locale.ROOT)));
        return ownNames
                && (stems.stream().allMatch(stem -> PERSON.matcher(stem).lookingAt())
                        || (stems.stream().allMatch(NUMBERED.asMatchPredicate())
                                && stems.stream().noneMatch(stem -> stem.matches("\\d{4}\\D\\d\\d\\D.*"))
                                && stems.stream().distinct().count() == stems.size()
                                && stems.size() > names(level).size()));
    }

    private String stem(List<String> path) {
        return path.get(last).substring(0, path.get(last).lastIndexOf('.'));
    }

    static String extension(List<String> path) {
        String name = path.get(path.size() - 1);
        return name.substring(name.lastIndexOf('.')).toLowerCase(Locale.ROOT);
    }

    private String fileName() {
        List<String> stems = paths.stream()
                .map(path -> subjectLevel < 0
                        ? NameGuess.literal(stem(path))
                        : NameGuess.literal(stem(path))
                                .replaceFirst(Pattern.quote(path.get(subjectLevel)), "{subject}"))
                .toList();
        return (subjectLevel < 0 ? NameGuess.subject(stems) : NameGuess.run(stems)) + extension(paths.get(0));
    }

    /** Whether some id occurs in more than one folder of this level. */
    private boolean idsRecur(int level) {
        FilePattern name = FilePattern.parse(fileName());
        List<List<String>> pairs = paths.stream()
                .map(path -> List.of(
                        subjectLevel >= 0
                                ? path.get(subjectLevel)
                                : name.parts(path.get(last))
                                        .map(parts -> parts.get("subject"))
                                        .orElse(path.get(last)),
                        path.get(level)))
                .distinct()
                .toList();
        return pairs.stream().map(pair -> pair.get(0)).distinct().count() < pairs.size();
    }

    /** The part that each level of folders stands for; empty for none. */
    private List<String> parts() {
        List<String> parts = new ArrayList<>();
        List<Integer> unstated = new ArrayList<>();
        for (int level = 0; level < last; level++) {
            String part = "";
            if (level == subjectLevel) {
                part = "subject";
            } else if (names(level).size() > 1) {
                boolean below = subjectLevel >= 0 && level > subjectLevel;
                part = below ? "session" : stated(level).orElse(idsRecur(level) ? "session" : "");
                if (part.equals(Participant.GROUP) && idsRecur(level)) {
                    // Only a site can tell apart people who have the same id.
                    part = Participant.SITE;
                } else if (part.isEmpty()) {
                    unstated.add(0, level);
                }
            }
            parts.add(parts.contains(part) ? "" : part);
        }
        for (int level : unstated) {
            if (!parts.contains(Participant.GROUP) && names(level).size() <= Participant.MAX_GROUPS) {
                parts.set(level, Participant.GROUP);
            } else if (!parts.contains(Participant.SITE)) {
                parts.set(level, Participant.SITE);
            }
        }
        return parts;
    }

    String pattern() {
        List<String> parts = parts();
        StringBuilder pattern = new StringBuilder();
        for (int level = 0; level < last; level++) {
            pattern.append(
                            !parts.get(level).isEmpty()
                                    ? "{" + parts.get(level) + "}"
                                    : names(level).size() == 1
                                            ? NameGuess.literal(paths.get(0).get(level))
                                            : "*")
                    .append('/');
        }
        return pattern + fileName();
    }

    /** Whether the sites number their people alike. */
    boolean needsSitePrefix() {
        List<String> parts = parts();
        return IntStream.range(0, last).anyMatch(level -> parts.get(level).equals(Participant.SITE) && idsRecur(level));
    }
}
