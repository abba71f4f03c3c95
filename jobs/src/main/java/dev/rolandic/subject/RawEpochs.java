package dev.rolandic.subject;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Formats;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.signal.EpochCutter;
import dev.rolandic.signal.FirFilter;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.RawFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A session's resampled and filtered epochs, before bad channels, the reference and rejection.
 *
 * @param recordings rows of the recordings table
 */
record RawEpochs(Montage montage, double rateHz, List<Trial> trials, List<Row> recordings) {

    /** One event of a condition, with its samples as [used channel][sample] unless they could not be cut. */
    record Trial(String file, Event event, String condition, EpochCutter.Cut cut) {}

    static RawEpochs read(List<RawFile> files, Cleaning cleaning) {
        Map<String, Header> headers = new LinkedHashMap<>();
        for (RawFile file : files) {
            try (Recording recording = Formats.open(file.entry().location())) {
                headers.put(file.path(), recording.header());
            }
        }
        Montage montage = new Montage(headers, cleaning);
        if (montage.eeg().length < 2) {
            throw InputException.inFile(
                    files.get(0).path(),
                    "fewer than two EEG channels are common to this session's files",
                    "Check the labels, or set channels.types");
        }
        double rateHz = cleaning.resampleHz() > 0 ? cleaning.resampleHz() : recordedRate(headers, montage);
        if (EpochCutter.samples(cleaning.windowSeconds(), rateHz) < 2) {
            throw InputException.inFile(
                    files.get(0).path(), "an epoch would have fewer than two samples", "Widen epochs.window");
        }
        List<FirFilter> filters = cleaning.filters()
                ? Collections.nCopies(cleaning.passes(), FirFilter.passing(cleaning.passbandHz(), rateHz))
                : List.of();
        EpochCutter cutter = new EpochCutter(rateHz, cleaning.windowSeconds(), filters);
        List<Trial> trials = new ArrayList<>();
        List<Row> recordings = new ArrayList<>();
        for (RawFile file : files) {
            try (Recording recording = Formats.open(file.entry().location())) {
                List<Event> events = recording.events().stream()
                        .filter(event -> cleaning.conditionOf(event.label()).isPresent())
                        .toList();
                List<EpochCutter.Cut> cuts = cutter.cut(recording, montage.indicesIn(recording.header()), events);
                Set<Long> zeros = new HashSet<>();
                for (int e = 0; e < events.size(); e++) {
                    Event event = events.get(e);
                    // A marker written twice would count one trial twice.
                    boolean repeat = !zeros.add(Math.round(event.onsetSeconds() * 1e6));
                    trials.add(new Trial(
                            file.path(),
                            event,
                            cleaning.conditionOf(event.label()).orElseThrow(),
                            repeat ? new EpochCutter.Cut(null, "same onset as the event before") : cuts.get(e)));
                }
                recordings.add(describe(file, recording.header(), montage));
            }
            if (!file.entry().location().stat().map(Survey::stamp).equals(Optional.of(Survey.stamp(file.entry())))) {
                throw InputException.inFile(
                        file.path(), "the file changed while it was being read", "Run again once it is complete");
            }
        }
        return new RawEpochs(montage, rateHz, trials, recordings);
    }

    private static double recordedRate(Map<String, Header> headers, Montage montage) {
        TreeMap<Double, String> rates = new TreeMap<>();
        headers.forEach((path, header) -> {
            int[] indices = montage.indicesIn(header);
            rates.putIfAbsent(
                    Arrays.stream(montage.eeg())
                            .mapToDouble(c -> header.channels().get(indices[c]).samplingRateHz())
                            .max()
                            .orElseThrow(),
                    path);
        });
        if (rates.size() > 1) {
            throw InputException.inFile(
                    rates.firstEntry().getValue(),
                    "it is sampled at " + Text.number(rates.firstKey()) + " Hz, but "
                            + rates.lastEntry().getValue() + " at " + Text.number(rates.lastKey()) + " Hz",
                    "Set filter.resample");
        }
        return rates.firstKey();
    }

    private static Row describe(RawFile file, Header header, Montage montage) {
        List<String> warnings = new ArrayList<>(header.warnings());
        int[] indices = montage.indicesIn(header);
        List<Channel> unscaled = Arrays.stream(montage.eeg())
                .mapToObj(c -> header.channels().get(indices[c]))
                .filter(c -> !c.unit().equals(Channel.MICROVOLTS))
                .toList();
        if (!unscaled.isEmpty()) {
            warnings.add("no unit of voltage is given for "
                    + Text.list(unscaled.stream().map(Channel::name).toList()) + ", so µV is assumed");
        }
        return Table.RECORDINGS
                .row()
                .with("file", file.path())
                .with("format", header.format())
                .with("sampling_rate_hz", header.samplingRateHz())
                .with("duration_s", header.samples() / header.samplingRateHz())
                .with("warnings", warnings);
    }

    /** The epochs that could be cut. */
    float[][][] samples() {
        return trials.stream()
                .map(trial -> trial.cut.samples())
                .filter(Objects::nonNull)
                .toArray(float[][][]::new);
    }
}
