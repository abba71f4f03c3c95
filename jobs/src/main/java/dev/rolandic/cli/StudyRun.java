package dev.rolandic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.engine.Engine;
import dev.rolandic.group.GroupRun;
import dev.rolandic.group.SubjectsTable;
import dev.rolandic.lake.Effort;
import dev.rolandic.lake.Fingerprint;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.report.Findings;
import dev.rolandic.report.Report;
import dev.rolandic.subject.Outcome;
import dev.rolandic.subject.SubjectJob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The main job: sessions on the executors, then the group steps, then the report. */
final class StudyRun {
    /** A session needs its epochs, their white copy or activations, and what is being written. */
    private static final int COPIES_OF_EPOCHS = 3;

    private static final long BYTES_BESIDE_EPOCHS = 200L << 20;

    private final Preparation prepared;
    private final Engine engine;
    private final Lake lake;

    StudyRun(Preparation prepared, Engine engine, Lake lake) {
        this.prepared = prepared;
        this.engine = engine;
        this.lake = lake;
    }

    Summary run(boolean prune) {
        Plan plan = prepared.plan();
        // Until this run ends, no summary may claim that the folder is whole.
        lake.delete(Summary.file(lake));
        prepared.survey().save(lake);
        lake.update(lake.root().resolve("study.conf"), plan.studyText().getBytes(UTF_8));
        List<Outcome> outcomes = new ArrayList<>(runSessions());
        prepared.cohort().stream()
                .map(SubjectJob::sessionOf)
                .filter(session -> !prepared.bySession().containsKey(session))
                .forEach(session ->
                        outcomes.add(Outcome.untried(session, Outcome.Status.EXCLUDED, "listed in recordings.skip")));
        if (prune) {
            prune(outcomes);
        }
        Set<Session> found = outcomes.stream().map(Outcome::session).collect(Collectors.toSet());
        Stream.of(Table.RECORDINGS, Table.FNIRS_CHANNELS)
                .flatMap(table -> lake.sessions(table).stream())
                .distinct()
                .filter(session -> !found.contains(session))
                .forEach(session -> outcomes.add(Outcome.untried(
                        session,
                        Outcome.Status.MISSING,
                        "its files are not in the input folder; --prune removes its stored results")));
        outcomes.sort(Comparator.comparing(Outcome::session));

        GroupRun group = new GroupRun(engine, lake, outcomes, plan.groupSteps(), prepared::fingerprint);
        Findings findings =
                new Findings(prepared.study(), plan.asked(), plan.studyText(), lake, outcomes, prepared.warnings());
        String everything = Fingerprint.of(List.of(
                group.fingerprints(),
                prepared.jobs().stream().map(SubjectJob::fingerprint).toList()));
        Report report = new Report(findings, everything);
        report.withdrawIfOutdated();
        group.removeOutdated();
        SubjectsTable.update(lake, prepared.cohort(), outcomes);
        List<Effort> efforts = new ArrayList<>(group.run(plan.running()));
        if (plan.running().contains(Report.STEP)) {
            efforts.add(report.write(engine));
        }
        return new Summary(outcomes, plan.running(), efforts, findings.warnings());
    }

    private List<Outcome> runSessions() {
        Lake shared = lake;
        List<Optional<Outcome>> reused = engine.onDriver(prepared.jobs(), job -> job.reuse(shared));
        List<SubjectJob> pending = IntStream.range(0, reused.size())
                .filter(i -> reused.get(i).isEmpty())
                .mapToObj(prepared.jobs()::get)
                .sorted(Comparator.comparingLong(SubjectJob::epochBytes).reversed())
                .toList();
        pending.stream()
                .findFirst()
                .ifPresent(largest -> engine.expect(COPIES_OF_EPOCHS * largest.epochBytes() + BYTES_BESIDE_EPOCHS));
        List<Outcome> computed = engine.onExecutors("Subjects", pending, job -> job.run(shared));
        return Stream.concat(reused.stream().flatMap(Optional::stream), computed.stream())
                .toList();
    }

    /** Removes every per-subject result that does not follow from this study's files and settings. */
    private void prune(List<Outcome> outcomes) {
        Map<Session, Outcome> bySession =
                outcomes.stream().collect(Collectors.toMap(Outcome::session, outcome -> outcome));
        for (Table table : Arrays.stream(Table.values())
                .filter(t -> t.schema().perSubject())
                .toList()) {
            for (Session session : lake.sessions(table)) {
                Outcome outcome = bySession.get(session);
                boolean keep = outcome != null
                        && (outcome.current().containsKey(table)
                                || (outcome.status() == Outcome.Status.INCLUDED
                                        && prepared.job(session).isCurrent(lake, table)));
                if (!keep) {
                    lake.remove(table, session);
                }
            }
        }
    }
}
