package dev.rolandic.subject;

import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.lake.Effort;
import dev.rolandic.lake.Fingerprint;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.RowSource;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Step;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.TryLaterException;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.Cohort;
import dev.rolandic.study.Participant;
import dev.rolandic.study.RawFile;
import dev.rolandic.study.Study;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Takes one session through its steps, computing only what the lake does not hold under the right fingerprint. */
public final class SubjectJob implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Session session;
    private final List<RawFile> files;
    private final List<RawFile> nirsFiles;
    private final List<SubjectStep> steps;
    private final Set<String> running;
    private final Screening screening;
    private final String problem;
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
        session = sessionOf(person);
        files = person.files();
        nirsFiles = Cohort.nirs(study, person);
        this.steps = steps;
        this.running = running;
        screening = new Screening(
                study.inclusion(), List.copyOf(study.cleaning().conditions().keySet()));
        epochBytes = survey.epochBytes(person, study.cleaning());
        problem = problem(survey, Bandwidth.of(study, running), study.cleaning());
        allFiles().forEach(file -> stamps.putAll(survey.facts(file).stamps()));
        for (SubjectStep step : steps) {
            List<RawFile> raw = step.raw() == SubjectStep.Raw.NONE
                    ? List.of()
                    : step.raw() == SubjectStep.Raw.NIRS ? nirsFiles : files;
            String fingerprint = step.fingerprint(Stream.concat(
                            raw.stream()
                                    .map(file -> file.path() + " "
                                            + survey.facts(file).hash()),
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

    /** What the headers alone show to be wrong; empty if nothing. */
    private String problem(Survey survey, Bandwidth bandwidth, Cleaning cleaning) {
        Map<String, String> pathsByHash = new HashMap<>();
        for (RawFile file : allFiles()) {
            Facts facts = survey.facts(file);
            Optional<String> tooSlow = bandwidth.problem(facts.channels(), cleaning);
            String twin = pathsByHash.put(facts.hash(), file.path());
            if (!facts.problem().isEmpty()) {
                return facts.problem();
            } else if (tooSlow.isPresent()) {
                return file.path() + ": " + bandwidth.key() + ": " + tooSlow.get() + ".";
            } else if (twin != null) {
                return file.path() + ": this is a copy of " + twin
                        + ", so its trials would count twice. Remove one of them.";
            }
        }
        return "";
    }

    public Session session() {
        return session;
    }

    public long epochBytes() {
        return epochBytes;
    }

    /** The outcome, if it can be had without computing anything. */
    public Optional<Outcome> reuse(Lake lake) {
        return new Pass(lake).through(false);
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
                                steps.stream().collect(Collectors.toMap(Step::name, step -> isCurrent(lake, step)))));
    }

    private boolean isCurrent(Lake lake, Step step) {
        return step.writes().stream().allMatch(table -> isCurrent(lake, table));
    }

    public Outcome run(Lake lake) {
        return new Pass(lake).through(true).orElseThrow();
    }

    /** The fingerprint that this study's settings and files give a table. */
    public String fingerprint(Table table) {
        return requireNonNull(wanted.get(table));
    }

    /** The fingerprint of all its tables together. */
    public String fingerprint() {
        return Fingerprint.of(wanted.values());
    }

    public boolean isCurrent(Lake lake, Table table) {
        return lake.fingerprint(table, session).equals(Optional.of(fingerprint(table)));
    }

    /** One attempt at the steps. */
    private final class Pass {
        private final Lake lake;
        private final SubjectData data;
        private final Map<Table, String> current = new EnumMap<>(Table.class);
        private final List<Effort> efforts = new ArrayList<>();
        private final List<String> warnings = new ArrayList<>();
        private String step = running.iterator().next();
        private String kernel = "";
        private boolean cleared;

        Pass(Lake lake) {
            this.lake = lake;
            data = new SubjectData(table -> lake.read(table, session), files, nirsFiles, this::commit);
        }

        Optional<Outcome> through(boolean mayCompute) {
            if (!problem.isEmpty()) {
                return end(Outcome.Status.FAILED, problem);
            }
            try {
                return takeSteps(mayCompute);
            } catch (TryLaterException e) {
                throw e;
            } catch (RuntimeException | OutOfMemoryError e) {
                return end(Outcome.Status.FAILED, explain(e));
            }
        }

        private Optional<Outcome> takeSteps(boolean mayCompute) {
            for (SubjectStep next :
                    steps.stream().filter(s -> running.contains(s.name())).toList()) {
                step = next.name();
                if (isCurrent(lake, next)) {
                    efforts.add(Effort.reused(step));
                } else if (mayCompute) {
                    compute(next);
                } else {
                    return Optional.empty();
                }
                for (Table table : next.writes()) {
                    current.put(table, fingerprint(table));
                    warnings.addAll(Screening.warnings(table, data));
                }
                Optional<String> exclusion = screening.exclusion(next, data);
                if (exclusion.isPresent()) {
                    return end(Outcome.Status.EXCLUDED, exclusion.get());
                }
            }
            step = "";
            return end(Outcome.Status.INCLUDED, "");
        }

        private void compute(SubjectStep next) {
            long start = System.nanoTime();
            kernel = Kernel.best().name();
            List<Row> rows = next.run(data);
            for (Table table :
                    next.writes().stream().filter(t -> !current.containsKey(t)).toList()) {
                List<Row> own =
                        rows.stream().filter(row -> row.table() == table).toList();
                commit(table, own::forEach);
                data.put(table, own);
            }
            efforts.add(Effort.since(step, start));
        }

        /** Streamed rows stay in memory only if a later step of this run reads them. */
        private void commit(Table table, RowSource rows) {
            boolean needed = steps.stream()
                    .anyMatch(later ->
                            running.contains(later.name()) && later.reads().contains(table));
            List<Row> kept = new ArrayList<>();
            lake.commit(
                    table,
                    session,
                    sink -> {
                        rows.forEach(needed ? sink.andThen(kept::add) : sink);
                        clearTheWay();
                    },
                    fingerprint(table));
            current.put(table, fingerprint(table));
            if (needed) {
                data.put(table, kept);
            }
        }

        /** Before the first new result appears, outdated ones go, so that no reader pairs new components with old dipoles. */
        private void clearTheWay() {
            if (!cleared) {
                if (!Facts.unchanged(stamps)) {
                    throw InputException.inFile(
                            files.get(0).path(),
                            "a file of this session changed while it was being read",
                            "Run again once it is complete");
                }
                wanted.keySet().stream()
                        .filter(table -> !isCurrent(lake, table))
                        .forEach(table -> lake.remove(table, session));
                cleared = true;
            }
        }

        private String explain(Throwable failure) {
            if (failure instanceof CompletionException && failure.getCause() != null) {
                return explain(failure.getCause());
            }
            if (failure instanceof InputException || failure instanceof UncheckedIOException) {
                return String.valueOf(failure.getMessage());
            }
            if (failure instanceof OutOfMemoryError) {
                return "Out of memory with " + (epochBytes >> 20)
                        + " MB of epochs. Raise ROLANDIC_HEAP or the executors' memory, or set filter.resample.";
            }
            LoggerFactory.getLogger(SubjectJob.class).error("{} failed in {}", session.label(), step, failure);
            return "A bug in Rolandic: " + failure + ". Please report it with the log.";
        }

        private Optional<Outcome> end(Outcome.Status status, String reason) {
            return Optional.of(new Outcome(session, status, step, reason, current, efforts, warnings, kernel));
        }
    }
}
