package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.analysis.ica.Decomposition;
import dev.rolandic.head.SphericalSpline;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.Epochs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** The EEG that features are measured on, with one signal for each channel of the epochs. */
record FeatureSignals(List<Signal> signals, Epochs epochs) {
    /** Neighbours in the 10-20 system are up to 45° apart. Much further out, a spline invents its values. */
    private static final int REACH_DEGREES = 60;

    /** @param position as feature_names holds it */
    record Signal(String name, float @Nullable [] position) {}

    static FeatureSignals components(SessionData data) {
        Epochs epochs = Decomposition.activations(data);
        return new FeatureSignals(
                IntStream.rangeClosed(1, epochs.channels())
                        .mapToObj(c -> new Signal(Integer.toString(c), null))
                        .toList(),
                epochs);
    }

    /** The stored channels, or with a montage its sites. */
    static FeatureSignals channels(SessionData data, List<String> montage) {
        List<Row> eeg = data.rows(Table.CHANNELS).stream()
                .filter(row -> row.text(TYPE).equals("eeg"))
                .toList();
        if (!montage.isEmpty()) {
            return interpolated(
                    data,
                    eeg.stream().filter(row -> isGood(row) && row.has(POSITION)).toList(),
                    montage);
        }
        List<Row> stored = eeg.stream()
                .filter(row -> isGood(row) || row.flag(INTERPOLATED))
                .toList();
        return new FeatureSignals(
                stored.stream()
                        .map(row -> new Signal(row.text(CHANNEL), row.has(POSITION) ? row.floats(POSITION) : null))
                        .toList(),
                epochsOf(data, stored));
    }

    private static FeatureSignals interpolated(SessionData data, List<Row> good, List<String> montage) {
        if (good.isEmpty()) {
            throw InputException.inFile(
                    data.files().get(0).path(),
                    "no good channel has a position, so none can be interpolated to features.montage",
                    "Give the positions in channels.positions, or write features.montage = recorded");
        }
        List<Vector3D> sources = good.stream()
                .map(row -> new Vector3D(row.doubles(POSITION)).normalize())
                .toList();
        List<StandardSites.Site> targets = montage.stream()
                .map(name -> StandardSites.find(name).orElseThrow())
                .toList();
        for (StandardSites.Site target : targets) {
            if (sources.stream()
                    .allMatch(source -> Vector3D.angle(source, target.position()) > Math.toRadians(REACH_DEGREES))) {
                throw InputException.inFile(
                        data.files().get(0).path(),
                        "no good channel lies within " + REACH_DEGREES + "° of " + target.name(),
                        "Name only sites that every cap covers in features.montage");
            }
        }
        double[][] weights = SphericalSpline.weights(
                sources, targets.stream().map(StandardSites.Site::position).toList());
        Epochs recorded = epochsOf(data, good);
        return new FeatureSignals(
                targets.stream()
                        .map(site -> new Signal(
                                site.name(), Matrices.toFloats(site.position().toArray())))
                        .toList(),
                new Epochs(
                        Arrays.stream(recorded.data())
                                .map(epoch -> Matrices.mix(weights, epoch))
                                .toArray(float[][][]::new),
                        recorded.samplingRateHz(),
                        recorded.firstSample()));
    }

    private static boolean isGood(Row channel) {
        return channel.text(STATUS).equals("good");
    }

    private static Epochs epochsOf(SessionData data, List<Row> channels) {
        return CleanEpochs.of(
                data, channels.stream().map(row -> row.text(CHANNEL)).toList());
    }
}
