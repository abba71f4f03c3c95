package dev.rolandic.analysis.components;

import dev.rolandic.Text;
import dev.rolandic.head.MuCriteria;
import dev.rolandic.statistics.KMeansClusters;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The methods text's sentences on choosing components. */
final class ComponentMethods {
    private ComponentMethods() {}

    static String clusters(ClusterSettings clusters, int count, int components) {
        Map<String, Double> weights = new TreeMap<>(Map.of(
                "scalp map",
                clusters.mapWeight(),
                "spectrum",
                clusters.spectrumWeight(),
                "dipole",
                clusters.dipoleWeight(),
                "ERSP",
                clusters.erspWeight()));
        return (clusters.inBrain() ? "Components inside the brain" : "Components")
                + " with a residual variance of at most " + Text.percent(clusters.residualVariance())
                + " were grouped into " + Text.count(count, "cluster") + " by k-means ("
                + (KMeansClusters.usesMllib(components, clusters.counts().orElse(List.of(count)))
                        ? "Spark MLlib; Meng et al. 2016; "
                        : "")
                + "best of "
                + clusters.restarts() + " starts"
                + clusters.counts()
                        .given()
                        .filter(counts -> counts.size() > 1)
                        .map(counts -> "; the number was chosen from "
                                + Text.series(
                                        counts.stream().map(String::valueOf).toList())
                                + " by the silhouette; Rousseeuw 1987")
                        .orElse("")
                + ") on "
                + Text.series(weights.entrySet().stream()
                        .filter(w -> w.getValue() > 0)
                        .map(w -> w.getKey() + " (weight " + Text.number(w.getValue()) + ")")
                        .toList())
                + ", each reduced to at most " + clusters.dimensions() + " principal components"
                + (components > ClusterSpace.SAMPLE_SIZE
                        ? " of a random sample of about " + ClusterSpace.SAMPLE_SIZE
                        : "")
                + clusters.outlierDeviations()
                        .describe(limit ->
                                "; members beyond " + Text.number(limit) + " standard deviations were set aside")
                + ".";
    }

    static String mu(MuCriteria mu, boolean atlas) {
        return "Whichever cluster it fell in, and without regard to the task, a component counted as mu if its residual variance was at most "
                + Text.percent(mu.residualVariance())
                + ", it had no artefact label, its dipole lay inside the brain, "
                + (atlas
                        ? "in Brodmann area "
                                + mu.areas().stream().map(String::valueOf).collect(Collectors.joining(" or "))
                        : "at MNI y from " + mu.yMm().describe("mm"))
                + ", above z = "
                + Text.number(mu.aboveMm()) + " mm and at least " + Text.number(mu.lateralMm())
                + " mm from the midline, and its spectrum had peaks at least " + Text.number(mu.peakDb())
                + " dB above the 1/f background at " + mu.alphaHz().describe("Hz") + " and at "
                + mu.betaHz().describe("Hz") + ".";
    }
}
