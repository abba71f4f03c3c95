package dev.rolandic.statistics;

import dev.rolandic.Range;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The statistics section: what is compared, and how it is tested.
 *
 * @param correction of maps; OFF stands for the false discovery rate, which only the maps of mu clusters get
 */
public record StatisticsSettings(
        List<String> conditions,
        Design design,
        Map<String, Range> windowsSeconds,
        Map<String, Range> bandsHz,
        Range testedSeconds,
        Range testedHz,
        int permutations,
        double alpha,
        Question.Maps correction,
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
                settings.get(
                        "statistics.correction", value -> switch (Values.oneOf(List.of("fdr", "cluster-mass", "tfce"))
                                .read(value)) {
                            case "cluster-mass" -> Question.Maps.CLUSTER_MASS;
                            case "tfce" -> Question.Maps.TFCE;
                            default -> Question.Maps.OFF;
                        }),
                settings.get("statistics.cluster-threshold", Values.quantity(Unit.NONE, 1e-6, 0.2)));
    }

    /** Whether families of means are corrected by their greatest statistic, and not for the false discovery rate. */
    public static boolean usesMaxT(Settings settings) {
        return settings.get("statistics.means-correction", Values.oneOf(List.of("fdr", "max-t")))
                .equals("max-t");
    }

    public boolean clusterMass() {
        return correction == Question.Maps.CLUSTER_MASS;
    }

    /** Whether maps are corrected family-wise. */
    public boolean isFamilyWise() {
        return correction != Question.Maps.OFF;
    }

    /** The same for one condition, which is compared with no other. */
    StatisticsSettings only(String condition) {
        return new StatisticsSettings(
                List.of(condition),
                new Design(
                        Map.of(),
                        design.groups(),
                        design.covariates(),
                        design.pairColumn(),
                        design.rematch(),
                        design.calipers()),
                windowsSeconds,
                bandsHz,
                testedSeconds,
                testedHz,
                permutations,
                alpha,
                correction,
                clusterThreshold);
    }
}
