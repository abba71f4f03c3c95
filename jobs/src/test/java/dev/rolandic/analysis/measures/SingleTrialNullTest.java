package dev.rolandic.analysis.measures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.NullStudies;
import dev.rolandic.SharedData;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.cohort.Participant;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.stats.PermutationTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random trial labels on the ten real motor recordings, tested across people by sign flips. */
@Tag("slow")
class SingleTrialNullTest {
    private static final NullStudies STUDIES = new NullStudies(1000, 1);
    private static final TrialModel BOTH = TrialDesignTest.ADDITIVE;

    @Test
    void fivePercentAreSignificantEvenBesideACovariateThatPredictsBothLabelAndSignal(@TempDir Path folder)
            throws IOException {
        Plan plan = SingleTrialsTest.plan(
                Files.writeString(folder.resolve("study.conf"), """
                input = "%s"
                recordings.pattern = "{subject}/{subject}R{run}.edf"
                conditions.move = [T1, T2]
                filter.band = [1 Hz, 34 Hz]
                epochs { window = [-1.5 s, 2.5 s], reject = 1000 uV }
                signals.channels = [C3]
                erp-measures.windows.late = [300 ms, 500 ms]
                ersp { band = [8 Hz, 13 Hz], baseline = [-1 s, -0.3 s] }
                time-frequency.bands.beta = off
                statistics.windows.task = [0.5 s, 2 s]
                """.formatted(SharedData.path("data/motor-eeg"))));
        Signals signals = Signals.of(plan.study());
        List<TrialQuantity> quantities = plan
                .sessionSteps(plan.cohort().analysed().get(0))
                .stream()
                .filter(SingleTrialsStep.class::isInstance)
                .flatMap(step -> ((SingleTrialsStep) step).quantities().stream())
                .toList();
        List<SessionData> sessions = new ArrayList<>();
        for (Participant person : plan.cohort().analysed()) {
            sessions.add(SingleTrialsTest.compute(plan, person, new ArrayList<>()));
        }
        assertThat(sessions).hasSize(10);
        assertThat(quantities).hasSize(2).allSatisfy(quantity -> {
            List<double[]> people = sessions.stream()
                    .map(data -> windowMeans(quantity, signals, data))
                    .toList();
            STUDIES.assertCalibrated(random -> p(people, BOTH, 0, SingleTrialNullTest::unrelated, random));
            STUDIES.assertCalibrated(random -> p(people, BOTH, 1, SingleTrialNullTest::unrelated, random));
            STUDIES.assertCalibrated(random -> p(people, BOTH, 0, SingleTrialNullTest::confounded, random));
            TrialModel unadjusted =
                    new TrialModel(BOTH.variables(), BOTH.terms().subList(0, 1));
            new NullStudies(100, 1)
                    .assertFinds(0.9, random -> p(people, unadjusted, 0, SingleTrialNullTest::confounded, random));
        });
    }

    private static double[] windowMeans(TrialQuantity quantity, Signals signals, SessionData data) {
        var own = signals.in(data).toList();
        TrialQuantity.Points points = quantity.of(own);
        return IntStream.range(0, own.get(0).epochs().count())
                .mapToObj(trial -> points.ofTrial().apply(trial)[0])
                .mapToDouble(values -> Arrays.stream(points.windows().get(0).points())
                        .mapToDouble(point -> values[point])
                        .average()
                        .orElseThrow())
                .toArray();
    }

    /** The latency goes with the label, and neither with the signal. */
    private static List<double[]> unrelated(double[] values, Random random) {
        return random.doubles(values.length)
                .map(u -> u < 0.35 ? 1 : 0)
                .mapToObj(label -> new double[] {0, label, label + random.nextGaussian()})
                .toList();
    }

    /** The latency goes with the signal, and the label depends on the latency alone. */
    private static List<double[]> confounded(double[] values, Random random) {
        return Arrays.stream(new NaturalRanking().rank(values))
                .map(rank -> (rank / values.length + random.nextDouble()) / 2)
                .mapToObj(latency -> new double[] {0, random.nextDouble() < latency ? 1 : 0, latency})
                .toList();
    }

    private static double p(
            List<double[]> people,
            TrialModel model,
            int contrast,
            BiFunction<double[], Random, List<double[]>> labels,
            Random random) {
        double[][] estimates = people.stream()
                .flatMap(values -> new TrialDesign(model, labels.apply(values, random))
                        .contrasts().get(contrast).weights().stream()
                                .map(weights -> new double[] {Matrices.dot(weights, values)}))
                .toArray(double[][]::new);
        return PermutationTest.ofMean(estimates.length, 2000, 1).test(estimates).p()[0];
    }
}
