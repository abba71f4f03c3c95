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
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Independent components, ordered by the variance that they explain. Each map has an RMS of 1 and its largest entry
 * positive, so activations are in the channels' unit.
 */
public record Ica(List<Component> components, Convergence convergence) {
    /** The usual rule of thumb for a reliable ICA: this many samples per squared component. */
    public static final int SAMPLES_PER_WEIGHT = 20;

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
     * @param tolerance for Picard, of the relative gradient's largest entry; for Infomax, of the weights' squared change
     *     in a pass, or 0 for runica's default
     */
    public record Limits(int maxComponents, double tolerance, int maxIterations) {}

    /** By Picard. */
    public static Ica fit(Epochs epochs, Limits limits, Kernel kernel) {
        return fit(
                epochs,
                limits,
                kernel,
                (white, whitening) -> new Picard(white, kernel)
                        .solve(whitening.towardsChannels(), limits.tolerance(), limits.maxIterations()));
    }

    /** By extended Infomax as EEGLAB's runica does it. An iteration is a pass over the data. */
    public static Ica infomax(Epochs epochs, Limits limits, long seed, Kernel kernel) {
        return fit(
                epochs,
                limits,
                kernel,
                (white, whitening) -> new Infomax(white, kernel, new Random(seed))
                        .solve(whitening.asRunica(), limits.tolerance(), limits.maxIterations()));
    }

    private static Ica fit(
            Epochs epochs, Limits limits, Kernel kernel, BiFunction<Samples, Whitening, Solution> algorithm) {
        Samples samples = Samples.centred(epochs);
        Whitening whitening = Whitening.of(samples.covariance(kernel), limits.maxComponents());
        Solution solution = algorithm.apply(samples.transform(whitening.forward(), kernel), whitening);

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

    /** The same components with the variance that they explain of other data, and in that order. */
    public Ica measuredOn(Epochs epochs) {
        double[][] covariance = Samples.centred(epochs).covariance(Kernel.best());
        double total = IntStream.range(0, covariance.length)
                .mapToDouble(c -> covariance[c][c])
                .sum();
        return new Ica(
                components.stream()
                        .map(c -> new Component(
                                c.map,
                                c.weights,
                                Matrices.dot(c.weights, Matrices.multiply(covariance, c.weights))
                                        * Matrices.dot(c.map, c.map)
                                        / total))
                        .sorted(Comparator.comparingDouble(Component::explainedVariance)
                                .reversed())
                        .toList(),
                convergence);
    }

    /** The components' time courses, for weights of [component][channel]. */
    public static Epochs activations(double[][] weights, Epochs epochs) {
        float[][][] activations = new float[epochs.count()][][];
        IdleCores.forEach(epochs.count(), e -> activations[e] = Matrices.mix(weights, epochs.data()[e]));
        return new Epochs(activations, epochs.samplingRateHz(), epochs.firstSample());
    }
}
