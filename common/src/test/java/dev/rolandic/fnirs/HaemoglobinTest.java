package dev.rolandic.fnirs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Recording;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HaemoglobinTest {
    private static final Range BAND = new Range(0.01, 0.5);

    private static void assertMatches(double[] ours, JsonNode homer) {
        double[] expected = SharedData.numbers(homer);
        assertThat(IntStream.range(0, expected.length)
                        .mapToDouble(i -> ours[5 * i])
                        .toArray())
                .containsExactly(
                        expected,
                        within(1e-3
                                * Arrays.stream(expected).map(Math::abs).max().orElseThrow()));
    }

    @Test
    void everyStageMatchesHomer() {
        JsonNode reference = SharedData.json("reference/fnirs.json");
        Haemoglobin chain = new Haemoglobin(Double.POSITIVE_INFINITY, BAND, 6, new Extinction(true, Map.of()));
        try (Recording recording = SharedData.recording(reference.get("file").asText())) {
            Pair pair = Pair.of(recording.header()).get(0);
            assertThat(pair.separationMm())
                    .isCloseTo(reference.get("distance_mm").asDouble(), within(1e-3));
            float[][] raw =
                    recording.read(pair.channels(), 0, (int) recording.header().samples());
            double[][] densities = new double[2][];
            for (int w = 0; w < 2; w++) {
                double[] density = Haemoglobin.opticalDensity(Matrices.toDoubles(raw[w]));
                assertMatches(density, reference.get("optical_density").get(w));
                densities[w] = chain.bandPassed(density, recording.header().samplingRateHz());
                assertMatches(densities[w], reference.get("band_passed").get(w));
            }
            double[][] concentrations = chain.concentrations("a", pair, pair.separationMm(), densities);
            assertMatches(concentrations[0], reference.get("hbo_uM"));
            assertMatches(concentrations[1], reference.get("hbr_uM"));
        }
    }

    @Test
    void coefficientsAreInterpolatedInPrahlsTableAndNeverGuessed() {
        Extinction prahl = new Extinction(false, Map.of(1064.0, List.of(1.0, 2.0)));
        assertThat(prahl.at(685).orElseThrow()).containsExactly(new double[] {273.6, 2224.86}, within(1e-6));
        assertThat(prahl.at(850).orElseThrow()).containsExactly(1058, 691.32);
        assertThat(prahl.at(1064).orElseThrow()).containsExactly(1, 2);
        assertThat(prahl.at(960)).isEmpty();
        assertThat(new Extinction(true, Map.of()).at(780)).isEmpty();
    }

    @Test
    void waveletCorrectionRemovesPlantedSpikesAndKeepsThePlantedResponse() {
        Random random = new Random(1);
        IntToDoubleFunction response = t -> Math.exp(-0.5 * Math.pow((t % 300 - 150) / 30.0, 2));
        double[] clean = IntStream.range(0, 3000)
                .mapToDouble(t -> response.applyAsDouble(t) + 0.3 * random.nextGaussian())
                .toArray();
        double[] spiked = IntStream.range(0, 3000)
                .mapToDouble(t -> clean[t] + 10 * Math.exp(-0.5 * Math.pow(t % 700 - 400, 2)))
                .toArray();
        double[] corrected = WaveletMotion.correct(spiked, 10, 1.5);
        assertThat(IntStream.of(400, 1100, 1800, 2500).mapToDouble(t -> corrected[t] - response.applyAsDouble(t)))
                .allMatch(left -> Math.abs(left) < 1.5);
        assertThat(IntStream.range(0, 3000)
                        .filter(t -> Math.abs(t % 300 - 150) < 15)
                        .mapToDouble(t -> corrected[t] / response.applyAsDouble(t))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.1));
        assertThat(WaveletMotion.correct(spiked, 10, 1e9)).containsExactly(spiked, within(1e-9));
    }
}
