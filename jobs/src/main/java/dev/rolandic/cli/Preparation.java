package dev.rolandic.cli;

import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.engine.Engine;
import dev.rolandic.group.MuStep;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.study.Cohort;
import dev.rolandic.study.Decision;
import dev.rolandic.study.Participant;
import dev.rolandic.study.RawFile;
import dev.rolandic.study.SideTables;
import dev.rolandic.study.Study;
import dev.rolandic.study.StudyChecks;
import dev.rolandic.subject.CohortChecks;
import dev.rolandic.subject.EmptyRuns;
import dev.rolandic.subject.SubjectJob;
import dev.rolandic.subject.Survey;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that is known before anything is written. Making one refuses a study whose input is wrong. */
record Preparation(
        Study study,
        Plan plan,
        List<Participant> cohort,
        List<RawFile> files,
        Survey survey,
        Map<Session, SubjectJob> bySession,
        List<String> warnings) {

    /**
     * What follows from the study file, its side files and the names of the recordings.
     *
     * @param wanted the cohort less those who are skipped
     */
    record Intent(SideTables tables, Plan plan, List<Participant> wanted) {
        static Intent of(Study study, @Nullable String until) {
            List<Participant> found = Cohort.find(study);
            SideTables tables = SideTables.read(study, found);
            Plan plan = new Plan(study, tables, until);
            List<Participant> wanted = tables.cohort().stream()
                    .filter(person -> !study.sources().skipped().contains(person.subject()))
                    .toList();
            StudyChecks.check(study, plan.asked(), wanted);
            if (found.isEmpty()) {
                study.settings().requireNoProblems();
            }
            requireWritable(study);
            return new Intent(tables, plan, wanted);
        }
    }

    static void requireWritable(Study study) {
        if (study.input().contains(study.output())) {
            throw InputException.inFile(
                    study.output().path(),
                    "the output folder lies in the input folder, which is never written to",
                    "Name a folder outside it with --output");
        }
        Lake.readOnly(study.output()).requireOurs();
    }

    static Preparation of(Study study, @Nullable String until, Engine engine, Survey.Options reading) {
        Intent intent = Intent.of(study, until);
        SideTables tables = intent.tables;
        Plan plan = intent.plan;
        Lake lake = Lake.readOnly(study.output());
        List<RawFile> files = intent.wanted.stream()
                .flatMap(person -> Stream.concat(person.files().stream(), Cohort.nirs(study, person).stream()))
                .distinct()
                .toList();
        Survey survey = Survey.of(files, lake, engine, reading, study.limits());
        CohortChecks checks = new CohortChecks(study, intent.wanted, survey);
        if (!study.imported().isOn()) {
            checks.check(tables.cohort(), plan.asked());
        }
        study.settings().requireNoProblems();
        Map<Session, SubjectJob> jobs = new LinkedHashMap<>();
        intent.wanted.forEach(person -> jobs.put(
                SubjectJob.sessionOf(person),
                new SubjectJob(study, person, survey, plan.subjectSteps(person), plan.running())));
        for (Decision decision : tables.decisions()) {
            // Where ICA must run first, the mu step makes this check.
            SubjectJob job = jobs.get(new Session(decision.subject(), decision.session()));
            if (job != null && job.isCurrent(lake, Table.DECOMPOSITIONS)) {
                MuStep.requireApplies(decision, lake);
            }
        }
        return new Preparation(
                study,
                plan,
                tables.cohort(),
                files,
                survey,
                jobs,
                Stream.of(tables.warnings(), checks.nearMisses(), EmptyRuns.warnings(study, intent.wanted, survey))
                        .flatMap(List::stream)
                        .toList());
    }

    List<SubjectJob> jobs() {
        return List.copyOf(bySession.values());
    }

    SubjectJob job(Session session) {
        return requireNonNull(bySession.get(session));
    }

    /** The fingerprint that the study gives a session's table. */
    String fingerprint(Session session, Table table) {
        return job(session).fingerprint(table);
    }
}
