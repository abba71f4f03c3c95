package dev.rolandic.head;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.SharedData;
import dev.rolandic.ica.Covariance;
import dev.rolandic.recording.Epochs;
import dev.rolandic.recording.Recording;
import dev.rolandic.signal.Referencing;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class BeamformerTest {
    /** MNE-Python 1.13.2's make_lcmv, with max-power, unit-noise-gain, 5% and rank 11, for this lead field and 120 s of 12 channels. */
    @Test
    void theWeightsAreMnes() {
        double[][] leadField = {
            {-61.06, -56.47, 70.74, 95.88, -118.91, -126.37, 76.72, 103.0, -79.18, -69.53, 70.32, 94.85},
            {53.98, 96.89, 51.3, 15.28, -1.4, 20.6, 6.64, -7.04, -72.63, -87.35, -46.43, -29.85},
            {-64.52, 4.53, 25.88, -29.46, -58.78, 67.91, 59.04, -21.49, -47.27, 43.0, 43.29, -22.11}
        };
        try (Recording recording = SharedData.recording("data/motor-eeg/S001/S001R03.edf")) {
            float[][] signals = recording.read(new int[] {0, 1, 3, 5, 7, 8, 10, 12, 14, 15, 17, 19}, 0, 19_200);
            int[] all = IntStream.range(0, 12).toArray();
            Referencing.subtractMean(signals, all, all);
            Epochs epochs = new Epochs(new float[][][] {signals}, 160, 0);
            assertThat(new Beamformer(Covariance.between(epochs, epochs), 11, 0.05).weights(leadField, Vector3D.PLUS_K))
                    .containsExactly(
                            new double[] {
                                0.0423, 0.2583, 0.0085, -0.2205, -0.2864, -0.0386, 0.5085, 0.2178, -0.5752, -0.0273,
                                0.335, -0.2223
                            },
                            within(0.002));
        }
    }
}
