package dev.rolandic.analysis.ica;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Epochs;
import dev.rolandic.settings.OptionalSetting;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FittingRateTest {
    private static final FittingRate AT_90_HZ = new FittingRate(new OptionalSetting.Given<>(90.0));

    /** Ten epochs of 1 s at 160 Hz, in which each sample is its own number. */
    private static final Epochs RAMPS = new Epochs(
            Stream.generate(() -> new float[][] {
                        Matrices.toFloats(
                                IntStream.range(0, 160).asDoubleStream().toArray())
                    })
                    .limit(10)
                    .toArray(float[][][]::new),
            160,
            0);

    @Test
    void samplesArePickedEvenlyAtTheRate() {
        float[] picked = AT_90_HZ.thin(RAMPS, 2).data()[9][0];
        assertThat(picked).hasSize(90).startsWith(0).endsWith(159);
        assertThat(IntStream.range(1, 90).mapToObj(i -> picked[i] - picked[i - 1]))
                .containsOnly(1f, 2f);
    }

    @Test
    void sevenSamplesPerWeightAreKept() {
        assertThat(AT_90_HZ.thin(RAMPS, 14).samples()).isEqualTo((int) Math.ceil(7 * 14 * 14 / 10.0));
        assertThat(AT_90_HZ.thin(RAMPS, 16)).isSameAs(RAMPS);
        assertThat(new FittingRate(new OptionalSetting.Unset<>("")).thin(RAMPS, 2))
                .isSameAs(RAMPS);
    }
}
