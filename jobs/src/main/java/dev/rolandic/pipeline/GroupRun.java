package dev.rolandic.pipeline;

import static java.util.Objects.requireNonNull;

import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Fingerprint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** Runs the group steps whose results are not current. */
public final class GroupRun {
    private final GroupData data;
    private final List<GroupStep> steps;
    private final Map<Table, String> fingerprints = new EnumMap<>(Table.class);

    /**
     * Works out what the group tables should be.
     *
     * @param steps those that the study asks for, in order
     * @param perSubject the fingerprint that the study gives a table of a session
     * @param summaries the fingerprints of the tables that no step writes
     */
    public GroupRun(
            Engine engine,
            Lake lake,
            List<Outcome> outcomes,
            List<GroupStep> steps,
            BiFunction<Session, Table, String> perSubject,
            Map<Table, String> summaries) {
        fingerprints.putAll(summaries);
        this.steps = steps;
        List<Session> included = outcomes.stream()
                .filter(outcome -> outcome.status() == Outcome.Status.INCLUDED)
                .map(Outcome::session)
                .toList();
        data = new GroupData(engine, lake, included);
        for (GroupStep step : steps) {
            String fingerprint = step.fingerprint(step.reads().stream()
                    .map(table -> table.schema().perSubject()
                            ? Fingerprint.of(included.stream()
                                    .map(s -> s.slug() + " " + perSubject.apply(s, table))
                                    .toList())
                            : requireNonNull(fingerprints.get(table)))
                    .toList());
            step.writes().forEach(table -> fingerprints.put(table, fingerprint));
        }
    }

    /** Removes the group tables that do not follow from the study as it is now. */
    public void removeOutdated() {
        Arrays.stream(Table.values())
                .filter(table -> !table.schema().perSubject() && table != Table.SUBJECTS && !isCurrent(table))
                .forEach(data.lake()::remove);
    }

    private boolean isCurrent(Table table) {
        return data.lake()
                .fingerprint(table)
                .filter(stored -> stored.equals(fingerprints.get(table)))
                .isPresent();
    }

    public boolean isCurrent(GroupStep step) {
        return step.writes().stream().allMatch(this::isCurrent);
    }

    public List<StepTiming> run(Set<String> running) {
        List<StepTiming> timings = new ArrayList<>();
        for (GroupStep step :
                steps.stream().filter(s -> running.contains(s.name())).toList()) {
            timings.add(isCurrent(step) ? StepTiming.reused(step.name()) : compute(step));
            step.writes().forEach(data.lake()::export);
        }
        return timings;
    }

    private StepTiming compute(GroupStep step) {
        long start = System.nanoTime();
        List<Row> rows = step.run(new GroupData(data.engine(), data.lake().readingOnly(step.reads()), data.sessions()));
        step.declaration()
                .byTable(rows)
                .forEach((table, own) -> data.lake().commit(table, own, requireNonNull(fingerprints.get(table))));
        return StepTiming.since(step.name(), start);
    }

    /** The fingerprint of each group table that the study asks for. */
    public Map<Table, String> fingerprints() {
        return fingerprints;
    }
}
