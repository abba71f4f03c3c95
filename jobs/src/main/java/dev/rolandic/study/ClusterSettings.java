package dev.rolandic.study;

import java.io.Serializable;

/**
 * The clustering of components.
 *
 * @param count 0 for the mean number of clustered components per session
 */
public record ClusterSettings(
        int count,
        double residualVariance,
        int dimensions,
        int restarts,
        double outlierDeviations,
        double mapWeight,
        double spectrumWeight,
        double dipoleWeight,
        double erspWeight)
        implements Serializable {
    static ClusterSettings read(Settings settings) {
        Values.Reader<Double> weight = Values.quantity(Unit.NONE, 0, 1000);
        return new ClusterSettings(
                settings.get("clusters.count", Values.or("auto", 0, Values.whole(1, 1000))),
                settings.get("clusters.residual-variance", Values.quantity(Unit.SHARE, 0, 1)),
                settings.get("clusters.dimensions", Values.whole(1, 100)),
                settings.get("clusters.restarts", Values.whole(1, 1000)),
                settings.get(
                        "clusters.outlier-deviations",
                        Values.or("off", Double.POSITIVE_INFINITY, Values.quantity(Unit.NONE, 1, 100))),
                settings.get("clusters.weights.map", weight),
                settings.get("clusters.weights.spectrum", weight),
                settings.get("clusters.weights.dipole", weight),
                settings.get("clusters.weights.ersp", weight));
    }
}
