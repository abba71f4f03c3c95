package dev.rolandic.subject;

import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.engine.Heap;
import dev.rolandic.engine.TimeLimit;
import dev.rolandic.engine.Worker;
import dev.rolandic.lake.Effort;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Step;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.TryLaterException;
import dev.rolandic.storage.Fingerprint;
import dev.rolandic.storage.FullDisk;
import dev.rolandic.storage.Retries;
import dev.rolandic.study.Cohort;
import dev.rolandic.study.Participant;
import dev.rolandic.study.RawFile;
import dev.rolandic.study.Study;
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
public final class SubjectJob implements Serializable {
    private static final long serialVersionUID = 1L;
    /** A session holds its epochs, their white copy or activations, and what is being written. */
    private static final double COPIES_OF_EPOCHS = 2.5;

    private static final long BYTES_BESIDE_EPOCHS = 100L << 20;
    /** Epochs that are only written pass through memory in batches. */
    private static final long STREAMED_BYTES = 256L << 20;

    private final Session session;
    private final List<RawFile> files;
    private final List<RawFile> nirsFiles;
    private final List<SubjectStep> running;
    private final Screening screening;
    private final TimeLimit timeLimit;
    private final @Nullable Outcome fromHeaders;
    private final Map<String, String> stamps = new TreeMap<>();
    private final long epochBytes;
    private final Map<Table, String> wanted = new EnumMap<>(Table.class);

    /**
     * Plans the session.
     *
     * @param steps all that exist, in order
     * @param running the names of those that this run takes
     */
    public SubjectJob(Study study, Participant person, Survey survey, List<SubjectStep> steps, Set<String> running) {
        Study site = study.at(person);
        session = sessionOf(person);
        files = person.files();
        nirsFiles = Cohort.nirs(study, person);
        this.running =
                steps.stream().filter(step -> running.contains(step.name())).toList();
        screening = new Screening(
                study.inclusion(), List.copyOf(study.cleaning().conditions().keySet()));
        timeLimit = new TimeLimit(study.limits().subjectSeconds());
        epochBytes = survey.epochBytes(person, site.cleaning());
        fromHeaders = HeaderChecks.waiting(allFiles(), survey)
                .map(reason -> Outcome.untried(sessionOf(person), Outcome.Status.WAITING, reason))
                .or(() -> HeaderChecks.problem(allFiles(), survey, Bandwidth.of(site, running), site.cleaning())
                        .map(reason -> failed(running.iterator().next(), reason)))
                .orElse(null);
        allFiles().forEach(file -> stamps.putAll(survey.facts(file).stamps()));
        for (SubjectStep step : steps) {
            List<RawFile> raw = step.raw() == SubjectStep.Raw.NONE
                    ? List.of()
                    : step.raw() == SubjectStep.Raw.NIRS ? nirsFiles : files;
            String fingerprint = step.fingerprint(Stream.concat(
                            raw.stream()
                                    .map(file -> List.of(
                                                    file.path(),
                                                    file.block(),
                                                    site.cleaning()
                                                            .in(file)
                                                            .conditions()
                                                            .keySet(),
                                                    survey.facts(file).hash())
                                            .toString()),
                            step.reads().stream().map(wanted::get))
                    .toList());
            step.writes().forEach(table -> wanted.put(table, fingerprint));
        }
    }

    public static Session sessionOf(Participant person) {
        return new Session(person.subject(), person.sessionName());
    }

    private List<RawFile> allFiles() {
        return Stream.concat(files.stream(), nirsFiles.stream()).distinct().toList();
    }

    public Session session() {
        return session;
    }

    List<RawFile> files() {
        return files;
    }

    List<RawFile> nirsFiles() {
        return nirsFiles;
    }

    List<SubjectStep> running() {
        return running;
    }

    Screening screening() {
        return screening;
    }

    Set<Table> tables() {
        return wanted.keySet();
    }

    /** Whether a step of this run reads the table. */
    boolean reads(Table table) {
        return running.stream().anyMatch(step -> step.reads().contains(table));
    }

    /** The memory that it needs, as its headers foretell. */
    public long bytes() {
        long held = reads(Table.EPOCHS) ? epochBytes : Math.min(epochBytes, STREAMED_BYTES);
        return (long) (COPIES_OF_EPOCHS * held) + BYTES_BESIDE_EPOCHS;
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
                known.map(outcome -> outcome.efforts().stream().collect(Collectors.toMap(Effort::step, effort -> true)))
                        .orElseGet(() ->
                                running.stream().collect(Collectors.toMap(Step::name, step -> isCurrent(lake, step)))));
    }

    /** Lets the steps prepare what every session shares. */
    public void prepare(Lake lake) {
        running.forEach(step -> step.prepare(lake));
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
                session, Outcome.Status.FAILED, step, reason, Map.of(), List.of(), List.of(), null, new Tally(), null);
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
            LoggerFactory.getLogger(SubjectJob.class).error("{} failed", session.label(), failure);
        }
        return "A bug in Rolandic: " + failure + ". Please report it with the log.";
    }

    void requireUnchangedFiles() {
        if (!Facts.unchanged(stamps)) {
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
        return step.writes().stream().allMatch(table -> isCurrent(lake, table));
    }

    public boolean isCurrent(Lake lake, Table table) {
        return lake.fingerprint(table, session).equals(Optional.of(fingerprint(table)));
    }
}
