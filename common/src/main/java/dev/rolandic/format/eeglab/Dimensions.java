package dev.rolandic.format.eeglab;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Limits;
import dev.rolandic.format.mat.MatValue;
import dev.rolandic.recording.Segment;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The size that a dataset states.
 *
 * @param samples per epoch; continuous data are one epoch
 */
record Dimensions(int channels, long samples, int epochs, double rateHz) {
    static Dimensions of(String path, MatValue eeg) {
        double rateHz = eeg.field("srate").number();
        if (!(rateHz > 0)) {
            throw InputException.inFile(path, "it has no valid sampling rate (srate)", EeglabFormat.RESAVE);
        }
        long trials = eeg.field("trials").isEmpty() ? 1 : count(path, eeg, "trials");
        return new Dimensions(
                Limits.require(path, "channels", count(path, eeg, "nbchan"), Limits.CHANNELS),
                count(path, eeg, "pnts"),
                Limits.require(path, "epochs", trials, Limits.SEGMENTS),
                rateHz);
    }

    private static long count(String path, MatValue eeg, String field) {
        double value = eeg.field(field).number();
        if (!(value >= 1 && value <= (double) Limits.SAMPLES_PER_CHANNEL && value == Math.rint(value))) {
            throw InputException.inFile(path, "its field " + field + " is not a valid count", EeglabFormat.RESAVE);
        }
        return (long) value;
    }

    /** Samples of one channel, through all epochs. */
    long frames() {
        return samples * epochs;
    }

    List<Segment> epochsIn(long frames) {
        return IntStream.range(0, (int) (frames / samples))
                .mapToObj(epoch -> new Segment(epoch * (double) samples / rateHz, samples))
                .toList();
    }

    String describe() {
        return Text.count(channels, "channel") + " × " + Text.count(samples, "sample")
                + (epochs > 1 ? " × " + epochs + " epochs" : "");
    }
}
