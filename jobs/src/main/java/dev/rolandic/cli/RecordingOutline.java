package dev.rolandic.cli;

import dev.rolandic.Range;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.Layout;
import dev.rolandic.analysis.fnirs.NirsStep;
import dev.rolandic.cohort.Optodes;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.fnirs.Extinction;
import dev.rolandic.fnirs.Pair;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Optics;
import dev.rolandic.recording.Segment;
import dev.rolandic.stats.Descriptive;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What decides which analysis suits a recording, before there is a study file.
 *
 * @param placedChannels how many EEG channels have a position
 * @param onsetsSeconds of each event code, in order
 * @param storedSeconds for a file of epochs, the times that all of them hold
 * @param epochs the stored epochs; none for a continuous recording
 * @param statesLineFrequency whether a BIDS sidecar gives the mains frequency
 */
public record RecordingOutline(
        RawFile file,
        List<Channel> channels,
        int placedChannels,
        Map<String, List<Double>> onsetsSeconds,
        Optional<Range> storedSeconds,
        List<Segment> epochs,
        List<Pair> pairs,
        boolean statesLineFrequency) {

    public static RecordingOutline read(RawFile file) {
        try (Run run = Run.open(file)) {
            Header header = run.header();
            List<Channel> eeg = header.channels().stream()
                    .filter(channel -> channel.type() == ChannelType.EEG)
                    .toList();
            Set<String> placed =
                    Layout.of(run, eeg, Cleaning.Positions.AUTO).positions().keySet();
            double shortest =
                    header.segments().stream().mapToLong(Segment::samples).min().orElse(0) / header.samplingRateHz();
            Optional<Range> stored = header.epochStartSeconds().stream()
                    .mapToObj(start -> new Range(start, start + shortest))
                    .findFirst();
            return new RecordingOutline(
                    file,
                    header.channels(),
                    (int) eeg.stream()
                            .filter(channel -> placed.contains(StandardSites.key(channel.name())))
                            .count(),
                    run.recording().events().stream()
                            .collect(Collectors.groupingBy(
                                    event -> Event.code(event.label()),
                                    TreeMap::new,
                                    Collectors.mapping(Event::onsetSeconds, Collectors.toList()))),
                    stored,
                    stored.isPresent() ? header.segments() : List.of(),
                    Pair.of(header),
                    run.mainsHz().isPresent());
        }
    }

    public long count(ChannelType type) {
        return channels.stream().filter(channel -> channel.type() == type).count();
    }

    /** Of its fastest brain or fNIRS channel; 0 if it has none. */
    public double rateHz() {
        return channels.stream()
                .filter(channel -> channel.type().isBrain() || channel.type() == ChannelType.NIRS)
                .mapToDouble(Channel::samplingRateHz)
                .max()
                .orElse(0);
    }

    /** Whether its epochs say how many trials they hold, are different people's, or are one for each event code. */
    public boolean holdsAverages() {
        return !epochs.isEmpty()
                && (epochs.stream().anyMatch(epoch -> epoch.trials() > 1)
                        || holdsPeople()
                        || (epochs.size() <= Math.max(1, onsetsSeconds.size())
                                && onsetsSeconds.values().stream().allMatch(onsets -> onsets.size() == 1)));
    }

    /** Whether each epoch has a name of its own, though they share their event codes. */
    public boolean holdsPeople() {
        return epochs.size() > 1
                && 2 * onsetsSeconds.size() <= epochs.size()
                && epochs.stream()
                                .map(Segment::name)
                                .filter(name -> !name.isEmpty())
                                .distinct()
                                .count()
                        == epochs.size();
    }

    /** Whether it stores haemoglobin concentrations in a unit that is not a molarity. */
    public boolean lacksConcentrationUnit() {
        return pairs.stream()
                .filter(Pair::isConcentration)
                .anyMatch(pair -> NirsStep.micromolarPer(
                                channels.get(pair.channels()[0]).unit())
                        .isEmpty());
    }

    /** Those for which the default table has no extinction coefficients. */
    public List<Double> unknownWavelengthsNm() {
        Extinction table = new Extinction(false, Map.of());
        return pairs.stream()
                .filter(pair -> !pair.isConcentration())
                .flatMap(pair -> pair.optics().stream())
                .map(Optics::wavelengthNm)
                .distinct()
                .filter(nm -> Double.isFinite(nm) && table.at(nm).isEmpty())
                .toList();
    }

    /** Whether it needs the optodes' distances, and they are missing or in a wrong unit. */
    public boolean lacksDistances() {
        return !pairs.isEmpty()
                && !pairs.get(0).isConcentration()
                && !Optodes.PLAUSIBLE_SEPARATION_MM.contains(Descriptive.median(
                        pairs.stream().mapToDouble(Pair::separationMm).toArray()));
    }
}
