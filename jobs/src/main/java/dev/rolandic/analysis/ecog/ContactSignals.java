package dev.rolandic.analysis.ecog;

import dev.rolandic.InputException;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Run;
import dev.rolandic.ecog.HilbertBank;
import dev.rolandic.recording.Segment;
import dev.rolandic.signal.EpochCutter;
import dev.rolandic.signal.FilteredChannels;
import dev.rolandic.signal.FirFilter;
import dev.rolandic.signal.Referencing;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One run's contacts at one rate, read a stretch at a time. */
final class ContactSignals {
    private static final int STRETCH = 1 << 15;

    private final Run run;
    private final int[] channels;
    private final double rateHz;
    private final Optional<FirFilter> notch;

    ContactSignals(Run run, Contacts contacts, Cleaning cleaning) {
        this.run = run;
        channels = contacts.used.stream()
                .mapToInt(channel -> Contacts.indexIn(run, channel))
                .toArray();
        double storedHz = run.header().channels().get(channels[0]).samplingRateHz();
        if (Arrays.stream(channels).anyMatch(c -> run.header().channels().get(c).samplingRateHz() != storedHz)) {
            throw InputException.inFile(
                    run.file().path(),
                    "its contacts are sampled at different rates",
                    "Give the slower ones the type misc in channels.types");
        }
        rateHz = cleaning.resampleHz().orElse(storedHz);
        notch = cleaning.lineHz(run).flatMap(hz -> FirFilter.notching(hz, Double.POSITIVE_INFINITY, rateHz));
    }

    private long length(Segment segment) {
        return EpochCutter.length(segment, run.header().samplingRateHz(), rateHz);
    }

    /** Hands over the signals without their line noise, which would hide spikes. */
    void signals(Consumer<float[][]> visitor) {
        FilteredChannels signals = new FilteredChannels(
                run.recording(), channels, rateHz, notch.stream().toList());
        long start = 0;
        for (Segment segment : run.header().segments()) {
            for (long from = 0; from < length(segment); from += STRETCH) {
                visitor.accept(signals.read(segment, start, from, Math.min(length(segment), from + STRETCH)));
            }
            start += segment.samples();
        }
    }

    /**
     * Hands over each segment's envelopes in turn.
     *
     * @param good the contacts that are wanted
     * @param leads positions among those, which share a common average
     */
    void envelopes(int[] good, List<int[]> leads, EnvelopeSettings settings, Consumer<Stretch> visitor) {
        FilteredChannels signals = new FilteredChannels(
                run.recording(), Arrays.stream(good).map(c -> channels[c]).toArray(), rateHz, List.of());
        HilbertBank bank =
                new HilbertBank(List.copyOf(settings.bandsHz().values()), settings.subBands(), rateHz, notch);
        long stored = 0;
        for (Segment segment : run.header().segments()) {
            long start = stored;
            visitor.accept(new Stretch(
                    segment.onsetSeconds(),
                    bank.rateHz(),
                    bank.envelopes(
                            (from, to) -> {
                                float[][] block = signals.read(segment, start, from, to);
                                leads.forEach(lead -> Referencing.subtractMean(block, lead, lead));
                                return block;
                            },
                            good.length,
                            length(segment))));
            stored += segment.samples();
        }
    }

    /** Envelopes of [band][contact][sample] without a gap. */
    record Stretch(double onsetSeconds, double rateHz, float[][][] amplitudes) {
        /** At these times from a moment, by linear interpolation. */
        float[] at(int band, int contact, double zeroSeconds, double[] times) {
            float[] own = amplitudes[band][contact];
            float[] cut = new float[times.length];
            for (int t = 0; t < cut.length; t++) {
                double position =
                        Math.max(0, Math.min(own.length - 1, (zeroSeconds + times[t] - onsetSeconds) * rateHz));
                int below = (int) position;
                cut[t] = (float)
                        (own[below] + (position - below) * (own[Math.min(own.length - 1, below + 1)] - own[below]));
            }
            return cut;
        }
    }
}
