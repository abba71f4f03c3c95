package dev.rolandic.statistics;

import dev.rolandic.Range;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** The statistics section: what is compared, and how it is tested. */
public record StatisticsSettings(
        List<String> conditions,
        Design design,
        Map<String, Range> windowsSeconds,
        Map<String, Range> bandsHz,
        Range testedSeconds,
        Range testedHz,
        int permutations,
        double alpha,
        boolean clusterMass,
        double clusterThreshold)
        implements Serializable {
    /** What a condition is compared with when that is no other condition. */
    public static final String BASELINE = "baseline";

    /** The times and frequencies are those that are tested unless the study names others. */
    public static StatisticsSettings read(Settings settings, List<String> conditions, Range auto, Range autoHz) {
        Values.Reader<Range> times = Values.range(Unit.SECONDS, -600, 600);
        Range tested = settings.get("statistics.times", Values.or("auto", auto, times));
        Map<String, Range> windows = settings.each("statistics.windows", times);
        return new StatisticsSettings(
                conditions,
                Design.read(settings, conditions),
                windows.isEmpty() ? Map.of("task", tested) : windows,
                settings.each("statistics.bands", Values.range(Unit.HERTZ, 0.1, 2000)),
                tested,
                settings.get("statistics.frequencies", Values.or("auto", autoHz, Values.range(Unit.HERTZ, 0.1, 2000))),
                settings.get("statistics.permutations", Values.whole(19, 1_000_000)),
                settings.get("statistics.alpha", Values.quantity(Unit.NONE, 1e-6, 0.5)),
                settings.get("statistics.correction", Values.oneOf(List.of("fdr", "cluster-mass")))
                        .equals("cluster-mass"),
                settings.get("statistics.cluster-threshold", Values.quantity(Unit.NONE, 1e-6, 0.2)));
    }
}
