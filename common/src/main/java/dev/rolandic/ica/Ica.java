package dev.rolandic.ica;

import dev.rolandic.kernel.IdleCores;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Epochs;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Independent components, ordered by the variance that they explain. Each map has an RMS of 1 and its largest entry
 * positive, so activations are in the channels' unit.
 */
public record Ica(List<Component> components, Convergence convergence) {

    /**
     * One component.
     *
     * @param map what one unit of its activation adds to each channel
     * @param weights the weight of each channel in its activation
     * @param explainedVariance its share of the channels' variance
     */
    public record Component(double[] map, double[] weights, double explainedVariance) {}

    /**
     * When to stop.
     *
     * @param maxComponents an upper limit; the data's rank is another
     * @param tolerance for the largest entry of the relative gradient
     */
    public record Limits(int maxComponents, double tolerance, int maxIterations) {}

    public static Ica fit(Epochs epochs, Limits limits, Kernel kernel) {
        Samples samples = Samples.centred(epochs);
        Whitening whitening = Whitening.of(samples.covariance(kernel), limits.maxComponents());
        Samples white = samples.transform(whitening.forward(), kernel);
        Picard.Solution solution = new Picard(white, kernel)
                .solve(whitening.towardsChannels(), limits.tolerance(), limits.maxIterations());

        double[][] weights = Matrices.multiply(solution.unmixing(), whitening.forward());
        double[][] maps =
                Matrices.transpose(Matrices.multiply(whitening.backward(), Matrices.invert(solution.unmixing())));
        List<Component> components = new ArrayList<>();
        for (int i = 0; i < maps.length; i++) {
            double variance =
                    Matrices.dot(solution.unmixing()[i], solution.unmixing()[i]) * Matrices.dot(maps[i], maps[i]);
            double largest = Arrays.stream(maps[i]).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
            double scale = Math.copySign(Descriptive.rootMeanSquare(maps[i]), largest);
            components.add(new Component(
                    Matrices.scaled(maps[i], 1 / scale),
                    Matrices.scaled(weights[i], scale),
                    variance / whitening.totalVariance()));
        }
        components.sort(Comparator.comparingDouble(Component::explainedVariance).reversed());
        return new Ica(components, solution.convergence());
    }

    /** The components' time courses, for weights of [component][channel]. */
    public static Epochs activations(double[][] weights, Epochs epochs) {
        float[][][] activations = new float[epochs.count()][][];
        IdleCores.forEach(epochs.count(), e -> activations[e] = Matrices.mix(weights, epochs.data()[e]));
        return new Epochs(activations, epochs.samplingRateHz(), epochs.firstSample());
    }
}
