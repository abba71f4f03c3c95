package dev.rolandic.artefact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.Range;
import dev.rolandic.Signals;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.ChannelType;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesTest {
    private static final Range NARROW = new Range(3, 34);
    private static final Range WIDE = new Range(1, 100);

    private static Verdict verdict(Planted source, Range bandHz, boolean placed, Sensor... sensors) {
        return Rules.label(source.asComponent(bandHz, placed), List.of(sensors), bandHz)
                .get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "mu, BRAIN, an alpha peak",
        "background, BRAIN, a dipole in the brain",
        "frontal cortex, BRAIN, a dipole in the brain",
        "blinks, EYE, near the eyes",
        "saccades, EYE, near the eyes",
        "temporal muscle, MUSCLE, from the vertex",
        "heartbeat, HEART, times a minute",
        "drifting electrode, CHANNEL_NOISE, confined to CP3",
        "hissing electrode, CHANNEL_NOISE, confined to CP3",
        "mixture, OTHER, meets no rule"
    })
    void eachPlantedKindIsNamedInEitherBand(String kind, Label label, String evidence) {
        for (Range bandHz : List.of(NARROW, WIDE)) {
            Verdict verdict = verdict(Planted.named(kind), bandHz, true);
            assertThat(verdict.label()).as("%s: %s", bandHz, verdict).isEqualTo(label);
            assertThat(verdict.evidence()).contains(evidence).doesNotContain("NaN");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "mu, BRAIN",
        "background, OTHER",
        "blinks, EYE",
        "temporal muscle, MUSCLE",
        "heartbeat, HEART",
        "hissing electrode, CHANNEL_NOISE"
    })
    void withoutPositionsTheSignalDecides(String kind, Label label) {
        for (Range bandHz : List.of(NARROW, WIDE)) {
            Verdict verdict = verdict(Planted.named(kind), bandHz, false);
            assertThat(verdict.label()).as("%s: %s", bandHz, verdict).isEqualTo(label);
            assertThat(verdict.evidence()).doesNotContain("NaN");
        }
    }

    /** The 10-20 system, or a spiral of electrodes that reaches down to the cheeks and the neck. */
    private static List<StandardSites.Site> cap(int electrodes) {
        if (electrodes == 19) {
            return Stream.of("Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" ", -1))
                    .map(name -> StandardSites.find(name).orElseThrow())
                    .toList();
        }
        return IntStream.range(0, electrodes)
                .mapToObj(i -> new StandardSites.Site(
                        "E" + i,
                        StandardSites.at(Math.toDegrees(Math.acos(1 - 1.5 * (i + 0.5) / electrodes)), 137.5 * i)))
                .toList();
    }

    private static Verdict verdict(Planted source, Range bandHz, List<StandardSites.Site> cap) {
        return Rules.label(source.asComponent(bandHz, cap, true), List.of(), bandHz)
                .get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "blinks, EYE",
        "saccades, EYE",
        "temporal muscle, MUSCLE",
        "heartbeat, HEART",
        "mu, BRAIN",
        "frontal cortex, BRAIN",
        "frontal theta, BRAIN",
        "temporal beta, BRAIN",
        "frontal ERP, BRAIN",
        "steady auditory ERP, BRAIN",
        "steady visual ERP, BRAIN"
    })
    void artefactsAndTheBrainSourcesLikeThemAreToldApartOnAnyCap(String kind, Label label) {
        Planted source = Planted.named(kind);
        for (int electrodes : new int[] {19, 64, 256}) {
            for (Range bandHz : List.of(NARROW, WIDE)) {
                Verdict verdict = verdict(source, bandHz, cap(electrodes));
                assertThat(verdict.label())
                        .as("%d electrodes, %s: %s", electrodes, bandHz, verdict)
                        .isEqualTo(label);
            }
        }
    }

    @Test
    void slowWavesOfTheFrontalLobeAreNotTakenForTheEyes() {
        float[] slow = Planted.named("frontal cortex").signal();
        Random random = new Random(1);
        for (int i = 0; i < 40; i++) {
            Vector3D position = StandardSites.at(50 + 45 * random.nextDouble(), 120 * random.nextDouble() - 60)
                    .scalarMultiply(0.5 + 0.25 * random.nextDouble());
            Vector3D moment = new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            Verdict verdict =
                    verdict(new Planted(Planted.cortex(position, moment), slow), WIDE, cap(i % 2 == 0 ? 19 : 64));
            assertThat(verdict.label()).as("%s: %s", position, verdict).isEqualTo(Label.BRAIN);
        }
    }

    @Test
    void aFrontalErpThatReachesTheEogStaysBrain() {
        Planted erp = Planted.named("frontal ERP");
        float[] blinks = Planted.named("blinks").signal();
        Planted both = new Planted(erp.field(), Signals.of(blinks.length, t -> erp.signal()[t] + blinks[t]));
        assertThat(verdict(erp, WIDE, true, new Sensor("VEOG", ChannelType.EOG, both.epochs(WIDE)))
                        .label())
                .isEqualTo(Label.BRAIN);
    }

    @Test
    void lineNoiseIsNamedWhereTheFilterPassedIt() {
        Verdict verdict = verdict(Planted.named("mains"), WIDE, true);
        assertThat(verdict.label()).isEqualTo(Label.LINE_NOISE);
        assertThat(verdict.evidence()).contains("60 Hz");
        assertThat(verdict(Planted.named("mains"), NARROW, true).label()).isEqualTo(Label.OTHER);
    }

    @Test
    void aBandTooNarrowForASlopeCallsNothingMuscle() {
        Verdict verdict = verdict(Planted.named("temporal muscle"), new Range(1, 20), true);
        assertThat(verdict.label()).isEqualTo(Label.OTHER);
        assertThat(verdict.evidence()).contains("too narrow a band");
    }

    @ParameterizedTest
    @CsvSource({"EOG, EYE", "EMG, MUSCLE", "ECG, HEART"})
    void aSensorNamesTheComponentThatItFollowsAndNoOther(ChannelType type, Label label) {
        Planted source = Planted.named("mixture");
        Planted other = Planted.named("background");
        Planted both = new Planted(
                source.field(), Signals.of(source.signal().length, t -> other.signal()[t] / 3 - source.signal()[t]));
        Sensor sensor = new Sensor("X1", type, both.epochs(NARROW));
        Verdict verdict = verdict(source, NARROW, true, sensor);
        assertThat(verdict.label()).isEqualTo(label);
        // 1 / √(1 + 1/9)
        assertThat(verdict.evidence()).contains("correlates at 0.95", "X1");
        assertThat(verdict(other, NARROW, true, sensor).label()).isEqualTo(Label.BRAIN);
    }

    @Test
    void aRhythmThatReachesTheEogStaysBrain() {
        Planted mu = Planted.named("mu");
        assertThat(verdict(mu, NARROW, true, new Sensor("VEOG", ChannelType.EOG, mu.epochs(NARROW)))
                        .label())
                .isEqualTo(Label.BRAIN);
    }
}
