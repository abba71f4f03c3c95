package dev.rolandic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupRun;
import dev.rolandic.pipeline.Outcome;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.pipeline.Report;
import dev.rolandic.pipeline.SessionJob;
import dev.rolandic.pipeline.StepTiming;
import dev.rolandic.pipeline.SummaryTables;
import dev.rolandic.storage.Fingerprint;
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
        plan.cohort().listed().stream()
                .map(Participant::id)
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
                    List.of(),
                    Changes.since(lake, outcomes, plan.studyText()),
                    heldBack);
        }
        if (prune) {
            outcomes.removeIf(outcome -> outcome.status() == Outcome.Status.MISSING);
            prune(outcomes);
        }
        Changes changes = Changes.since(lake, outcomes, plan.studyText());
        lake.update(lake.root().resolve("study.conf"), plan.studyText().getBytes(UTF_8));

        SummaryTables summaries = new SummaryTables(plan.cohort().listed(), outcomes);
        GroupRun group = new GroupRun(
                engine, lake, outcomes, plan.groupSteps(), prepared::fingerprint, summaries.fingerprints());
        Findings findings = new Findings(plan, lake, outcomes);
        String everything = Fingerprint.of(List.of(
                new TreeSet<>(group.fingerprints().values()),
                prepared.jobs().stream().map(SessionJob::fingerprint).toList()));
        Report report = new Report(findings, everything, Rolandic.version());
        report.withdrawIfOutdated();
        group.removeOutdated();
        summaries.update(lake);
        List<StepTiming> timings = new ArrayList<>(group.run(plan.running()));
        if (plan.running().contains(Report.STEP)) {
            timings.add(report.write(engine));
        }
        return new Summary(
                outcomes,
                plan.running(),
                timings,
                findings.allWarnings(),
                plan.running().contains(Report.STEP) ? findings.conclusions() : List.of(),
                changes,
                Optional.empty());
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
        double limit = prepared.study().limits().absentShare().orElse(1.0);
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
        List<SessionJob> pending = IntStream.range(0, reused.size())
                .filter(i -> reused.get(i).isEmpty())
                .mapToObj(prepared.jobs()::get)
                .sorted(Comparator.comparingLong(SessionJob::bytes).reversed())
                .toList();
        pending.stream().findFirst().ifPresent(job -> job.prepare(engine, shared));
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
