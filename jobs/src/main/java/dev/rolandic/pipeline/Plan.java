package dev.rolandic.pipeline;

import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which of the analyses' steps a study asks for, and which of those a run takes. */
public final class Plan {
    private static final Participant NOBODY = new Participant("", Optional.empty(), Map.of(), List.of());

    private final Cohort cohort;
    private final List<Analysis> analyses;
    private final Map<Analysis, List<Step>> offered = new HashMap<>();
    private final List<SessionStep> sessionSteps = new ArrayList<>();
    private final List<GroupStep> groupSteps = new ArrayList<>();
    private final Set<String> asked = new HashSet<>();
    private final Set<String> unusedSections = new HashSet<>();
    private final Set<String> running;

    /** Plans a run up to a step, or to its end, and notes in the settings whatever the analyses' checks find. */
    public Plan(Cohort cohort, List<Analysis> analyses, Optional<String> until) {
        this.cohort = cohort;
        this.analyses = analyses;
        for (Analysis analysis : analyses) {
            List<SessionStep> perSession = analysis.sessionSteps(cohort, NOBODY);
            List<GroupStep> across = analysis.groupSteps(cohort);
            sessionSteps.addAll(perSession);
            groupSteps.addAll(across);
            offered.put(
                    analysis,
                    Stream.<Step>concat(perSession.stream(), across.stream()).toList());
        }
        choose();
        for (Analysis analysis : analyses) {
            List<GroupStep> summaries = analysis.summarySteps(cohort, this::makes);
            groupSteps.addAll(summaries);
            summaries.forEach(step -> asked.add(step.name()));
            offered.merge(
                    analysis,
                    List.copyOf(summaries),
                    (own, more) -> Stream.concat(own.stream(), more.stream()).toList());
        }
        List<String> names = Stream.concat(steps().stream().map(Step::name), Stream.of(Report.STEP))
                .toList();
        if (until.filter(name -> !names.contains(name)).isPresent()) {
            throw new InputException(
                    "--until " + until.get() + ": this study has no such step. Use one of: " + Text.list(names) + ".");
        }
        running = new LinkedHashSet<>(names.subList(0, names.indexOf(until.orElse(Report.STEP)) + 1));
        analyses.forEach(analysis -> analysis.check(this));
    }

    /** Goes through the steps from the last, since a step is needed if one that runs reads its tables. */
    private void choose() {
        Set<String> borrowed = analyses.stream()
                .flatMap(analysis -> analysis.borrowedSections(study()).stream())
                .collect(Collectors.toSet());
        Request request = new Request(study(), borrowed, EnumSet.noneOf(Table.class));
        List<Step> all = new ArrayList<>(sessionSteps);
        all.addAll(groupSteps);
        Collections.reverse(all);
        for (Step step : all) {
            if (applies(step) && (step.isAskedFor(request) || !Collections.disjoint(step.writes(), request.read()))) {
                asked.add(step.name());
                request.read().addAll(step.reads());
            } else if (!applies(step) && request.has(step.name())) {
                study().settings()
                        .problem(
                                step.name(),
                                "this step does not apply to "
                                        + study().modality().description() + ". Remove the section");
            } else {
                unusedSections.addAll(step.declaration().sections());
            }
        }
        unusedSections.removeAll(borrowed);
        all.stream()
                .filter(this::isAsked)
                .forEach(step -> unusedSections.removeAll(step.declaration().sections()));
    }

    private boolean applies(Step step) {
        return step.declaration().modalities().contains(study().modality());
    }

    private boolean isAsked(Step step) {
        return asked.contains(step.name());
    }

    public Study study() {
        return cohort.study();
    }

    public Cohort cohort() {
        return cohort;
    }

    List<Analysis> analyses() {
        return analyses;
    }

    /** The steps that the study asks for, in order, whether or not this run stops before them. Session steps are nobody's. */
    public List<Step> steps() {
        return Stream.<Step>concat(sessionSteps.stream(), groupSteps.stream())
                .filter(this::isAsked)
                .toList();
    }

    /** Those of one analysis. */
    List<Step> stepsOf(Analysis analysis) {
        return requireNonNull(offered.get(analysis)).stream()
                .filter(this::isAsked)
                .toList();
    }

    /** The group steps among them. */
    public List<GroupStep> groupSteps() {
        return groupSteps.stream().filter(this::isAsked).toList();
    }

    /** Every step that could apply to this session, so that results which the study no longer asks for stay known. */
    public List<SessionStep> sessionSteps(Participant person) {
        return analyses.stream()
                .flatMap(analysis -> analysis.sessionSteps(cohort, person).stream())
                .filter(this::applies)
                .toList();
    }

    /** Whether a step that the study asks for writes this table. */
    public boolean makes(Table table) {
        return steps().stream().anyMatch(step -> step.writes().contains(table));
    }

    /** How many of those steps open a session's recordings, and so can use their events. */
    public long readersOfRecordings() {
        RawFile any = RawFile.alone(study().file());
        return sessionSteps.stream()
                .filter(step -> isAsked(step)
                        && step.opens(List.of(any)).stream()
                                .anyMatch(input -> input.file().equals(any)))
                .count();
    }

    /** The names of the steps that this run takes, in order. */
    public Set<String> running() {
        return running;
    }

    /** The study file as it was used. */
    public String studyText() {
        return study().text(unusedSections);
    }
}
