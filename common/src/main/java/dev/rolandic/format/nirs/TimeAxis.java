package dev.rolandic.format.nirs;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Limits;
import dev.rolandic.format.array.Numbers;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * When the samples of an fNIRS recording were taken.
 *
 * @param startSeconds the first sample's time on the file's own clock
 */
record TimeAxis(double startSeconds, double rateHz, List<Segment> segments) {
    static final int BLOCK = 1 << 13;

    /** In usual steps. Twice the step also arises from rounded or jittered time stamps, so it is no clear gap. */
    private static final double GAP = 2.5;

    static TimeAxis regular(double startSeconds, double stepSeconds, long samples) {
        return new TimeAxis(startSeconds, 1 / stepSeconds, List.of(new Segment(0, samples)));
    }

    /** From one time per sample. The rate is the mean over all steps that are not gaps. */
    static TimeAxis of(String path, Numbers times, long samples, double unitSeconds, List<String> warnings) {
        if (samples < 2) {
            throw InputException.inFile(path, "it has too few samples to have a rate", "Leave it out of the study");
        }
        double[] opening = times.read(0, (int) Math.min(samples, BLOCK));
        double[] steps = IntStream.range(1, opening.length)
                .mapToDouble(i -> opening[i] - opening[i - 1])
                .sorted()
                .toArray();
        double usualStep = steps[(steps.length - 1) / 2];
        List<Segment> segments = new ArrayList<>();
        long first = 0;
        double onset = opening[0];
        double previous = onset;
        double recorded = 0;
        Cursor cursor = new Cursor(times, samples);
        for (long i = 0; i < samples; i++) {
            double time = cursor.next();
            if (!(usualStep > 0 && time >= previous && Double.isFinite(time))) {
                throw Bytes.damaged(path, "its times do not increase" + (usualStep > 0 ? " at sample " + (i + 1) : ""));
            }
            if (time - previous > GAP * usualStep) {
                segments.add(new Segment((onset - opening[0]) * unitSeconds, i - first));
                Limits.require(path, "segments", segments.size(), Limits.SEGMENTS);
                recorded += previous - onset;
                first = i;
                onset = time;
            }
            previous = time;
        }
        segments.add(new Segment((onset - opening[0]) * unitSeconds, samples - first));
        double rateHz = (double) (samples - segments.size()) / ((recorded + previous - onset) * unitSeconds);
        TimeAxis axis = new TimeAxis(opening[0] * unitSeconds, rateHz, List.copyOf(segments));
        double errorSeconds = axis.largestErrorSeconds(new Cursor(times, samples), unitSeconds);
        if (errorSeconds * rateHz > 0.5) {
            warnings.add("the samples are unevenly spaced. At their mean rate of " + Text.number(rateHz)
                    + " Hz, some are placed up to " + Text.number(errorSeconds, 2) + " s from their stored time");
        }
        return axis;
    }

    double endSeconds() {
        Segment last = segments.get(segments.size() - 1);
        return last.onsetSeconds() + (double) last.samples() / rateHz;
    }

    private double largestErrorSeconds(Cursor times, double unitSeconds) {
        double largest = 0;
        for (Segment segment : segments) {
            for (long i = 0; i < segment.samples(); i++) {
                double placed = startSeconds + segment.onsetSeconds() + (double) i / rateHz;
                largest = Math.max(largest, Math.abs(times.next() * unitSeconds - placed));
            }
        }
        return largest;
    }

    /** Goes through the times with one block in memory. */
    private static final class Cursor {
        private final Numbers times;
        private final long count;
        private double[] block = new double[0];
        private long index;

        Cursor(Numbers times, long count) {
            this.times = times;
            this.count = count;
        }

        double next() {
            if (index % BLOCK == 0) {
                block = times.read(index, (int) Math.min(BLOCK, count - index));
            }
            return block[(int) (index++ % BLOCK)];
        }
    }
}
