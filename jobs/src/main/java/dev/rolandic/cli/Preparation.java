package dev.rolandic.cli;

import dev.rolandic.InputException;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Lease;
import dev.rolandic.study.Cohort;
import dev.rolandic.study.Participant;
import dev.rolandic.study.Study;
import dev.rolandic.study.StudyChecks;
import dev.rolandic.subject.Bandwidth;
import dev.rolandic.subject.CohortChecks;
import dev.rolandic.subject.SubjectJob;
import dev.rolandic.subject.Survey;
import java.util.List;

/** Everything that is known before anything is written. Making one refuses a study whose input is wrong. */
record Preparation(Study study, Plan plan, List<Participant> cohort, Survey survey, List<SubjectJob> jobs) {

    static Preparation of(Study study, Plan plan, Engine engine, boolean rehash) {
        StudyChecks.check(study, plan.asked());
        List<Participant> cohort = Cohort.find(study);
        if (cohort.isEmpty()) {
            study.settings().requireNoProblems();
        }
        Lake lake = Lake.readOnly(study.output());
        if (study.input().contains(study.output())) {
            throw InputException.inFile(
                    study.output().path(),
                    "the output folder lies in the input folder, which is never written to",
                    "Name a folder outside it with --output");
        }
        lake.requireOurs();
        Lease.requireFree(study.output());
        List<Participant> wanted = cohort.stream()
                .filter(person -> !study.skipped().contains(person.subject()))
                .toList();
        Survey survey = Survey.of(wanted, lake, engine, rehash);
        CohortChecks.check(study, cohort, survey, Bandwidth.of(study, plan.asked()));
        study.settings().requireNoProblems();
        return new Preparation(
                study,
                plan,
                cohort,
                survey,
                wanted.stream()
                        .map(person -> new SubjectJob(
                                study,
                                person,
                                survey,
                                plan.subjectSteps(study.cleaningOf(person.subject())),
                                plan.running()))
                        .toList());
    }
}
