package dev.rolandic.pipeline;

import dev.rolandic.lake.Columns;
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

/** One try at a session's steps. */
final class Attempt {
    private final SessionJob job;
    private final Lake lake;
    private final SessionData data;
    private final Map<Table, String> current = new EnumMap<>(Table.class);
    private final List<StepTiming> timings = new ArrayList<>();
    private final Assessment assessment = new Assessment();
    private final Consumer<String> onStep;

    private boolean cleared;

    /** Tells a listener the name of each step that it begins. */
    Attempt(SessionJob job, Lake lake, Consumer<String> onStep) {
        this.job = job;
        this.lake = lake;
        this.onStep = onStep;
        data = new SessionData(lake, job.session(), job.files());
    }

    /** Empty if a step is not current and may not be computed. */
    Optional<Outcome> takeSteps(boolean mayCompute) {
        for (SessionStep step : job.running()) {
            onStep.accept(step.name());
            if (job.isCurrent(lake, step)) {
                timings.add(StepTiming.reused(step.name()));
            } else if (mayCompute) {
                compute(step);
            } else {
                return Optional.empty();
            }
            step.writes().stream()
                    .filter(table -> !step.illustrations().contains(table)
                            || current.containsKey(table)
                            || job.isCurrent(lake, table))
                    .forEach(table -> current.put(table, job.fingerprint(table)));
            step.assess(data.toAssess(step), assessment);
            if (assessment.exclusion.isPresent()) {
                return Optional.of(end(Outcome.Status.EXCLUDED, step.name(), assessment.exclusion.get()));
            }
        }
        return Optional.of(end(Outcome.Status.INCLUDED, "", ""));
    }

    private void compute(SessionStep step) {
        long start = System.nanoTime();
        current.keySet().removeAll(step.writes());
        step.declaration().byTable(step.run(data.toRun(step, this::commit))).forEach((table, own) -> {
            if (!current.containsKey(table)) {
                commit(table, own::forEach);
                data.put(table, own);
            }
        });
        timings.add(StepTiming.since(step.name(), start));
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
        return new Outcome(
                job.session(),
                status,
                step,
                reason,
                current,
                timings,
                assessment.warnings,
                assessment.quality,
                assessment.tally,
                assessment.summaries.stream()
                        .map(row -> row.with(Columns.SUBJECT, job.session().subject())
                                .with(Columns.SESSION, job.session().name()))
                        .toList(),
                null);
    }
}
