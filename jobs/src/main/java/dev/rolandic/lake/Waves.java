package dev.rolandic.lake;

import dev.rolandic.stats.MeanCourse;
import java.util.stream.IntStream;

/** The columns in which tables hold a time course. */
public final class Waves {
    private Waves() {}

    /** The time of each of a row's samples, in seconds. */
    public static double[] times(Row row) {
        double rateHz = row.number("sampling_rate_hz");
        double start = row.number("start_s");
        return IntStream.range(0, row.floats("samples").length)
                .mapToDouble(t -> start + t / rateHz)
                .toArray();
    }

    /** The same for a column of a row that has step_s in the place of a rate. */
    public static double[] steps(Row row, String column) {
        return IntStream.range(0, row.floats(column).length)
                .mapToDouble(t -> row.number("start_s") + t * row.number("step_s"))
                .toArray();
    }

    public static Row put(Row row, MeanCourse course) {
        return row.with("samples", course.mean())
                .with("standard_error", course.count() > 1 ? course.standardError() : null);
    }
}
