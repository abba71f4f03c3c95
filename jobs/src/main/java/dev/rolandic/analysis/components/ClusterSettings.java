package dev.rolandic.analysis.components;

import dev.rolandic.cohort.Study;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;

/**
 * The clustering of components.
 *
 * @param counts the numbers of clusters to choose from, or auto for the mean number of clustered components per session
 */
public record ClusterSettings(
        OptionalSetting<List<Integer>> counts,
        double residualVariance,
        boolean inBrain,
        int dimensions,
        int restarts,
        int resamples,
        OptionalSetting<Double> outlierDeviations,
        double mapWeight,
        double spectrumWeight,
        double dipoleWeight,
        double erspWeight)
        implements Serializable {
    public static ClusterSettings of(Study study) {
        return study.section(ClusterSettings.class, ClusterSettings::read);
    }

    static ClusterSettings read(Settings settings) {
        return read(settings, "clusters", settings.get("clusters.in-brain", Values::flag));
    }

    /** With the count and the limit of residual variance from this section. */
    static ClusterSettings read(Settings settings, String section, boolean inBrain) {
        Values.Reader<Double> weight = Values.quantity(Unit.NONE, 0, 1000);
        return new ClusterSettings(
                settings.get(section + ".count", Values.unless("auto", 0, Values.several(Values.whole(1, 1000)))),
                settings.get(section + ".residual-variance", Values.quantity(Unit.SHARE, 0, 1)),
                inBrain,
                settings.get("clusters.dimensions", Values.whole(1, 100)),
                settings.get("clusters.restarts", Values.whole(1, 1000)),
                settings.get("clusters.resamples", Values.whole(0, 10_000)),
                settings.get(
                        "clusters.outlier-deviations",
                        Values.unless("off", Double.POSITIVE_INFINITY, Values.quantity(Unit.NONE, 1, 100))),
                settings.get("clusters.weights.map", weight),
                settings.get("clusters.weights.spectrum", weight),
                settings.get("clusters.weights.dipole", weight),
                settings.get("clusters.weights.ersp", weight));
    }
}
