package dev.rolandic.pipeline;

import dev.rolandic.InputException;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.RowSource;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.settings.Memo;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One session's files, and those of its tables that the holder may read. A table that was just computed is not read back. */
public final class SessionData {
    /** What all views of one session share. Without a lake, the tables are in memory alone. */
    private record Store(
            Optional<Lake> lake, Session session, List<RawFile> files, Map<Table, List<Row>> tables, Memo derived) {}

    private final Store store;
    private final Predicate<Table> readable;
    private final BiConsumer<Table, RowSource> commit;

    private SessionData(Store store, Predicate<Table> readable, BiConsumer<Table, RowSource> commit) {
        this.store = store;
        this.readable = readable;
        this.commit = commit;
    }

    private SessionData(Optional<Lake> lake, Session session, List<RawFile> files) {
        this(
                new Store(lake, session, files, new EnumMap<>(Table.class), new Memo()),
                table -> true,
                SessionData::refuseWrite);
    }

    SessionData(Lake lake, Session session, List<RawFile> files) {
        this(Optional.of(lake), session, files);
    }

    /** The stored tables of a session. */
    public SessionData(Lake lake, Session session) {
        this(lake, session, List.of());
    }

    private static void refuseWrite(Table table, RowSource rows) {
        throw new IllegalStateException("Only a step writes " + table.label());
    }

    /** The tables that these steps make of some recordings, kept in memory alone. */
    public static SessionData computed(List<SessionStep> steps, List<RawFile> files) {
        return computed(steps, files, warning -> {});
    }

    /** The same, handing on the steps' warnings. */
    public static SessionData computed(List<SessionStep> steps, List<RawFile> files, Consumer<String> warn) {
        SessionData data = new SessionData(Optional.empty(), new Session("", Session.ONLY), files);
        for (SessionStep step : steps) {
            List<Row> rows = new ArrayList<>();
            rows.addAll(step.run(data.toRun(step, (table, streamed) -> streamed.forEach(rows::add))));
            step.declaration().byTable(rows).forEach(data::put);
            Assessment assessment = new Assessment();
            step.assess(data.toAssess(step), assessment);
            assessment.warnings.forEach(warn);
            assessment.exclusion.ifPresent(reason -> {
                throw InputException.inFile(files.get(0).path(), reason, "Use another recording");
            });
        }
        return data.readingOnly(data.store.tables.keySet());
    }

    /** The view of a step that runs. */
    SessionData toRun(Step step, BiConsumer<Table, RowSource> sink) {
        Declaration declared = step.declaration();
        return new SessionData(store, declared.reads()::contains, (table, rows) -> {
            declared.requireWrites(table);
            sink.accept(table, rows);
        });
    }

    /** The view of a step that has run, which includes its own tables. */
    SessionData toAssess(Step step) {
        return readingOnly(
                Stream.concat(step.reads().stream(), step.writes().stream()).toList());
    }

    SessionData readingOnly(Collection<Table> tables) {
        return new SessionData(store, tables::contains, SessionData::refuseWrite);
    }

    /** For what a step has prepared for all sessions. No table can be read through it. */
    public Lake lake() {
        return store.lake.orElseThrow().readingOnly(List.of());
    }

    /** The session's recordings, in order. */
    public List<RawFile> files() {
        return store.files;
    }

    /** Whether the table may be read. On a session's page, these are the tables that it has. */
    public boolean has(Table table) {
        return readable.test(table);
    }

    public List<Row> rows(Table table) {
        if (!has(table)) {
            throw new IllegalStateException("The table " + table.label() + " was read without being declared");
        }
        return store.tables.computeIfAbsent(
                table, absent -> store.lake.orElseThrow().read(table, store.session));
    }

    /** Something costly that several steps work out from these tables, which is worked out once. */
    public <T> T derived(Class<T> type, List<Table> from, Supplier<T> compute) {
        from.forEach(this::rows);
        return store.derived.get(type, compute);
    }

    /** Commits a table while its rows are made. A step does this itself for one that may not fit in memory. */
    public void stream(Table table, RowSource rows) {
        commit.accept(table, rows);
    }

    void put(Table table, List<Row> rows) {
        store.tables.put(table, rows);
    }
}
