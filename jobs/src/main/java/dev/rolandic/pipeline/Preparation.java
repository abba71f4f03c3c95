package dev.rolandic.pipeline;

import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Study;
import dev.rolandic.cohort.Survey;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Everything that is known before anything is written. Making one refuses a study whose input is wrong. */
public record Preparation(Plan plan, List<RawFile> files, Survey survey, Map<Session, SessionJob> bySession) {
    /** What follows from the study file, its side files and the names of the recordings. */
    public static Plan plan(Study study, List<Analysis> analyses, Optional<String> until) {
        Plan plan = new Plan(Cohort.find(study, analyses), analyses, until);
        if (plan.cohort().listed().isEmpty()) {
            study.settings().requireNoProblems();
        }
        requireWritable(study);
        return plan;
    }

    public static void requireWritable(Study study) {
        if (study.input().contains(study.output())) {
            throw InputException.inFile(
                    study.output().path(),
                    "the output folder lies in the input folder, which is never written to",
                    "Name a folder outside it with --output");
        }
        Lake.readOnly(study.output()).requireOurs();
    }

    /** Reads the headers too. */
    public static Preparation of(Plan plan, Engine engine, Survey.Options reading) {
        Study study = plan.study();
        List<Participant> people = plan.cohort().analysed();
        Map<Session, List<SessionStep>> steps =
                people.stream().collect(Collectors.toMap(Participant::id, plan::sessionSteps));
        List<RawFile> files = people.stream()
                .flatMap(person -> SessionJob.opened(person, requireNonNull(steps.get(person.id()))).stream())
                .distinct()
                .toList();
        Survey survey = Survey.of(files, Lake.readOnly(study.output()), engine, reading, study.limits());
        Map<Session, SessionJob> jobs = new LinkedHashMap<>();
        people.forEach(person ->
                jobs.put(person.id(), new SessionJob(plan, person, requireNonNull(steps.get(person.id())), survey)));
        Preparation prepared = new Preparation(plan, files, survey, jobs);
        if (study.modality().hasRecordings() && HeaderChecks.anyIsReadable(plan.cohort(), survey)) {
            plan.analyses().forEach(analysis -> analysis.checkHeaders(prepared));
        }
        study.settings().requireNoProblems();
        return prepared;
    }

    public Study study() {
        return plan.study();
    }

    /** What the user should know of the study file and the cohort, in whole sentences. */
    public List<String> warnings() {
        return study().settings().warnings();
    }

    public List<SessionJob> jobs() {
        return List.copyOf(bySession.values());
    }

    public SessionJob job(Session session) {
        return requireNonNull(bySession.get(session));
    }

    /** The fingerprint that the study gives a session's table. */
    public String fingerprint(Session session, Table table) {
        return job(session).fingerprint(table);
    }
}
