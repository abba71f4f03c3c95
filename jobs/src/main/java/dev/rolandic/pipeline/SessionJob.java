package dev.rolandic.pipeline;

import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.RecordingSummary;
import dev.rolandic.cohort.Survey;
import dev.rolandic.engine.Engine;
import dev.rolandic.engine.Heap;
import dev.rolandic.engine.TimeLimit;
import dev.rolandic.engine.Worker;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.TryLaterException;
import dev.rolandic.storage.Fingerprint;
import dev.rolandic.storage.FullDisk;
import dev.rolandic.storage.Retries;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Takes one session through its steps, computing only what the lake does not hold under the right fingerprint. */
public final class SessionJob implements Serializable {
    private static final long serialVersionUID = 1L;
    /** A session holds its epochs, their white copy or activations, and what is being written. */
    private static final double COPIES_OF_EPOCHS = 2.5;

    private static final long BYTES_BESIDE_EPOCHS = 100L << 20;

    private final Session session;
    private final List<RawFile> files;

    private final List<SessionStep> running;

    private final TimeLimit timeLimit;
    private final @Nullable Outcome fromHeaders;
    private final Map<String, String> stamps = new TreeMap<>();
    private final long epochBytes;
    private final Map<Table, String> wanted = new EnumMap<>(Table.class);

    /** Works out the fingerprint of each table that the session could have, whether or not this run makes it. */
    SessionJob(Plan plan, Participant person, List<SessionStep> steps, Survey survey) {
        session = person.id();
        files = person.files();
        running = steps.stream()
                .filter(step -> plan.running().contains(step.name()))
                .toList();
        timeLimit = new TimeLimit(plan.study().limits().subjectSeconds());
        epochBytes = running.stream()
                .mapToLong(step -> step.bytes(files, survey, this::reads))
                .sum();
        List<RawFile> opened = opened(person, steps);
        fromHeaders = HeaderChecks.waiting(opened, survey)
                .map(reason -> Outcome.untried(person.id(), Outcome.Status.WAITING, reason))
                .or(() -> HeaderChecks.problem(opened, survey, plan, person)
                        .map(reason -> failed(plan.running().iterator().next(), reason)))
                .orElse(null);
        opened.forEach(file -> stamps.putAll(survey.summary(file).stamps()));
        for (SessionStep step : steps) {
            Stream<String> raw = step.opens(files).stream()
                    .map(input -> List.of(
                                    input.file().path(),
                                    input.file().block(),
                                    input.conditions(),
                                    survey.summary(input.file()).hash())
                            .toString());
            String fingerprint = step.fingerprint(
                    Stream.concat(raw, step.reads().stream().map(wanted::get)).toList());
            step.writes().forEach(table -> wanted.put(table, fingerprint));
        }
    }

    /** A session's recordings, then any other raw files that its steps open. */
    static List<RawFile> opened(Participant person, List<SessionStep> steps) {
        return Stream.concat(
                        person.files().stream(),
                        steps.stream()
                                .flatMap(step -> step.opens(person.files()).stream())
                                .map(SessionStep.RawInput::file))
                .distinct()
                .toList();
    }

    public Session session() {
        return session;
    }

    List<RawFile> files() {
        return files;
    }

    List<SessionStep> running() {
        return running;
    }

    public Set<Table> tables() {
        return wanted.keySet();
    }

    /** Whether a step of this run reads the table. */
    boolean reads(Table table) {
        return running.stream().anyMatch(step -> step.reads().contains(table));
    }

    /** The memory that it needs, as its headers foretell. */
    public long bytes() {
        return (long) (COPIES_OF_EPOCHS * epochBytes) + BYTES_BESIDE_EPOCHS;
    }

    /** The outcome, if it can be had without computing anything. */
    public Optional<Outcome> reuse(Lake lake) {
        return fromHeaders != null ? Optional.of(fromHeaders) : attempt(lake, false, new AtomicReference<>(""));
    }

    /**
     * What a run would do.
     *
     * @param outcome as far as can be told; a session with work to do is taken to be included
     * @param current for each step that it would reach, whether that would be reused
     */
    public record Forecast(Outcome outcome, Map<String, Boolean> current) {}

    public Forecast forecast(Lake lake) {
        Optional<Outcome> known = reuse(lake);
        return new Forecast(
                known.orElse(Outcome.untried(session, Outcome.Status.INCLUDED, "")),
                known.map(outcome ->
                                outcome.timings().stream().collect(Collectors.toMap(StepTiming::step, timing -> true)))
                        .orElseGet(() ->
                                running.stream().collect(Collectors.toMap(Step::name, step -> isCurrent(lake, step)))));
    }

    /** Lets the steps prepare what every session shares. */
    public void prepare(Engine engine, Lake lake) {
        running.forEach(step -> step.prepare(engine, lake));
    }

    /** Computes what is missing, inside an executor's task. */
    public Outcome run(Lake lake) {
        return Heap.own()
                .within(bytes(), () -> runInTime(lake))
                .orElseGet(() -> failed(
                        nextStep(lake),
                        tooLarge("its " + (epochBytes >> 20) + " MB of epochs need a heap of "
                                + Heap.megabytesFor(bytes()) + " MB, and there are "
                                + Heap.own().megabytes() + " MB")))
                .on(Worker.here());
    }

    private Outcome runInTime(Lake lake) {
        Lake turn = Retries.call(() -> lake.turnOf(session));
        AtomicReference<String> step = new AtomicReference<>(running.get(0).name());
        try {
            return timeLimit
                    .call(() -> attempt(turn, true, step).orElseThrow())
                    .orElseGet(() ->
                            failed(String.valueOf(step.get()), files.get(0).path() + ": " + timeLimit.exceeded()));
        } finally {
            boolean unused = Retries.call(turn::endTurn);
        }
    }

    private Optional<Outcome> attempt(Lake lake, boolean mayCompute, AtomicReference<String> step) {
        List<Attempt> attempts = new ArrayList<>();
        try {
            return Retries.call(() -> {
                attempts.clear();
                attempts.add(new Attempt(this, lake, step::set));
                return attempts.get(0).takeSteps(mayCompute);
            });
        } catch (TryLaterException e) {
            throw e;
        } catch (Exception | OutOfMemoryError e) {
            if (FullDisk.caused(e)) {
                throw e;
            }
            return Optional.of(attempts.get(0).end(Outcome.Status.FAILED, String.valueOf(step.get()), explain(e)));
        }
    }

    /** The outcome of a session whose executors died, even when it ran alone. */
    public Outcome lost(Lake lake) {
        return failed(
                nextStep(lake), tooLarge("every executor that took it on was lost, most likely for lack of memory"));
    }

    private String nextStep(Lake lake) {
        return running.stream()
                .filter(step -> !isCurrent(lake, step))
                .findFirst()
                .orElse(running.get(0))
                .name();
    }

    private Outcome failed(String step, String reason) {
        return new Outcome(
                session,
                Outcome.Status.FAILED,
                step,
                reason,
                Map.of(),
                List.of(),
                List.of(),
                null,
                new Tally(),
                List.of(),
                null);
    }

    private String tooLarge(String cause) {
        return files.get(0).path() + ": " + cause
                + ". Raise ROLANDIC_HEAP or the executors' memory, or set filter.resample.";
    }

    private String explain(Throwable failure) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return explain(failure.getCause());
        }
        if (failure instanceof InputException || failure instanceof UncheckedIOException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return tooLarge("memory ran out with " + (epochBytes >> 20) + " MB of epochs");
        }
        if (!Thread.currentThread().isInterrupted()) {
            LoggerFactory.getLogger(SessionJob.class).error("{} failed", session.label(), failure);
        }
        return "A bug in Rolandic: " + failure + ". Please report it with the log.";
    }

    void requireUnchangedFiles() {
        if (!RecordingSummary.unchanged(stamps)) {
            throw InputException.inFile(
                    files.get(0).path(),
                    "a file of this session changed while it was being read, or this executor cannot see it",
                    "Run again once it is complete and on shared storage");
        }
    }

    /** The fingerprint that this study's settings and files give a table. */
    public String fingerprint(Table table) {
        return requireNonNull(wanted.get(table));
    }

    /** The fingerprint of all its tables together. */
    public String fingerprint() {
        return Fingerprint.of(new TreeSet<>(wanted.values()));
    }

    boolean isCurrent(Lake lake, Step step) {
        return step.writes().stream().allMatch(table -> step.illustrations().contains(table) || isCurrent(lake, table));
    }

    public boolean isCurrent(Lake lake, Table table) {
        return lake.fingerprint(table, session).equals(Optional.of(fingerprint(table)));
    }
}
