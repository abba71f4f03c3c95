package dev.rolandic.analysis.cleaning;

import static java.util.Objects.requireNonNull;

import dev.rolandic.Range;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.cohort.Survey;
import dev.rolandic.recording.Recording;
import dev.rolandic.signal.Filter;
import dev.rolandic.signal.FirFilter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The copy of a session on which cleaning decides: free of hum, from 1 to 100 Hz, and on the recorded reference. It is
 * the same whatever band and epochs the study analyses, and is made anew for each window that is asked for.
 */
final class WideCopy {
    private static final Range BAND_HZ = new Range(1, 100);

    /** Resampling to this rate keeps the whole band. */
    private static final double RATE_HZ = 250;

    private static final double FASTEST_KEPT_HZ = 300;

    /** The band's upper edge needs this much room under the Nyquist frequency. */
    private static final double ROOM_HZ = 5;

    final double rateHz;
    final Range bandHz;
    private final OpenSession session;
    private final Map<String, LineRemoval> lines;
    private final Map<String, Recording> views = new HashMap<>();
    private final Map<String, List<Filter>> filters = new HashMap<>();

    /** @param lines by each run's path */
    WideCopy(OpenSession session, Map<String, LineRemoval> lines) {
        this.session = session;
        this.lines = lines;
        rateHz = rateHz(session);
        bandHz = BAND_HZ.to() + ROOM_HZ <= rateHz / 2 ? BAND_HZ : new Range(BAND_HZ.from(), Double.POSITIVE_INFINITY);
    }

    static double rateHz(OpenSession session) {
        double slowest =
                session.runs.stream().mapToDouble(session::rateOf).min().orElseThrow();
        return slowest > FASTEST_KEPT_HZ ? RATE_HZ : slowest;
    }

    /** The bytes of a session's copy, up to a limit. */
    static long bytes(List<RawFile> files, Survey survey, long most) {
        return (long) Math.min(
                (double) most,
                files.stream()
                        .map(survey::summary)
                        .mapToDouble(summary -> Float.BYTES
                                * summary.seconds()
                                * summary.channels().stream()
                                        .mapToDouble(channel -> Math.min(FASTEST_KEPT_HZ, channel.samplingRateHz()))
                                        .sum())
                        .sum());
    }

    LineRemoval line(Run run) {
        return requireNonNull(lines.get(run.file().path()));
    }

    /** Windows of a run, as [used channel][sample]. */
    List<float[][]> cut(Run run, List<Double> onsets, double seconds) {
        return Tiles.cut(
                views.computeIfAbsent(run.file().path(), path -> line(run).view(run, session.montage)),
                session.montage.indicesIn(run.header()),
                onsets,
                seconds,
                rateHz,
                filters.computeIfAbsent(run.file().path(), path -> List.of(filter(run))));
    }

    private Filter filter(Run run) {
        FirFilter band = FirFilter.passing(bandHz, rateHz);
        return line(run)
                .notchHz()
                .flatMap(hz -> FirFilter.notching(hz, bandHz.to(), rateHz))
                .map(band::then)
                .orElse(band);
    }

    /** Consecutive windows outside the bad segments, by run, thinned evenly to so many bytes in all. */
    Map<Run, List<float[][]>> sample(double seconds, Segments bad, long bytes) {
        record Tile(int run, double onset) {}
        List<Tile> all = IntStream.range(0, session.runs.size())
                .boxed()
                .flatMap(r -> Tiles.onsets(session.runs.get(r), seconds, rateHz).stream()
                        .filter(onset -> bad.reason(session.runs.get(r), new Range(onset, onset + seconds))
                                .isEmpty())
                        .map(onset -> new Tile(r, onset)))
                .toList();
        Map<Run, List<float[][]>> sample = new LinkedHashMap<>();
        Tiles.spread(all, (long) (bytes / (Float.BYTES * session.montage.used().size() * seconds * rateHz))).stream()
                .collect(Collectors.groupingBy(
                        Tile::run, TreeMap::new, Collectors.mapping(Tile::onset, Collectors.toList())))
                .forEach((r, onsets) -> sample.put(session.runs.get(r), cut(session.runs.get(r), onsets, seconds)));
        return sample;
    }

    /** Takes the muscle out of some channels of a window, in place. */
    void removeMuscle(Run run, float[][] good, MuscleSettings muscle) {
        muscle.find(good, rateHz, line(run).lineHz()).apply(good);
    }
}
