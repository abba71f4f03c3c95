package dev.rolandic.format.egi;

import dev.rolandic.format.Bytes;
import dev.rolandic.format.InputFile;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.List;

/**
 * When each stretch of blocks was recorded, from epochs.xml.
 *
 * @param ticksPerSecond the unit of the folder's times and durations
 * @param startSeconds from the start of the recording to the first stored sample
 * @param segments timed from that sample, and counted at the EEG's rate
 */
record Timeline(double ticksPerSecond, double startSeconds, List<Segment> segments) {
    private static final double MICRO = 1e6;
    private static final double NANO = 1e9;

    /** Times are rounded to ticks, and some writers end an epoch at its last sample rather than after it. */
    private static final double SLACK_SAMPLES = 1.5;

    private record Epoch(double begin, double end, long samples, boolean whole) {
        boolean fits(double samplesPerTick) {
            return Math.abs((end - begin) * samplesPerTick - samples) <= SLACK_SAMPLES;
        }
    }

    static Timeline read(InputFile folder, MffXml info, SignalBlocks eeg, List<String> warnings) {
        double declared = info.number("mffVersion", 0) == 0 ? NANO : MICRO;
        List<MffXml> listed =
                MffXml.find(folder, "epochs.xml").map(root -> root.all("epoch")).orElse(List.of());
        if (listed.isEmpty()) {
            warnings.add(
                    "epochs.xml is missing or empty, so pauses are unknown, and events after one would be misplaced");
            return new Timeline(declared, 0, List.of(new Segment(0, eeg.samples())));
        }
        List<Epoch> epochs = epochs(listed, eeg, warnings);
        double ticks = unit(declared, epochs, eeg.rateHz(), warnings);
        List<Segment> segments = new ArrayList<>();
        double reached = 0;
        for (Epoch epoch : epochs) {
            double onset = (epoch.begin() - epochs.get(0).begin()) / ticks;
            if (onset < reached - SLACK_SAMPLES / eeg.rateHz()) {
                throw Bytes.damaged(
                        listed.get(0).path(),
                        "epoch " + (segments.size() + 1) + " begins before the one before it ends");
            }
            segments.add(new Segment(onset, epoch.samples()));
            reached = onset + epoch.samples() / (double) eeg.rateHz();
        }
        return new Timeline(ticks, epochs.get(0).begin() / ticks, List.copyOf(segments));
    }

    private static List<Epoch> epochs(List<MffXml> listed, SignalBlocks eeg, List<String> warnings) {
        List<SignalBlocks.Block> blocks = eeg.blocks();
        List<Epoch> epochs = new ArrayList<>();
        long used = 0;
        for (MffXml epoch : listed) {
            long last = (long) epoch.number("lastBlock");
            if (epoch.number("firstBlock") != (double) (used + 1) || last <= used) {
                throw Bytes.damaged(
                        epoch.path(), "its epochs do not follow each other from block " + (used + 1) + " on");
            }
            if (used < blocks.size()) {
                long samples =
                        blocks.get((int) Math.min(last, blocks.size()) - 1).end()
                                - blocks.get((int) used).first();
                if (samples > 0) {
                    epochs.add(new Epoch(
                            epoch.number("beginTime"), epoch.number("endTime"), samples, last <= blocks.size()));
                }
            }
            used = last;
        }
        if (epochs.isEmpty()) {
            throw Bytes.damaged(listed.get(0).path(), "its epochs hold no samples");
        }
        if (used > blocks.size()) {
            warnings.add("the recording is cut short: it holds " + blocks.size() + " of " + used + " blocks");
        } else if (used < blocks.size()) {
            warnings.add(
                    "epochs.xml gives times for " + used + " blocks; " + (blocks.size() - used) + " more were ignored");
        }
        return epochs;
    }

    /** The version's unit, unless the number of samples proves the other. */
    private static double unit(double declared, List<Epoch> epochs, int rateHz, List<String> warnings) {
        List<Epoch> whole = epochs.stream().filter(Epoch::whole).toList();
        if (whole.stream().allMatch(epoch -> epoch.fits(rateHz / declared))) {
            return declared;
        }
        double other = declared == NANO ? MICRO : NANO;
        if (whole.stream().allMatch(epoch -> epoch.fits(rateHz / other))) {
            warnings.add("times are in " + (other == NANO ? "nano" : "micro")
                    + "seconds, though the MFF version says otherwise");
            return other;
        }
        warnings.add("the lengths in epochs.xml disagree with the stored samples, so check the timing of events");
        return declared;
    }
}
