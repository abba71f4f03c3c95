package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.lake.Row;
import java.util.Arrays;
import java.util.Optional;

/**
 * The samples that both alignments cover, once the voice alignment is shifted by the mean latency.
 *
 * @param from like to, a sample of the stimulus alignment
 * @param shift the sample of the stimulus alignment at which the voice alignment starts
 */
record SharedTimes(int from, int to, int shift) {
    static Optional<SharedTimes> of(ElectrodeSet set) {
        Row first = set.axis(EnvelopesStep.STIMULUS);
        Row second = set.axis(EnvelopesStep.VOICE);
        int shift = (int) Math.round((second.number(START_S) + second.number(LATENCY_S) - first.number(START_S))
                * first.number(SAMPLING_RATE_HZ));
        int from = Math.max(0, shift);
        int to = Math.min(first.floats(SOUND).length, second.floats(SOUND).length + shift);
        return to > from ? Optional.of(new SharedTimes(from, to, shift)) : Optional.empty();
    }

    double[] cut(double[] course, String alignment) {
        int offset = alignment.equals(EnvelopesStep.VOICE) ? shift : 0;
        return Arrays.copyOfRange(course, from - offset, to - offset);
    }
}
