package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Row;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.signal.EpochCutter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What cleaning would leave of a session whose signals are all clean.
 *
 * @param eeg the rows of the channels table for the EEG channels
 * @param labels those of all channels, by {@link StandardSites#key}
 */
public record ExpectedEpochs(List<Row> eeg, Set<String> labels, double[] timesSeconds, double rateHz) {
    public static ExpectedEpochs in(DryRun dry) {
        return dry.expected(ExpectedEpochs.class).orElseThrow();
    }

    /** The time of each sample of an epoch. */
    public static double[] timesSeconds(Range windowSeconds, double rateHz) {
        int first = EpochCutter.firstSample(windowSeconds, rateHz);
        return IntStream.range(0, EpochCutter.samples(windowSeconds, rateHz))
                .mapToDouble(t -> (first + t) / rateHz)
                .toArray();
    }

    /** Leaves them with the dry run, and says why the session would be excluded, if it would. */
    static Optional<String> rehearse(EpochsStep step, DryRun dry) {
        Cleaning cleaning = step.cleaning();
        try (RawEpochs raw = RawEpochs.open(dry.files(), cleaning, step.dropped(), Optional.empty())) {
            raw.describe(List.of(), List.of())
                    .forEach(row -> row.texts(WARNINGS).forEach(warning -> dry.warn(row.text(FILE), warning)));
            double rateHz = raw.rateHz;

            double[] timesSeconds = timesSeconds(cleaning.windowSeconds(), rateHz);
            List<Montage.Entry> used = raw.montage.used();
            Set<String> labels = Stream.concat(used.stream(), raw.montage.unused().stream())
                    .flatMap(channel -> Stream.of(channel.name(), channel.label()))
                    .map(StandardSites::key)
                    .collect(Collectors.toSet());
            Set<Integer> bad = new HashSet<>(raw.session.markedBad().keySet());
            cleaning.bad().forEach(label -> bad.add(raw.montage.indexOf(label)));
            dry.expected(Overrides.class).ifPresent(overrides -> overrides.applyTo(bad, raw.montage));
            int[] all = raw.montage.eeg();
            for (String label : cleaning.referenceChannels()) {
                int c = raw.montage.indexOf(label);
                if (bad.contains(c) || Arrays.stream(all).noneMatch(other -> other == c)) {
                    throw raw.session.refuse(
                            "the reference channel " + label + " is not among its good EEG channels",
                            "Change epochs.reference, or leave the subject out with recordings.skip");
                }
            }
            long donors = Arrays.stream(all)
                    .filter(c -> !bad.contains(c) && used.get(c).position().isPresent())
                    .count();
            boolean repairs = cleaning.interpolate() && donors >= EpochCleaner.MIN_SITES_TO_INTERPOLATE;
            List<Row> eeg = Arrays.stream(all)
                    .mapToObj(c -> used.get(c)
                            .row(
                                    bad.contains(c) ? "bad" : "good",
                                    null,
                                    bad.contains(c)
                                            && repairs
                                            && used.get(c).position().isPresent()))
                    .toList();
            ExpectedEpochs expected = new ExpectedEpochs(eeg, labels, timesSeconds, rateHz);
            dry.expect(expected);
            return step.screening()
                    .tooManyBad(eeg.size() - expected.good().size(), eeg.size())
                    .or(() -> step.screening()
                            .tooFewExpected(
                                    raw.trials,
                                    cleaning.windowSeconds(),
                                    "epochs.window",
                                    cleaning.averaged(),
                                    rateHz));
        }
    }

    public List<Row> good() {
        return eeg.stream().filter(row -> row.text(STATUS).equals("good")).toList();
    }

    /** Without the channels of these labels or names. */
    public ExpectedEpochs without(List<String> names) {
        Set<String> keys = names.stream().map(StandardSites::key).collect(Collectors.toSet());
        return new ExpectedEpochs(
                eeg.stream()
                        .filter(row -> !keys.contains(StandardSites.key(row.text(LABEL)))
                                && !keys.contains(StandardSites.key(row.text(CHANNEL))))
                        .toList(),
                labels,
                timesSeconds,
                rateHz);
    }

    /** Refuses the session if too few good channels have a position for some method, and names another way out. */
    public void requirePositions(DryRun dry, int fewest, String method, String otherwise) {
        long placed = good().stream().filter(row -> row.has(POSITION)).count();
        if (placed < fewest) {
            throw InputException.inFile(
                    dry.path(),
                    "only " + placed + " good channels have a known position, and " + method + " needs " + fewest,
                    "Name a file of positions in channels.positions, or " + otherwise);
        }
    }
}
