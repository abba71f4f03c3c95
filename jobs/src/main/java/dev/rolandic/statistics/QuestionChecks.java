package dev.rolandic.statistics;

import static java.util.Objects.requireNonNull;

import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.cohort.Study;
import dev.rolandic.stats.PermutationTest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tests a question against the participants table and the sessions that were found. */
public record QuestionChecks(Study study, List<Participant> cohort, StatisticsSettings statistics, Question question) {
    private void problem(String message) {
        study.settings().problem(Question.SECTION, question.name(), message);
    }

    private void warn(String message) {
        study.settings().warn(Question.SECTION + "." + question.name() + ": " + message + ".");
    }

    private String written(String key) {
        return question.model().written(key);
    }

    public void run() {
        Optional<String> fault = Stream.of(
                        question.model().variables(),
                        question.among().keySet(),
                        question.references().keySet())
                .flatMap(Collection::stream)
                .distinct()
                .flatMap(key -> columnFault(key).or(() -> valueFault(key)).stream())
                .findFirst();
        fault.ifPresentOrElse(this::problem, () -> design(Inquiry.of(question, cohort, statistics.conditions())));
    }

    private List<String> values(String key) {
        return key.equals(Question.SESSION)
                ? cohort.stream()
                        .map(Participant::sessionName)
                        .distinct()
                        .sorted()
                        .toList()
                : key.equals(Question.CONDITION)
                        ? statistics.conditions()
                        : cohort.stream()
                                .flatMap(person ->
                                        Stream.ofNullable(person.attributes().get(key)))
                                .distinct()
                                .sorted()
                                .toList();
    }

    private Optional<String> columnFault(String key) {
        Set<String> known = cohort.stream()
                .flatMap(person -> person.attributes().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        if (Question.WITHIN.contains(key)) {
            return Optional.of("the participants table has a column " + key
                            + ", but in a question that word means the study's own " + key + "s. Rename the column")
                    .filter(fault -> key.equals(Question.CONDITION) && known.contains(key));
        }
        if (!known.contains(key)) {
            return Optional.of("the participants table has no column " + written(key) + ". "
                    + (known.isEmpty()
                            ? "Name a table in recordings.participants"
                            : "Use condition, session or one of: " + Text.list(known))
                    + ". A column of the events table belongs in single-trials.model");
        }
        List<String> words =
                values(key).stream().filter(value -> !People.isNumber(value)).toList();
        boolean category = key.equals(Participant.GROUP)
                || key.equals(Participant.SITE)
                || question.model().factors().contains(key);
        if (!category && !words.isEmpty() && words.size() < values(key).size()) {
            return Optional.of("the column " + written(key) + " holds numbers, but also " + Text.list(words)
                    + ". Write numbers alone, or n/a; for categories, write factor(" + written(key) + ")");
        }
        return Optional.empty();
    }

    /** A condition may be a difference wave or a contrast of single trials, which the analysis checks. */
    private Optional<String> valueFault(String key) {
        if (question.references().containsKey(key) && !question.has(key)) {
            return Optional.of("reference names " + key + ", which is not in the model. Remove it");
        }
        return Stream.concat(
                        key.equals(Question.CONDITION)
                                ? Stream.empty()
                                : question.among().getOrDefault(key, List.of()).stream(),
                        Stream.ofNullable(question.references().get(key)))
                .filter(wanted -> values(key).stream().noneMatch(value -> Inquiry.matches(wanted, value)))
                .findFirst()
                .map(wanted -> "nobody has " + written(key) + " " + wanted + ". Use one of: " + Text.list(values(key)));
    }

    private void design(Inquiry inquiry) {
        Optional<String> single = Question.WITHIN.stream()
                .filter(key -> question.has(key) && inquiry.levelsOf(key).size() < 2)
                .findFirst();
        Optional<String> numeric = question.references().keySet().stream()
                .filter(key -> !inquiry.isCategory(key))
                .findFirst();
        if (single.isPresent() && !inquiry.members().isEmpty()) {
            problem("the model has " + single.get() + ", but only one " + single.get()
                    + " enters. Remove it from the model, or include more");
            return;
        }
        if (numeric.isPresent()) {
            problem(written(numeric.get()) + " holds numbers, so it has no reference. Write factor("
                    + written(numeric.get()) + ") in the model");
            return;
        }
        List<String> complete = withEverySession(inquiry);
        List<String> notes = new ArrayList<>(inquiry.leftOut().stream().toList());
        if (complete.size() < inquiry.members().size()) {
            Set<String> kept = Set.copyOf(complete);
            notes.add("Left out for not having all of the sessions " + Text.series(inquiry.levelsOf(Question.SESSION))
                    + ": "
                    + Text.list(inquiry.members().stream()
                            .filter(subject -> !kept.contains(subject))
                            .toList()));
        }
        for (List<String> term : question.tested()) {
            TermHypothesis hypothesis = new TermHypothesis(inquiry, term, "", statistics.permutations(), study.seed());
            Optional<String> fault = hypothesis.design(complete).fault();
            if (fault.isPresent()) {
                problem(String.join(
                        ". ", Stream.concat(fault.stream(), notes.stream()).toList()));
                return;
            }
            Sample sample = hypothesis.among(complete, complete);
            double floor = sample.test().map(PermutationTest::smallestP).orElse(0.0);
            if (floor > statistics.alpha()) {
                warn("with " + Text.count(sample.people(), "participant") + " the smallest possible p of "
                        + hypothesis.contrast().term() + " is " + Text.number(floor, 3)
                        + ", so it cannot be significant. Read its estimate and interval");
            }
            hypothesis.constant(complete).forEach(key -> warn(hypothesis.dropped(key)));
            cancelled(hypothesis, complete);
        }
        notes.forEach(this::warn);
        varying();
    }

    private List<String> withEverySession(Inquiry inquiry) {
        Map<String, Set<String>> sessions = cohort.stream()
                .collect(Collectors.groupingBy(
                        Participant::subject, Collectors.mapping(Participant::sessionName, Collectors.toSet())));
        return inquiry.members().stream()
                .filter(subject -> requireNonNull(sessions.get(subject))
                        .containsAll(inquiry.levels().getOrDefault(Question.SESSION, List.of())))
                .toList();
    }

    /** A user who adds age to a model of change may well think that the change is adjusted for it. */
    private void cancelled(TermHypothesis hypothesis, List<String> subjects) {
        List<String> fitted = hypothesis.design(subjects).terms().stream()
                .flatMap(List::stream)
                .toList();
        List<String> idle = question.between().stream()
                .filter(key ->
                        !fitted.contains(key) && !hypothesis.constant(subjects).contains(key))
                .map(this::written)
                .toList();
        if (!idle.isEmpty()) {
            String within =
                    hypothesis.term().stream().filter(Question.WITHIN::contains).collect(Collectors.joining(" * "));
            warn(hypothesis.contrast().term() + " is a contrast within each person, from which " + Text.series(idle)
                    + " cancels, so it is not adjusted for that. To adjust it, add " + idle.get(0) + " * " + within
                    + " to the model");
        }
    }

    private void varying() {
        if (question.among().getOrDefault(Question.SESSION, List.of()).size() == 1) {
            return;
        }
        question.between().stream()
                .filter(key -> cohort.stream()
                        .filter(person -> person.attributes().containsKey(key))
                        .collect(Collectors.groupingBy(
                                Participant::subject,
                                Collectors.mapping(person -> person.attributes().get(key), Collectors.toSet())))
                        .values()
                        .stream()
                        .anyMatch(own -> own.size() > 1))
                .forEach(key -> warn(written(key)
                        + " differs between a person's sessions. Of numbers the mean is used, and a word that differs counts as missing."
                        + " To use one session's value, name that session in among"));
    }
}
