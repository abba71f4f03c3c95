package dev.rolandic.lake;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.stats.MeanCourse;
import java.util.stream.IntStream;

/** The columns in which tables hold a time course. */
public final class Waves {
    private Waves() {}

    /** The time of each of a row's samples, in seconds. */
    public static double[] times(Row row) {
        double rateHz = row.number(SAMPLING_RATE_HZ);
        double start = row.number(START_S);
        return IntStream.range(0, row.floats(SAMPLES).length)
                .mapToDouble(t -> start + t / rateHz)
                .toArray();
    }

    /** The same for a column of a row that has step_s in the place of a rate. */
    public static double[] steps(Row row, Field.OfFloats column) {
        return IntStream.range(0, row.floats(column).length)
                .mapToDouble(t -> row.number(START_S) + t * row.number(STEP_S))
                .toArray();
    }

    public static Row put(Row row, MeanCourse course) {
        return row.with(SAMPLES, course.mean())
                .with(STANDARD_ERROR, course.count() > 1 ? course.standardError() : null);
    }
}
