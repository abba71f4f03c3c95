package dev.rolandic.subject;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.head.SphericalSpline;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Epochs;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.signal.EpochCutter;
import dev.rolandic.signal.Referencing;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.study.Cleaning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Resamples, filters, cuts, finds bad channels, re-references, rejects and interpolates. */
public record EpochsStep(Cleaning cleaning) implements SubjectStep {
    /** Filtered EEG lies far inside this range of standard deviations. Outside it, the unit is wrong. */
    private static final Range PLAUSIBLE_MICROVOLTS = new Range(0.1, 2000);

    private static final int MIN_SITES_TO_INTERPOLATE = 8;

    @Override
    public String name() {
        return "epochs";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public List<Table> reads() {
        return List.of();
    }

    @Override
    public List<Table> writes() {
        return List.of(Table.RECORDINGS, Table.CHANNELS, Table.TRIALS, Table.EPOCHS);
    }

    @Override
    public List<Row> run(SubjectData data) {
        RawEpochs raw = RawEpochs.read(data.files(), cleaning);
        List<Montage.Entry> channels = raw.montage().used();
        List<String> names = channels.stream().map(Montage.Entry::name).toList();
        Map<Integer, String> bad = badChannels(raw, data.files().get(0).path());
        int[] good = Arrays.stream(raw.montage().eeg())
                .filter(c -> !bad.containsKey(c))
                .toArray();
        int[] references =
                references(raw.montage(), good, bad, data.files().get(0).path());
        int[] donors = Arrays.stream(good)
                .filter(c -> channels.get(c).site().isPresent())
                .toArray();
        List<Integer> repaired = bad.keySet().stream()
                .filter(c -> cleaning.interpolate()
                        && channels.get(c).site().isPresent()
                        && donors.length >= MIN_SITES_TO_INTERPOLATE)
                .toList();
        double[][] splines = repaired.isEmpty()
                ? new double[0][]
                : SphericalSpline.weights(
                        sites(channels, Arrays.stream(donors).boxed().toList()), sites(channels, repaired));
        int[] stored = IntStream.range(0, channels.size())
                .filter(c -> !bad.containsKey(c) || repaired.contains(c))
                .toArray();

        List<Row> rows = new ArrayList<>(raw.recordings());
        for (int c = 0; c < channels.size(); c++) {
            rows.add(channels.get(c).row(bad.containsKey(c) ? "bad" : "good", bad.get(c), repaired.contains(c)));
        }
        raw.montage().unused().forEach(channel -> rows.add(channel.row("unused", channel.unusedBecause(), false)));
        for (int e = 0; e < raw.trials().size(); e++) {
            RawEpochs.Trial trial = raw.trials().get(e);
            float[][] epoch = trial.cut().samples();
            Optional<String> dropped =
                    epoch == null ? Optional.of(trial.cut().reason()) : clean(epoch, references, good, names);
            Row row = Table.TRIALS
                    .row()
                    .with("epoch", e + 1)
                    .with("condition", trial.condition())
                    .with("event", trial.event().label())
                    .with("file", trial.file())
                    .with("onset_s", trial.event().onsetSeconds())
                    .with("kept", dropped.isEmpty())
                    .with("reason", dropped.orElse(null));
            rows.add(row);
            if (epoch != null && dropped.isEmpty()) {
                interpolate(epoch, splines, donors, repaired);
                Arrays.stream(stored).forEach(c -> rows.add(signalRow(row, names.get(c), epoch[c], raw.rateHz())));
            }
        }
        return rows;
    }

    private Map<Integer, String> badChannels(RawEpochs raw, String file) {
        Map<Integer, String> bad = new TreeMap<>();
        cleaning.bad().stream()
                .map(raw.montage()::indexOf)
                .filter(c -> c >= 0)
                .forEach(c -> bad.put(c, "listed in the study file"));
        int[] candidates = Arrays.stream(raw.montage().eeg())
                .filter(c -> !bad.containsKey(c))
                .toArray();
        if (raw.samples().length == 0 || candidates.length == 0) {
            return bad;
        }
        Epochs eeg = new Epochs(raw.samples(), raw.rateHz(), 0).pick(candidates);
        List<Montage.Entry> channels = raw.montage().used();
        BadChannels.Findings findings = BadChannels.find(
                eeg,
                Arrays.stream(candidates).mapToObj(c -> channels.get(c).site()).toList(),
                cleaning.criteria());
        if (Double.isFinite(findings.typicalMicrovolts())
                && !PLAUSIBLE_MICROVOLTS.contains(findings.typicalMicrovolts())) {
            throw InputException.inFile(
                    file,
                    "the filtered EEG varies by about " + Text.number(findings.typicalMicrovolts(), 2)
                            + " µV, which no head gives",
                    "If the file states the wrong unit, export it again; if nothing was connected, leave the subject out with recordings.skip");
        }
        findings.reasons().forEach((c, reason) -> bad.put(candidates[c], reason));
        return bad;
    }

    private int[] references(Montage montage, int[] good, Map<Integer, String> bad, String file) {
        if (cleaning.reference().equals(Cleaning.AVERAGE)) {
            return good;
        }
        for (String label : cleaning.referenceChannels()) {
            int c = montage.indexOf(label);
            if (Arrays.stream(good).noneMatch(other -> other == c)) {
                throw InputException.inFile(
                        file,
                        "the reference channel " + label + " is "
                                + (bad.containsKey(c) ? "bad (" + bad.get(c) + ")" : "not among its EEG channels"),
                        "Change epochs.reference, or leave the subject out with recordings.skip");
            }
        }
        return cleaning.referenceChannels().stream().mapToInt(montage::indexOf).toArray();
    }

    /** Re-references an epoch in place, and gives the reason if it must be dropped. */
    private Optional<String> clean(float[][] epoch, int[] references, int[] good, List<String> names) {
        for (int c : good) {
            if (!Double.isFinite(Descriptive.mean(epoch[c]))) {
                return Optional.of("not finite at " + names.get(c));
            }
        }
        if (Arrays.stream(good)
                .allMatch(c ->
                        BadChannels.deviation(epoch[c]) <= cleaning.criteria().flatMicrovolts())) {
            return Optional.of("flat in every channel");
        }
        if (references.length > 0) {
            Referencing.subtractMean(epoch, references, good);
        }
        return cleaning.rejection().reason(epoch, good, names);
    }

    private static List<Vector3D> sites(List<Montage.Entry> channels, List<Integer> picked) {
        return picked.stream().map(c -> channels.get(c).site().orElseThrow()).toList();
    }

    private static void interpolate(float[][] epoch, double[][] splines, int[] donors, List<Integer> repaired) {
        if (!repaired.isEmpty()) {
            float[][] estimates = Matrices.mix(
                    splines, Arrays.stream(donors).mapToObj(c -> epoch[c]).toArray(float[][]::new));
            IntStream.range(0, estimates.length).forEach(i -> epoch[repaired.get(i)] = estimates[i]);
        }
    }

    private Row signalRow(Row trial, String channel, float[] samples, double rateHz) {
        return Table.EPOCHS
                .row()
                .from(trial, "epoch", "condition")
                .with("channel", channel)
                .with("sampling_rate_hz", rateHz)
                .with("start_s", EpochCutter.firstSample(cleaning.windowSeconds(), rateHz) / rateHz)
                .with("samples", samples);
    }
}
