package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.cohort.Modality;
import dev.rolandic.ecog.Responsiveness;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.FalseDiscovery;
import dev.rolandic.stats.PermutationTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tests each contact against its baseline, and averages its trials' z-scores in each alignment. */
public record ElectrodesStep(Range baselineSeconds, int permutations, long seed) implements SessionStep {

    @Override
    public Declaration declaration() {
        return Declaration.of("electrodes", 2)
                .reading(Table.TRIALS, Table.ENVELOPES)
                .onlyFor(Modality.INTRACRANIAL)
                .writing(Table.ELECTRODE_RESPONSES);
    }

    @Override
    public List<Row> run(SessionData data) {
        double latency = CleanEpochs.trials(data).stream()
                .filter(row -> row.has(RESPONSE_S))
                .mapToDouble(row -> row.number(RESPONSE_S))
                .average()
                .orElse(0);
        List<Row> rows = new ArrayList<>();
        for (List<Row> band : Row.groups(data.rows(Table.ENVELOPES), BAND)) {
            List<Contact> contacts =
                    Row.groups(band, CHANNEL).stream().map(this::contact).toList();
            double[][] changes = IntStream.range(0, contacts.get(0).baselines.size())
                    .mapToObj(trial -> contacts.stream()
                            .flatMapToDouble(contact -> contact.changes(trial, latency))
                            .toArray())
                    .toArray(double[][]::new);
            double[] p = Responsiveness.p(changes, contacts.size(), permutations, seed);
            double[] sizes = Responsiveness.sizes(changes, contacts.size());
            double[] adjusted = FalseDiscovery.adjust(p);
            double smallest =
                    PermutationTest.ofMean(changes.length, permutations, seed).smallestP();
            IntStream.range(0, p.length)
                    .forEach(c -> contacts.get(c)
                            .means()
                            .forEach(row -> rows.add(row.with(CHANGE, sizes[c])
                                    .with(P, p[c])
                                    .with(SMALLEST_P, smallest)
                                    .with(P_FDR, adjusted[c]))));
        }
        return rows;
    }

    private Contact contact(List<Row> rows) {
        List<List<Row>> alignments = Row.groups(rows, ALIGNMENT);
        int[] inside = baselineSeconds.indices(Waves.times(rows.get(0)));
        return new Contact(
                alignments,
                alignments.get(0).stream()
                        .map(row -> Arrays.copyOfRange(row.floats(SAMPLES), inside[0], inside[inside.length - 1]))
                        .toList());
    }

    /** One band's rows of envelopes as [alignment][trial], the stimulus first, and each trial's baseline. */
    private record Contact(List<List<Row>> alignments, List<float[]> baselines) {
        /** From the stimulus on, which lies the mean latency before the voice. */
        DoubleStream changes(int trial, double latency) {
            return alignments.stream().map(own -> own.get(trial)).flatMapToDouble(row -> {
                double rateHz = row.number(SAMPLING_RATE_HZ);
                double from = (row.text(ALIGNMENT).equals(EnvelopesStep.VOICE) ? -latency : 0) - row.number(START_S);
                return Responsiveness.changes(
                        row.floats(SAMPLES),
                        Math.max(0, (int) Math.round(from * rateHz)),
                        baselines.get(trial),
                        rateHz);
            });
        }

        Stream<Row> means() {
            return alignments.stream()
                    .map(own -> Table.ELECTRODE_RESPONSES
                            .row()
                            .from(own.get(0), BAND, CHANNEL, ALIGNMENT, SAMPLING_RATE_HZ, START_S)
                            .with(TRIALS, own.size())
                            .with(SAMPLES, mean(own, Responsiveness::zScores))
                            .with(LOG_SAMPLES, mean(own, Responsiveness::logZScores)));
        }

        private double[] mean(List<Row> trials, BiFunction<float[], float[], double[]> score) {
            return Descriptive.meanOfRows(IntStream.range(0, trials.size())
                    .mapToObj(trial -> score.apply(trials.get(trial).floats(SAMPLES), baselines.get(trial)))
                    .toList());
        }
    }

    @Override
    public String methods(Findings findings) {
        return "";
    }
}
