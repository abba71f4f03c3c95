package dev.rolandic.subject;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.artefact.IcLabel;
import dev.rolandic.head.DipoleFitter;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Row;
import dev.rolandic.recording.Header;
import dev.rolandic.signal.EpochCutter;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.RawFile;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes one session through its steps on headers and events alone. It supposes that every signal is clean, so whatever
 * stops the session here stops it in a run too.
 */
public final class DryRun {
    private final SubjectJob job;
    private final List<String> warnings = new ArrayList<>();
    private Outcome outcome;
    private Optional<AveragesStep.Forecast> averaged = Optional.empty();

    /** The rows of the channels table for the EEG channels. */
    private List<Row> eeg = List.of();

    private Set<String> labels = Set.of();
    private Set<String> outOfIca = Set.of();
    private double[] timesSeconds = new double[0];
    private double rateHz;

    private DryRun(SubjectJob job) {
        this.job = job;
        outcome = Outcome.untried(job.session(), Outcome.Status.INCLUDED, "");
    }

    public static DryRun of(SubjectJob job) {
        DryRun dry = new DryRun(job);
        try {
            for (SubjectStep step : job.running()) {
                Optional<String> exclusion = dry.take(step);
                if (exclusion.isPresent()) {
                    dry.outcome = Outcome.untried(job.session(), Outcome.Status.EXCLUDED, exclusion.get());
                    break;
                }
            }
        } catch (InputException | UncheckedIOException e) {
            dry.outcome = Outcome.untried(job.session(), Outcome.Status.FAILED, String.valueOf(e.getMessage()));
        }
        return dry;
    }

    public Outcome outcome() {
        return outcome;
    }

    /** Each begins with the path of its recording. */
    public List<String> warnings() {
        return warnings;
    }

    /** What the session's averages would hold, if it gets that far. */
    public Optional<AveragesStep.Forecast> averaged() {
        return averaged;
    }

    /** Why the step would exclude the session, if it would. */
    private Optional<String> take(SubjectStep step) {
        if (step instanceof EpochsStep epochs) {
            return epochs(epochs);
        } else if (step instanceof EnvelopesStep envelopes) {
            return envelopes(envelopes);
        } else if (step instanceof NirsStep nirs) {
            return NirsHeaders.exclusion(nirs, job.nirsFiles());
        } else if (step instanceof IcaStep ica) {
            ica(ica.settings().exclude());
        } else if (step instanceof SourcesStep) {
            requirePositions(
                    DipoleFitter.MIN_ELECTRODES,
                    outOfIca,
                    "a dipole",
                    "remove the sections that need dipoles, such as mu, clusters and statistics");
        } else if (step instanceof ArtefactsStep artefacts
                && artefacts.settings().iclabel() != null) {
            iclabel();
        } else if (step instanceof FeaturesStep features && features.settings().interpolates()) {
            requirePositions(1, Set.of(), "features.montage", "write features.montage = recorded");
        } else if (step instanceof AveragesStep averages) {
            averaged = Optional.of(averages.forecast(eeg, timesSeconds, path()));
        }
        return Optional.empty();
    }

    private String path() {
        return job.files().get(0).path();
    }

    private Optional<String> epochs(EpochsStep step) {
        Cleaning cleaning = step.cleaning();
        try (RawEpochs raw = RawEpochs.open(job.files(), cleaning, step.dropped())) {
            raw.describe(List.of(), List.of())
                    .forEach(row ->
                            row.texts("warnings").forEach(warning -> warnings.add(row.text("file") + ": " + warning)));
            rateHz = raw.rateHz;
            int first = EpochCutter.firstSample(cleaning.windowSeconds(), rateHz);
            timesSeconds = IntStream.range(0, EpochCutter.samples(cleaning.windowSeconds(), rateHz))
                    .mapToDouble(t -> (first + t) / rateHz)
                    .toArray();
            List<Montage.Entry> used = raw.montage.used();
            labels = Stream.concat(used.stream(), raw.montage.unused().stream())
                    .flatMap(channel -> Stream.of(channel.name(), channel.label()))
                    .map(StandardSites::key)
                    .collect(Collectors.toSet());
            Set<Integer> bad = new HashSet<>(raw.markedBad().keySet());
            cleaning.bad().forEach(label -> bad.add(raw.montage.indexOf(label)));
            int[] all = raw.montage.eeg();
            for (String label : cleaning.referenceChannels()) {
                int c = raw.montage.indexOf(label);
                if (bad.contains(c) || Arrays.stream(all).noneMatch(other -> other == c)) {
                    throw raw.refuse(
                            "the reference channel " + label + " is not among its good EEG channels",
                            "Change epochs.reference, or leave the subject out with recordings.skip");
                }
            }
            long donors = Arrays.stream(all)
                    .filter(c -> !bad.contains(c) && used.get(c).site().isPresent())
                    .count();
            boolean repairs = cleaning.interpolate() && donors >= EpochCleaner.MIN_SITES_TO_INTERPOLATE;
            eeg = Arrays.stream(all)
                    .mapToObj(c -> used.get(c)
                            .row(
                                    bad.contains(c) ? "bad" : "good",
                                    null,
                                    bad.contains(c)
                                            && repairs
                                            && used.get(c).site().isPresent()))
                    .toList();
            return job.screening()
                    .tooManyBad(eeg.size() - good(Set.of()).size(), eeg.size())
                    .or(() ->
                            tooFew(raw.trials, cleaning.windowSeconds(), "epochs.window", cleaning.averaged(), rateHz));
        }
    }

    private Optional<String> envelopes(EnvelopesStep step) {
        List<Run> runs = new ArrayList<>();
        try {
            for (RawFile file : job.files()) {
                runs.add(Run.open(file));
            }
            Contacts contacts = new Contacts(runs, step.cleaning(), step.settings());
            contacts.warnings.forEach(warning -> warnings.add(path() + ": " + warning));
            if (step.settings().leadAverage()
                    && contacts.byLead(Set.of()).stream()
                            .allMatch(lead -> lead.length < EnvelopesStep.FEWEST_FOR_AVERAGE)) {
                return Optional.of("no lead has the " + EnvelopesStep.FEWEST_FOR_AVERAGE
                        + " contacts that a common average needs (envelopes.reference is lead)");
            }
            return tooFew(
                    Trials.of(runs, step.cleaning(), step.dropped()).stream()
                            .map(trial -> trial.clearOfBadSpans(step.settings().stimulusSeconds()))
                            .toList(),
                    step.settings().stimulusSeconds(),
                    "envelopes.stimulus-window",
                    false,
                    step.settings().rateHz());
        } finally {
            runs.forEach(Run::close);
        }
    }

    private Optional<String> tooFew(
            List<Trials.Trial> trials, Range windowSeconds, String windowKey, boolean stored, double sampledHz) {
        List<Row> rows = new ArrayList<>();
        int outside = 0;
        for (Trials.Trial trial : trials) {
            boolean fits = fits(trial, windowSeconds, sampledHz);
            String reason = fits ? trial.ruledOut() : "it does not hold " + windowKey;
            rows.add(trial.row().with("kept", reason.isEmpty()).with("reason", reason));
            outside += fits ? 0 : 1;
        }
        String cause = outside == 0
                ? trials.isEmpty() && job.screening().conditions().isEmpty()
                        ? ", since the recordings are shorter than " + windowKey
                        : ""
                : "; " + windowKey + ", " + windowSeconds.describe("s")
                        + ", crosses a gap or an end of the recording in " + Text.count(outside, "trial");
        return job.screening().tooFewTrials(rows, stored).map(reason -> reason + cause);
    }

    /** With two samples to spare at each end, so that rounding never counts against a trial. */
    private static boolean fits(Trials.Trial trial, Range windowSeconds, double sampledHz) {
        Header header = trial.run().header();
        double spare = 2 / Math.min(sampledHz, header.samplingRateHz());
        double onset = trial.event().onsetSeconds();
        return header.segments().stream()
                .anyMatch(segment -> onset + windowSeconds.from() + spare >= segment.onsetSeconds()
                        && onset + windowSeconds.to() - spare
                                <= segment.onsetSeconds() + segment.samples() / header.samplingRateHz());
    }

    private List<Row> good(Set<String> without) {
        return eeg.stream()
                .filter(row -> row.text("status").equals("good")
                        && Stream.of("label", "channel")
                                .noneMatch(column -> without.contains(StandardSites.key(row.text(column)))))
                .toList();
    }

    private void ica(List<String> excluded) {
        outOfIca = excluded.stream().map(StandardSites::key).collect(Collectors.toSet());
        for (String label : excluded) {
            if (!labels.contains(StandardSites.key(label))) {
                throw InputException.inFile(
                        path(), "ica.exclude names " + label + ", and it has no such channel", "Correct the name");
            }
        }
        if (good(outOfIca).size() < 2) {
            throw InputException.inFile(
                    path(),
                    "ica.exclude leaves " + Text.count(good(outOfIca).size(), "good EEG channel"),
                    "Exclude fewer");
        }
    }

    private void iclabel() {
        requirePositions(IcLabel.FEWEST_SITES, outOfIca, "ICLabel", "write artefacts.iclabel = off");
        if (timesSeconds.length < (int) rateHz) {
            throw InputException.inFile(
                    path(),
                    "ICLabel needs epochs of a second or more",
                    "Widen epochs.window, or write artefacts.iclabel = off");
        }
    }

    private void requirePositions(int fewest, Set<String> without, String user, String otherwise) {
        long placed = good(without).stream().filter(row -> row.has("position")).count();
        if (placed < fewest) {
            throw InputException.inFile(
                    path(),
                    "only " + placed + " good channels have a known position, and " + user + " needs " + fewest,
                    "Name a file of positions in channels.positions, or " + otherwise);
        }
    }
}
