package dev.rolandic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.Text;
import dev.rolandic.engine.Engine;
import dev.rolandic.group.GroupRun;
import dev.rolandic.group.SubjectsTable;
import dev.rolandic.lake.Effort;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.report.Findings;
import dev.rolandic.report.Report;
import dev.rolandic.storage.Fingerprint;
import dev.rolandic.subject.Outcome;
import dev.rolandic.subject.SubjectJob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The main job: sessions on the executors, then the group steps, then the report. */
final class StudyRun {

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
        prepared.survey().save(lake);
        List<Outcome> outcomes = new ArrayList<>(runSessions());
        prepared.cohort().stream()
                .map(SubjectJob::sessionOf)
                .filter(session -> !prepared.bySession().containsKey(session))
                .forEach(session ->
                        outcomes.add(Outcome.untried(session, Outcome.Status.EXCLUDED, "listed in recordings.skip")));
        Set<Session> stored = storedSessions();
        outcomes.addAll(missing(stored, outcomes));
        outcomes.sort(Comparator.comparing(Outcome::session));
        Optional<String> heldBack = tooManyAbsent(outcomes, stored);
        if (heldBack.isPresent()) {
            return new Summary(
                    outcomes,
                    plan.running(),
                    List.of(),
                    prepared.warnings(),
                    Changes.since(lake, outcomes, plan.studyText()),
                    heldBack);
        }
        if (prune) {
            outcomes.removeIf(outcome -> outcome.status() == Outcome.Status.MISSING);
            prune(outcomes);
        }
        Changes changes = Changes.since(lake, outcomes, plan.studyText());
        lake.update(lake.root().resolve("study.conf"), plan.studyText().getBytes(UTF_8));

        List<Row> subjects = SubjectsTable.rows(prepared.cohort(), outcomes);
        GroupRun group = new GroupRun(
                engine, lake, outcomes, plan.groupSteps(), prepared::fingerprint, Fingerprint.of(subjects));
        Findings findings = new Findings(
                prepared.study(),
                plan.asked(),
                plan.studyText(),
                lake,
                outcomes,
                prepared.warnings(),
                plan.decisions());
        String everything = Fingerprint.of(List.of(
                new TreeSet<>(group.fingerprints().values()),
                prepared.jobs().stream().map(SubjectJob::fingerprint).toList()));
        Report report = new Report(findings, everything, Rolandic.version());
        report.withdrawIfOutdated();
        group.removeOutdated();
        SubjectsTable.update(lake, subjects);
        List<Effort> efforts = new ArrayList<>(group.run(plan.running()));
        if (plan.running().contains(Report.STEP)) {
            efforts.add(report.write(engine));
        }
        return new Summary(outcomes, plan.running(), efforts, findings.allWarnings(), changes, Optional.empty());
    }

    private Set<Session> storedSessions() {
        return Stream.of(Table.RECORDINGS, Table.FNIRS_CHANNELS)
                .flatMap(table -> lake.sessions(table).stream())
                .collect(Collectors.toSet());
    }

    private static List<Outcome> missing(Set<Session> stored, List<Outcome> outcomes) {
        Set<Session> found = outcomes.stream().map(Outcome::session).collect(Collectors.toSet());
        return stored.stream()
                .filter(session -> !found.contains(session))
                .map(session -> Outcome.untried(
                        session,
                        Outcome.Status.MISSING,
                        "its files are not in the input folder; --prune removes its stored results"))
                .toList();
    }

    /** Someone who is waiting counts as absent if they have been here before, and otherwise not at all. */
    private Optional<String> tooManyAbsent(List<Outcome> outcomes, Set<Session> stored) {
        List<Outcome.Status> counted = outcomes.stream()
                .filter(outcome -> outcome.status() != Outcome.Status.WAITING || stored.contains(outcome.session()))
                .map(Outcome::status)
                .toList();
        long absent = counted.stream()
                .filter(status -> status != Outcome.Status.INCLUDED && status != Outcome.Status.EXCLUDED)
                .count();
        double limit = prepared.study().limits().absentShare();
        return absent <= limit * counted.size() + 1e-9
                ? Optional.empty()
                : Optional.of(
                        absent + " of " + Text.count(counted.size(), "subject")
                                + " failed or are missing, which is more than limits.absent, " + Text.percent(limit)
                                + ". Any earlier group results and report stand, and nothing was pruned. Bring the subjects back, or run once with --set limits.absent=off.");
    }

    private List<Outcome> runSessions() {
        Lake shared = lake;
        List<Optional<Outcome>> reused = engine.onDriver(prepared.jobs(), job -> job.reuse(shared));
        List<SubjectJob> pending = IntStream.range(0, reused.size())
                .filter(i -> reused.get(i).isEmpty())
                .mapToObj(prepared.jobs()::get)
                .sorted(Comparator.comparingLong(SubjectJob::bytes).reversed())
                .toList();
        pending.stream().findFirst().ifPresent(job -> engine.alone(() -> job.prepare(shared)));
        List<Outcome> computed =
                engine.onExecutors("Subjects", pending, 1, job -> job.run(shared), job -> job.lost(shared));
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
                                || outcome.status() == Outcome.Status.WAITING
                                || (outcome.status() == Outcome.Status.INCLUDED
                                        && prepared.job(session).isCurrent(lake, table)));
                if (!keep) {
                    lake.remove(table, session);
                }
            }
        }
    }
}
