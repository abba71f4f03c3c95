package dev.rolandic.artefact;

import dev.rolandic.Range;
import dev.rolandic.head.DipoleFitter;
import dev.rolandic.head.Shells;
import dev.rolandic.head.SphereModel;
import dev.rolandic.kernel.IdleCores;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Epochs;
import dev.rolandic.stats.Descriptive;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the built-in rules know of one component. A feature that could not be measured is NaN.
 *
 * @param likenesses one for each EOG, EMG and ECG channel
 */
record Features(MapFeatures map, SpectralFeatures spectrum, CourseFeatures course, List<Likeness> likenesses) {
    /** The absolute correlation of the activation with a sensor. */
    record Likeness(Sensor sensor, double correlation) {}

    /** What it adds to the channels' variance. */
    double variance() {
        return map.power() * course.variance();
    }

    static List<Features> of(Components components, List<Sensor> sensors, Range passbandHz) {
        Epochs activations = components.activations();
        List<SpectralFeatures> spectra = SpectralFeatures.of(activations, passbandHz);
        Optional<DipoleFitter> fitter = Optional.of(components.sites())
                .filter(sites -> sites.size() >= DipoleFitter.MIN_ELECTRODES)
                .map(sites -> new DipoleFitter(new SphereModel(Shells.FOUR, sites)));
        Templates templates = new Templates(components.sites());
        List<double[]> correlations = sensors.stream()
                .map(sensor -> correlations(sensor.epochs(), activations))
                .toList();
        Features[] features = new Features[activations.channels()];
        IdleCores.forEach(
                features.length,
                c -> features[c] = new Features(
                        MapFeatures.of(
                                components.electrodes(),
                                components.maps()[c],
                                fitter.map(head -> head.fit(components.placedMap(c))),
                                templates.fit(components.placedMap(c))),
                        spectra.get(c),
                        CourseFeatures.of(components.course(c), activations.samplingRateHz()),
                        IntStream.range(0, sensors.size())
                                .mapToObj(s -> new Likeness(
                                        sensors.get(s), Math.abs(correlations.get(s)[c])))
                                .toList()));
        return List.of(features);
    }

    /** Pooled within epochs, so that slow drift between them counts for nothing. */
    private static double[] correlations(Epochs sensor, Epochs activations) {
        double ownSquares = 0;
        double[] products = new double[activations.channels()];
        double[] squares = new double[products.length];
        for (int e = 0; e < sensor.count(); e++) {
            double[] own = Descriptive.centred(Matrices.toDoubles(sensor.data()[e][0]));
            ownSquares += Matrices.dot(own, own);
            for (int c = 0; c < products.length; c++) {
                float[] activation = activations.data()[e][c];
                double mean = Descriptive.mean(activation);
                for (int t = 0; t < own.length; t++) {
                    double value = activation[t] - mean;
                    products[c] += own[t] * value;
                    squares[c] += value * value;
                }
            }
        }
        for (int c = 0; c < products.length; c++) {
            products[c] /= Math.sqrt(ownSquares * squares[c]);
        }
        return products;
    }
}
