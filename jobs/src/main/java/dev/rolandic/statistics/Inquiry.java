package dev.rolandic.statistics;

import static java.util.Objects.requireNonNull;

import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A question put to a cohort.
 *
 * @param people with the model's columns and the site, each level spelt one way
 * @param members those whom it is about and who have all of these
 * @param lacking the others whom it may be about, each with the columns that they lack
 * @param levels of each category in the model, the reference first; a column of numbers has no entry
 * @param sessions those that are used; none for all
 */
public record Inquiry(
        Question question,
        People people,
        List<String> members,
        Map<String, List<String>> lacking,
        Map<String, List<String>> levels,
        List<String> sessions)
        implements Serializable {
    /** A category with more levels gets its F test alone. */
    private static final int MOST_LEVELS_FOR_PAIRS = 6;

    private static final Pattern BOUND = Pattern.compile("([<>]=?)\\s*(\\S+)");

    /** These names come before all others, so that post − pre and patient − control are estimated. */
    private static final Pattern REFERENCE =
            Pattern.compile("(?i)(pre|before|baseline|controls?|ctrl|healthy|hc|sham|placebo|fluent)([-_ ].*)?");

    public static Inquiry of(Question question, List<Participant> cohort, List<String> conditions) {
        List<Participant> used = cohort.stream()
                .filter(person -> admits(question, Question.SESSION, person.sessionName()))
                .toList();
        List<String> chosenBy = question.among().keySet().stream()
                .filter(key -> !Question.WITHIN.contains(key))
                .toList();
        List<String> modelled = Stream.concat(question.between().stream(), Stream.of(Participant.SITE))
                .distinct()
                .toList();
        People all = speltAlike(People.of(
                used, Stream.concat(modelled.stream(), chosenBy.stream()).toList()));
        boolean sites =
                !question.between().isEmpty() && all.values(Participant.SITE).size() > 1;
        List<String> needed = Stream.of(
                        question.between(), chosenBy, sites ? List.of(Participant.SITE) : List.<String>of())
                .flatMap(List::stream)
                .distinct()
                .toList();
        List<String> members = new ArrayList<>();
        Map<String, List<String>> lacking = new TreeMap<>();
        all.attributes().forEach((subject, own) -> {
            if (chosenBy.stream()
                    .allMatch(key -> !own.containsKey(key) || admits(question, key, all.attribute(subject, key)))) {
                if (all.hasAll(subject, needed)) {
                    members.add(subject);
                } else {
                    lacking.put(
                            subject,
                            needed.stream()
                                    .filter(key -> all.attribute(subject, key).isEmpty())
                                    .toList());
                }
            }
        });
        Set<String> asked = Set.copyOf(members);
        List<String> sessions = used.stream()
                .filter(person -> asked.contains(person.subject()))
                .map(Participant::sessionName)
                .distinct()
                .toList();
        Map<String, List<String>> levels = new TreeMap<>();
        for (String key : question.model().variables()) {
            if (key.equals(Question.CONDITION)) {
                levels.put(key, referenceFirst(question, key, narrowed(question, conditions)));
            } else if (key.equals(Question.SESSION)) {
                levels.put(key, referenceFirst(question, key, ordered(sessions.stream())));
            } else if (!all.isNumeric(key) || question.model().factors().contains(key)) {
                levels.put(
                        key,
                        referenceFirst(
                                question, key, ordered(members.stream().map(subject -> all.attribute(subject, key)))));
            }
        }
        return new Inquiry(
                question,
                all,
                List.copyOf(members),
                lacking,
                levels,
                question.among().containsKey(Question.SESSION) ? sessions : List.of());
    }

    /** "F" and "f" are one level. */
    private static People speltAlike(People people) {
        Map<List<String>, String> spellings = new HashMap<>();
        Map<String, Map<String, String>> attributes = new TreeMap<>();
        people.attributes().forEach((subject, own) -> {
            Map<String, String> alike = new TreeMap<>(own);
            alike.replaceAll((key, value) ->
                    spellings.computeIfAbsent(List.of(key, value.toLowerCase(Locale.ROOT)), first -> value));
            attributes.put(subject, alike);
        });
        return new People(attributes);
    }

    private static boolean admits(Question question, String column, String value) {
        List<String> wanted = question.among().getOrDefault(column, List.of());
        // Bounds narrow each other, as in [">= 18", "< 65"], while values are alternatives.
        return wanted.stream().allMatch(Inquiry::isBound)
                ? wanted.stream().allMatch(own -> matches(own, value))
                : wanted.stream().anyMatch(own -> matches(own, value));
    }

    static boolean isBound(String wanted) {
        Matcher bound = BOUND.matcher(wanted.strip());
        return bound.matches() && People.isNumber(bound.group(2));
    }

    /** Whether a value is the wanted word or number, or lies within a bound such as ">= 18". */
    static boolean matches(String wanted, String value) {
        if (wanted.equalsIgnoreCase(value) || !People.isNumber(value)) {
            return wanted.equalsIgnoreCase(value);
        }
        Matcher bound = BOUND.matcher(wanted.strip());
        if (!bound.matches() || !isBound(wanted)) {
            return People.isNumber(wanted) && Double.parseDouble(wanted) == Double.parseDouble(value);
        }
        double above = Double.parseDouble(value) - Double.parseDouble(bound.group(2));
        return above == 0
                ? bound.group(1).endsWith("=")
                : (above > 0) == bound.group(1).startsWith(">");
    }

    /** A name that is no condition of the study may be a difference wave or a contrast of single trials. */
    private static List<String> narrowed(Question question, List<String> conditions) {
        List<String> named = question.among().getOrDefault(Question.CONDITION, conditions);
        return Stream.concat(
                        conditions.stream().filter(own -> Question.Scope.allows(named, own)),
                        named.stream().filter(own -> conditions.stream().noneMatch(own::equalsIgnoreCase)))
                .toList();
    }

    private static List<String> ordered(Stream<String> values) {
        return values.distinct()
                .sorted(Comparator.comparing(
                                (String value) -> !REFERENCE.matcher(value).matches())
                        .thenComparingDouble(
                                value -> People.isNumber(value) ? Double.parseDouble(value) : Double.MAX_VALUE)
                        .thenComparing(String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    private static List<String> referenceFirst(Question question, String key, List<String> levels) {
        String reference = question.references().getOrDefault(key, "");
        return levels.stream()
                .sorted(Comparator.comparing(level -> !matches(reference, level)))
                .toList();
    }

    boolean isCategory(String key) {
        return levels.containsKey(key);
    }

    List<String> levelsOf(String key) {
        return requireNonNull(levels.get(key));
    }

    /** Who is left out for missing values, by name, as a sentence without its full stop. */
    Optional<String> leftOut() {
        Map<List<String>, List<String>> byColumns = new LinkedHashMap<>();
        lacking.forEach((subject, columns) ->
                byColumns.computeIfAbsent(columns, key -> new ArrayList<>()).add(subject));
        return Optional.of(byColumns.entrySet().stream()
                        .map(own -> "Left out for having no "
                                + own.getKey().stream()
                                        .map(question.model()::written)
                                        .collect(Collectors.joining(" or "))
                                + ": " + Text.list(own.getValue()))
                        .collect(Collectors.joining(". ")))
                .filter(text -> !text.isEmpty());
    }

    /**
     * Each tested term, in each of these conditions unless the model compares them. The F test of a category is followed
     * by each pair of its levels.
     */
    public List<Hypothesis> hypotheses(List<String> conditions, int permutations, long seed) {
        List<String> apart = question.has(Question.CONDITION)
                ? List.of("")
                : conditions.stream()
                        .filter(own -> admits(question, Question.CONDITION, own))
                        .toList();
        long own = Seeds.derive(seed, Question.SECTION, question.name());
        List<Hypothesis> all = new ArrayList<>();
        for (List<String> term : question.tested()) {
            apart.forEach(condition -> all.add(new TermHypothesis(this, term, condition, permutations, own)));
            pairs(term)
                    .forEach(pair -> apart.forEach(
                            condition -> all.add(new TermHypothesis(pair, term, condition, permutations, own))));
        }
        return all;
    }

    private List<Inquiry> pairs(List<String> term) {
        List<String> all = term.size() == 1 ? levels.getOrDefault(term.get(0), List.of()) : List.of();
        List<Inquiry> pairs = new ArrayList<>();
        for (int a = 0; all.size() > 2 && all.size() <= MOST_LEVELS_FOR_PAIRS && a < all.size(); a++) {
            for (String later : all.subList(a + 1, all.size())) {
                String key = term.get(0);
                List<String> pair = List.of(all.get(a), later);
                Map<String, List<String>> fewer = new TreeMap<>(levels);
                fewer.put(key, pair);
                pairs.add(new Inquiry(
                        question,
                        people,
                        members.stream()
                                .filter(subject ->
                                        Question.WITHIN.contains(key) || pair.contains(people.attribute(subject, key)))
                                .toList(),
                        lacking,
                        fewer,
                        sessions));
            }
        }
        return pairs;
    }
}
