package dev.rolandic.clean;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.Signals;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Recording;
import dev.rolandic.signal.FirFilter;
import dev.rolandic.signal.Resampler;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class PrepTest {
    private static final Prep.Criteria PUBLISHED = new Prep.Criteria(5, 5, 0.4, 0.01, 0.75, 0.4, 0.01);

    private static Map<String, String> judge(MotorRun run) {
        FirFilter highPass = FirFilter.passing(new Range(1, Double.POSITIVE_INFINITY), MotorRun.RATE_HZ);
        FirFilter notch = FirFilter.notching(60, 80, MotorRun.RATE_HZ).orElseThrow();
        float[][] filtered = Arrays.stream(run.signals())
                .map(highPass::apply)
                .map(notch::apply)
                .toArray(float[][]::new);
        Map<String, String> bad = new TreeMap<>();
        new Prep(
                        MotorRun.windows(filtered, 800, MotorRun.RATE_HZ),
                        run.names().stream()
                                .map(name -> StandardSites.find(name).map(StandardSites.Site::position))
                                .toList(),
                        PUBLISHED,
                        1)
                .badChannels()
                .forEach((c, reason) -> bad.put(run.names().get(c), reason));
        return bad;
    }

    /** pyprep 0.9.0, Reference with matlab_strict, after a notch at 60 Hz. Two bad seconds of 120 make a channel bad, and pyprep differs from itself on three of S008's between seeds. */
    @ParameterizedTest
    @CsvSource({
        "S001, T10",
        "S002, FC5 C5 CP5 CP3 Fp2 AF7 AF8 F7 F8 FT8 T7 T8 TP7",
        "S008, FC5 FC6 C5 C6 FT7 FT8 T7 T8 T10"
    })
    void agreesWithPyprepOnAllButFourOf64RealChannels(String subject, String pyprep) {
        Set<String> ours = judge(MotorRun.of(subject)).keySet();
        List<String> theirs = List.of(pyprep.split(" ", -1));
        assertThat(ours).containsAnyElementsOf(theirs);
        assertThat(Stream.concat(ours.stream(), theirs.stream())
                        .filter(name -> !ours.contains(name) || !theirs.contains(name)))
                .hasSizeLessThanOrEqualTo(4);
    }

    @Test
    void aCleanRecordingOfNineteenChannelsKeepsThem() {
        try (Recording recording = SharedData.recording("data/arithmetic-rest/Subject00_1.edf")) {
            float[][] stored = recording.read(IntStream.range(0, 19).toArray(), 0, 90_000);
            assertThat(judge(new MotorRun(
                            recording.header().channels().stream()
                                    .limit(19)
                                    .map(Channel::name)
                                    .toList(),
                            new Resampler(500, MotorRun.RATE_HZ).apply(stored, 0, 0, 180 * MotorRun.RATE_HZ))))
                    .isEmpty();
        }
    }

    @Test
    void namesEachPlantedFaultByItsOwnTest() {
        MotorRun run = MotorRun.of("S001");
        float[][] signals = run.signals();
        int samples = signals[0].length;
        Random random = new Random(2);
        BiConsumer<String, UnaryOperator<float[]>> spoil =
                (name, fault) -> signals[run.names().indexOf(name)] =
                        fault.apply(signals[run.names().indexOf(name)]);
        float[] hiss = FirFilter.passing(new Range(66, 76), MotorRun.RATE_HZ)
                .apply(Signals.of(samples, t -> 40 * random.nextGaussian()));
        spoil.accept("Pz", own -> Signals.of(samples, t -> 10 * own[t]));
        spoil.accept("C3", own -> Signals.of(samples, t -> own[t] + hiss[t]));
        spoil.accept("FC2", own -> Signals.of(samples, t -> t / MotorRun.RATE_HZ / 10 == 4 ? 0 : own[t]));
        // A cable in the wrong socket correlates well with others, but not with its place.
        spoil.accept("CP4", own -> signals[run.names().indexOf("F3")].clone());
        Map<String, String> bad = judge(run);
        assertThat(bad.keySet()).isSubsetOf("Pz", "C3", "FC2", "CP4", "T10");
        assertThat(bad.get("Pz")).contains("amplitude");
        assertThat(bad.get("C3")).contains("above 50 Hz");
        assertThat(bad.get("FC2")).contains("flat");
        assertThat(bad.get("CP4")).contains("RANSAC");
    }
}
