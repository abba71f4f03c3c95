package dev.rolandic.pipeline;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;

/**
 * What a group step works with.
 *
 * @param lake in which it can read only the tables that it declared
 * @param sessions the included ones, in order. Whatever else the lake holds is never read.
 */
public record GroupData(Engine engine, Lake lake, List<Session> sessions) {
    private static final int SESSIONS_PER_TASK = 25;

    private static final int PEOPLE_PER_TASK = 5;

    /** The included people, in order of their ids. */
    public List<String> subjects() {
        return sessions.stream().map(Session::subject).distinct().sorted().toList();
    }

    /** Each person's sessions, in order of their ids. */
    public JavaRDD<List<Session>> people() {
        return engine.dataset(
                List.copyOf(sessions.stream()
                        .collect(Collectors.groupingBy(Session::subject, TreeMap::new, Collectors.toList()))
                        .values()),
                PEOPLE_PER_TASK);
    }

    /** Rows of group tables, together for each person and in order of their ids. */
    public JavaRDD<List<Row>> byPerson(List<Row> rows) {
        return engine.dataset(
                Row.groups(
                        rows.stream()
                                .sorted(Comparator.comparing(row -> row.text(SUBJECT)))
                                .toList(),
                        SUBJECT),
                PEOPLE_PER_TASK);
    }

    /** Applies a function to each session's tables on the executors. */
    public <R> JavaRDD<R> fromSessions(Engine.Task<Session, List<R>> read) {
        return engine.dataset(sessions, SESSIONS_PER_TASK)
                .flatMap(session -> read.run(session).iterator());
    }
}
