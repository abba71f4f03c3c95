package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** A session's row of the fnirs_quality table. */
final class NirsQuality {
    private NirsQuality() {}

    static Row of(SessionData data) {
        List<Row> pairs = data.rows(Table.FNIRS_CHANNELS);
        return Table.FNIRS_QUALITY
                .row()
                .with(PAIRS, pairs.size())
                .with(PRUNED_PAIRS, (int)
                        pairs.stream().filter(row -> !row.flag(KEPT)).count())
                .with(
                        MOTION_SHARE,
                        data.rows(Table.FNIRS_MOTION).stream()
                                .mapToDouble(run -> motionShare(run.doubles(BEFORE), run.doubles(AFTER)))
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN));
    }

    static double motionShare(double[] before, double[] after) {
        return variance(MathArrays.ebeSubtract(before, after)) / variance(before);
    }

    private static double variance(double[] values) {
        return StatUtils.variance(Arrays.stream(values).filter(Double::isFinite).toArray());
    }
}
