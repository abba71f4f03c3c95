package dev.rolandic.pipeline;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the report is written from. */
public record Findings(Plan plan, Lake lake, List<Outcome> outcomes) {
    private static final int MOST_NAMED = 10;

    public Study study() {
        return plan.study();
    }

    public List<Outcome> with(Outcome.Status status) {
        return outcomes.stream().filter(outcome -> outcome.status() == status).toList();
    }

    /** What was done to the included sessions. */
    public Tally tally() {
        return Tally.sum(with(Outcome.Status.INCLUDED).stream().map(Outcome::tally));
    }

    /** Nothing if something holds for every included session; otherwise for how many it does, after a space. */
    public String inSessions(long count) {
        int all = with(Outcome.Status.INCLUDED).size();
        return count >= all ? "" : " in " + count + " of " + Text.count(all, "session");
    }

    /** Whether the study asks for the step that writes this table. */
    public boolean has(Table table) {
        return plan.makes(table);
    }

    /** Whether a group table is there, which it is not if the run stopped before it. */
    public boolean isMade(Table table) {
        return lake.fingerprint(table).isPresent();
    }

    /** A group table's rows; none if the study does not ask for it, or the run stopped before it. */
    public List<Row> rows(Table table) {
        return isMade(table) ? lake.read(table) : List.of();
    }

    /** The notes in some group tables, where those are warnings. */
    public List<String> notes(Table... tables) {
        return Arrays.stream(tables)
                .flatMap(table -> rows(table).stream())
                .filter(row -> row.has(NOTE))
                .map(row -> row.text(NOTE))
                .toList();
    }

    /** Whether the group steps had anything to work on. */
    boolean hasResults() {
        return !with(Outcome.Status.INCLUDED).isEmpty() || !study().modality().hasRecordings();
    }

    /** How many people are included. */
    public long people() {
        return with(Outcome.Status.INCLUDED).stream()
                .map(outcome -> outcome.session().subject())
                .distinct()
                .count();
    }

    /** Whether anyone has more than one session. */
    boolean hasRepeatedSessions() {
        return outcomes.stream()
                        .map(outcome -> outcome.session().subject())
                        .distinct()
                        .count()
                < outcomes.size();
    }

    /** The findings in words, with the answers to planned questions first. */
    public List<Conclusion> conclusions() {
        return !hasResults()
                ? List.of()
                : plan.analyses().stream()
                        .flatMap(analysis -> analysis.conclusions(this).stream())
                        .sorted(Comparator.comparing(Conclusion::standing))
                        .toList();
    }

    /** What a reader must know before trusting the numbers, once the group steps have run. */
    public List<String> allWarnings() {
        return Stream.concat(warnings().stream(), analysisWarnings().stream())
                .distinct()
                .toList();
    }

    List<String> analysisWarnings() {
        return plan.analyses().stream()
                .flatMap(analysis -> analysis.warnings(this).stream())
                .toList();
    }

    /** Those about the input and the sessions. Subjects with the same warning share one line. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>(study().settings().warnings());
        if (!hasResults()) {
            warnings.add("No subject is included, so there are no group results.");
        }
        Map<String, List<String>> bySubject = new LinkedHashMap<>();
        outcomes.forEach(outcome -> outcome.warnings().stream()
                .distinct()
                .forEach(warning -> bySubject
                        .computeIfAbsent(warning, w -> new ArrayList<>())
                        .add(outcome.session().label())));
        bySubject.forEach((warning, subjects) -> warnings.add((subjects.size() > MOST_NAMED
                        ? Text.list(subjects.subList(0, MOST_NAMED / 2)) + " and " + (subjects.size() - MOST_NAMED / 2)
                                + " more"
                        : Text.list(subjects))
                + ": " + warning + "."));
        return warnings;
    }

    /** The methods text, with one paragraph for each analysis that ran. */
    public List<String> methods(String release) {
        String opening = "The analysis was run with Rolandic " + release + ".";
        if (!hasResults()) {
            return List.of(opening + " No subject was included, so there is no analysis to describe.");
        }
        Stream<String> paragraphs = plan.analyses().stream()
                .map(analysis -> plan.stepsOf(analysis).stream()
                        .map(step -> step.methods(this))
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(" ")));
        return Stream.concat(Stream.of(opening), paragraphs.filter(text -> !text.isEmpty()))
                .toList();
    }
}
