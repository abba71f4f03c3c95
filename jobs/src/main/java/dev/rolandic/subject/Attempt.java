package dev.rolandic.subject;

import dev.rolandic.lake.Effort;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.RowSource;
import dev.rolandic.lake.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One try at a session's steps. */
final class Attempt {
    private final SubjectJob job;
    private final Lake lake;
    private final SubjectData data;
    private final Map<Table, String> current = new EnumMap<>(Table.class);
    private final List<Effort> efforts = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Tally tally = new Tally();
    private final Consumer<String> onStep;
    private @Nullable Quality quality;
    private boolean cleared;

    /** Tells a listener the name of each step that it begins. */
    Attempt(SubjectJob job, Lake lake, Consumer<String> onStep) {
        this.job = job;
        this.lake = lake;
        this.onStep = onStep;
        data = new SubjectData(table -> lake.read(table, job.session()), job.files(), job.nirsFiles(), this::commit)
                .in(lake);
    }

    /** Empty if a step is not current and may not be computed. */
    Optional<Outcome> takeSteps(boolean mayCompute) {
        for (SubjectStep step : job.running()) {
            onStep.accept(step.name());
            if (job.isCurrent(lake, step)) {
                efforts.add(Effort.reused(step.name()));
            } else if (mayCompute) {
                compute(step);
            } else {
                return Optional.empty();
            }
            for (Table table : step.writes()) {
                current.put(table, job.fingerprint(table));
                warnings.addAll(Screening.warnings(table, data));
            }
            step.tally(data, tally);
            quality = step.writes().contains(Table.TRIALS) ? Quality.of(data) : quality;
            Optional<String> exclusion = job.screening().exclusion(step, data);
            if (exclusion.isPresent()) {
                return Optional.of(end(Outcome.Status.EXCLUDED, step.name(), exclusion.get()));
            }
        }
        return Optional.of(end(Outcome.Status.INCLUDED, "", ""));
    }

    private void compute(SubjectStep step) {
        long start = System.nanoTime();
        current.keySet().removeAll(step.writes());
        List<Row> rows = step.run(data);
        for (Table table :
                step.writes().stream().filter(t -> !current.containsKey(t)).toList()) {
            List<Row> own = rows.stream().filter(row -> row.table() == table).toList();
            commit(table, own::forEach);
            data.put(table, own);
        }
        efforts.add(Effort.since(step.name(), start));
    }

    /** Streamed rows stay in memory only if a later step of this run reads them. */
    private void commit(Table table, RowSource rows) {
        boolean needed = job.reads(table);
        List<Row> kept = new ArrayList<>();
        lake.commit(
                table,
                job.session(),
                sink -> {
                    rows.forEach(needed ? sink.andThen(kept::add) : sink);
                    clearTheWay();
                },
                job.fingerprint(table));
        current.put(table, job.fingerprint(table));
        if (needed) {
            data.put(table, kept);
        }
    }

    /** Before the first new result appears, outdated ones go, so that no reader pairs new components with old dipoles. */
    private void clearTheWay() {
        if (!cleared) {
            job.requireUnchangedFiles();
            job.tables().stream()
                    .filter(table -> !job.isCurrent(lake, table))
                    .forEach(table -> lake.remove(table, job.session()));
            cleared = true;
        }
    }

    Outcome end(Outcome.Status status, String step, String reason) {
        return new Outcome(job.session(), status, step, reason, current, efforts, warnings, quality, tally, null);
    }
}
