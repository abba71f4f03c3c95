package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Which of a session's channels are bad. Channels go by their index among the used ones.
 *
 * @param bad why each bad channel is bad
 * @param badRuns why all trials of a run are dropped, by its path
 * @param storedReference the recording's reference, if it is stored as zeros. It is a good channel.
 */
record ChannelVerdicts(
        Map<Integer, String> bad, Map<String, String> badRuns, Set<Integer> storedReference, List<String> warnings) {

    /** From the rows of channel_tests. A bad run is then a bad segment. */
    static ChannelVerdicts read(List<Row> rows, Montage montage) {
        Map<Integer, String> bad = new TreeMap<>();
        Set<Integer> reference = new TreeSet<>();
        for (Row row : rows) {
            int c = montage.indexOfName(row.text(CHANNEL));
            if (row.text(STATUS).equals("bad")) {
                bad.put(c, row.text(REASON));
            } else if (row.flag(STORED_AS_ZEROS)) {
                reference.add(c);
            }
        }
        return new ChannelVerdicts(bad, Map.of(), reference, List.of());
    }

    /** The good EEG channels. */
    int[] good(Montage montage) {
        return Arrays.stream(montage.eeg()).filter(c -> !bad.containsKey(c)).toArray();
    }

    /** The rows of channel_tests. */
    List<Row> rows(Montage montage) {
        List<Montage.Entry> used = montage.used();
        return IntStream.range(0, used.size())
                .mapToObj(c -> Table.CHANNEL_TESTS
                        .row()
                        .with(CHANNEL, used.get(c).name())
                        .with(STATUS, bad.containsKey(c) ? "bad" : "good")
                        .with(REASON, bad.get(c))
                        .with(STORED_AS_ZEROS, storedReference.contains(c))
                        .with(
                                POSITION,
                                used.get(c).position().map(Vector3D::toArray).orElse(null)))
                .toList();
    }
}
