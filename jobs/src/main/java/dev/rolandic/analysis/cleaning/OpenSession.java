package dev.rolandic.analysis.cleaning;

import dev.rolandic.InputException;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.recording.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A session's open runs, with their common channels. */
final class OpenSession implements AutoCloseable {
    final List<Run> runs;
    final Montage montage;

    static OpenSession open(List<RawFile> files, ChannelSettings settings) {
        return open(files, settings, run -> run);
    }

    /** @param view shows a run in another way, and closes it if it cannot */
    static OpenSession open(List<RawFile> files, ChannelSettings settings, UnaryOperator<Run> view) {
        List<Run> runs = new ArrayList<>();
        try {
            files.forEach(file -> runs.add(view.apply(Run.open(file))));
            return new OpenSession(runs, settings);
        } catch (RuntimeException e) {
            runs.forEach(Run::close);
            throw e;
        }
    }

    private OpenSession(List<Run> runs, ChannelSettings settings) {
        this.runs = runs;
        montage = new Montage(runs, settings);
        if (montage.eeg().length < 2) {
            throw refuse(
                    "fewer than two EEG channels are common to this session's files",
                    "Check the labels, or set channels.types");
        }
    }

    InputException refuse(String cause, String remedy) {
        return InputException.inFile(runs.get(0).file().path(), cause, remedy);
    }

    Stream<Channel> eegOf(Run run) {
        int[] indices = montage.indicesIn(run.header());
        return Arrays.stream(montage.eeg())
                .mapToObj(c -> run.header().channels().get(indices[c]));
    }

    /** The stored rate of a run's EEG. */
    double rateOf(Run run) {
        return eegOf(run).mapToDouble(Channel::samplingRateHz).max().orElseThrow();
    }

    /** The channels that a sidecar of any run calls bad, by their index, with the reason. */
    Map<Integer, String> markedBad() {
        Map<Integer, String> bad = new TreeMap<>();
        runs.forEach(run -> run.markedBad().forEach((key, reason) -> bad.putIfAbsent(montage.indexOf(key), reason)));
        bad.remove(-1);
        return bad;
    }

    @Override
    public void close() {
        runs.forEach(Run::close);
    }
}
