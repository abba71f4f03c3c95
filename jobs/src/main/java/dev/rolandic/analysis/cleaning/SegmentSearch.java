package dev.rolandic.analysis.cleaning;

import dev.rolandic.Range;
import dev.rolandic.clean.BadSegments;
import dev.rolandic.cohort.Run;
import dev.rolandic.recording.Segment;
import dev.rolandic.signal.EpochCutter;
import java.util.List;

/** Passes a whole run through the test for bad segments, a block at a time. */
final class SegmentSearch {
    private static final double BLOCK_SECONDS = 40;

    /** BSS-CCA separates blocks of about a trial's length. */
    static final double MUSCLE_SECONDS = 4;

    private SegmentSearch() {}

    /** The bad times of the good EEG channels, after any removal of muscle. */
    static List<Range> find(WideCopy copy, Run run, int[] good, ContinuousSettings settings, double deviations) {
        BadSegments test = new BadSegments(copy.rateHz);
        MuscleSettings muscle = settings.muscle();
        int cell = test.cellSamples();
        long wanted = cell
                * (long)
                        Math.ceil(muscle.seconds(muscle.on() ? MUSCLE_SECONDS : BLOCK_SECONDS, good.length, copy.rateHz)
                                * copy.rateHz
                                / cell);
        for (Segment stretch : run.header().segments()) {
            long length = EpochCutter.length(stretch, run.header().samplingRateHz(), copy.rateHz) / cell * cell;
            long block = Math.min(wanted, length);
            test.startAt(stretch.onsetSeconds());
            for (long next = 0; next < length; next += block) {
                // The last block is as long as the others, and so overlaps the one before.
                long from = Math.min(next, length - block);
                float[][] signals = Tiles.pick(
                        copy.cut(run, List.of(stretch.onsetSeconds() + from / copy.rateHz), block / copy.rateHz)
                                .get(0),
                        good);
                if (block == wanted) {
                    copy.removeMuscle(run, signals, muscle);
                }
                test.add(signals, (int) (next - from));
            }
        }
        return test.find(
                deviations,
                settings.segmentChannelShare(),
                seconds -> run.badSpans().reason(seconds.from(), seconds.to()).isPresent());
    }
}
