package dev.rolandic.pipeline;

import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RecordingSummary;
import dev.rolandic.cohort.Study;
import dev.rolandic.cohort.StudyPart;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.report.Contents;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** One subject matter, with its settings, checks, steps and part of the report. Nothing else in the pipeline knows it. */
public interface Analysis extends StudyPart {
    /** All its steps for one session, in order, whether or not the study asks for them. */
    default List<SessionStep> sessionSteps(Cohort cohort, Participant person) {
        return List.of();
    }

    /** All its steps across sessions, likewise. They run after every session step. */
    default List<GroupStep> groupSteps(Cohort cohort) {
        return List.of();
    }

    /** Steps that work on whichever tables the study makes, and so are planned and run after all others. Each one runs. */
    default List<GroupStep> summarySteps(Cohort cohort, Predicate<Table> made) {
        return List.of();
    }

    /** Sections that in this study only hold settings which it reads, and so do not ask for the step of their name. */
    default List<String> borrowedSections(Study study) {
        return List.of();
    }

    /** Tests settings against each other and against the participants table, and notes the faults in the settings. */
    default void check(Plan plan) {}

    /** The same against the recordings' headers. It is called only if some recording can be read. */
    default void checkHeaders(Preparation prepared) {}

    /** Why a recording with this header must fail its session, if it must. */
    default Optional<String> obstacle(Plan plan, Participant person, RecordingSummary recording) {
        return Optional.empty();
    }

    /** What a reader must know before trusting its numbers, in whole sentences. */
    default List<String> warnings(Findings findings) {
        return List.of();
    }

    /** Its findings in a sentence or two each, once its steps have run. */
    default List<Conclusion> conclusions(Findings findings) {
        return List.of();
    }

    /** Adds whatever results it has to the report. */
    default void report(Findings findings, Contents report) {}

    /** Scripts that this study's pages get in place of the report's own, by their path in the report's folder. */
    default Map<String, String> reportScripts(Study study) {
        return Map.of();
    }

    /** Its part of each session's page. */
    default Function<Session, List<SessionSection>> sessionPages(Findings findings) {
        return session -> List.of();
    }

    default List<Simulation> simulations() {
        return List.of();
    }
}
