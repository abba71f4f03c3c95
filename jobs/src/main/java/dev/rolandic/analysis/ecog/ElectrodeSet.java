package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.ecog.Centroid;
import dev.rolandic.ecog.KalmanRule;
import dev.rolandic.ecog.KalmanTrends;
import dev.rolandic.format.responses.ResponseFile;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * The cohort's contacts with their responses in one band.
 *
 * @param axes each alignment's time axis, as a row of profiles that also has the mean sound and latency
 */
record ElectrodeSet(List<Member> all, Map<String, Row> axes) {
    /**
     * One contact.
     *
     * @param row of electrodes
     * @param courses by alignment
     * @param logCourses the same of the log amplitude, where the Kalman rule needs them
     */
    record Member(Row row, Map<String, double[]> courses, Map<String, double[]> logCourses) implements Serializable {
        boolean respondsIn(String alignment) {
            return row.flag(row.has(flagOf(alignment)) ? flagOf(alignment) : RESPONSIVE);
        }

        double[] course(String alignment) {
            return requireNonNull(courses.get(alignment));
        }

        Optional<Vector3D> place() {
            return row.has(X_MM) ? Optional.of(Positions.of(row)) : Optional.empty();
        }
    }

    static ElectrodeSet of(ResponseFile file) {
        List<Member> all = file.electrodes().stream()
                .map(own -> {
                    Row row = new Session(own.subject(), Session.ONLY)
                            .row(Table.ELECTRODES)
                            .with(CHANNEL, own.name())
                            .with(ANATOMY, own.anatomy().isEmpty() ? null : own.anatomy())
                            .with(RESPONSIVE, true);
                    own.mniMm().ifPresent(place -> Positions.put(row, place));
                    return new Member(row, Map.of(EnvelopesStep.STIMULUS, own.samples()), Map.of());
                })
                .toList();
        return new ElectrodeSet(
                all,
                Map.of(
                        EnvelopesStep.STIMULUS,
                        Table.PROFILES
                                .row()
                                .with(ALIGNMENT, EnvelopesStep.STIMULUS)
                                .with(SAMPLING_RATE_HZ, file.rateHz())
                                .with(START_S, file.startSeconds())));
    }

    static ElectrodeSet of(GroupData data, ProfileSettings settings, Range baselineSeconds) {
        Lake lake = data.lake();
        List<Member> all = data.engine().onDriver(data.sessions(), session -> read(lake, session, settings)).stream()
                .flatMap(List::stream)
                .toList();
        List<Row> sounds = data
                .engine()
                .onDriver(
                        data.sessions(),
                        session -> lake.read(Table.SOUND, session).stream()
                                .filter(row -> !row.has(FILE))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
        Map<String, Row> axes = new TreeMap<>();
        data.sessions().stream()
                .limit(1)
                .flatMap(session -> lake.read(Table.ELECTRODE_RESPONSES, session).stream())
                .forEach(row -> axes.putIfAbsent(
                        row.text(ALIGNMENT), Table.PROFILES.row().from(row, ALIGNMENT, SAMPLING_RATE_HZ, START_S)));
        Row.groups(sounds, ALIGNMENT)
                .forEach(own -> requireNonNull(axes.get(own.get(0).text(ALIGNMENT)))
                        .with(
                                SOUND,
                                Centroid.scaled(Descriptive.meanOfRows(own.stream()
                                        .map(row -> Centroid.scaled(row.doubles(SAMPLES)))
                                        .toList())))
                        .with(
                                LATENCY_S,
                                own.stream()
                                        .mapToDouble(row -> row.number(LATENCY_S))
                                        .average()
                                        .orElseThrow()));
        ElectrodeSet set = new ElectrodeSet(all, axes);
        Predicate<Member> responds =
                switch (settings.rule()) {
                    case PERMUTATION ->
                        member -> member.row.number(P_FDR) <= settings.alpha()
                                && Math.abs(member.row.number(CHANGE)) >= settings.minChange();
                    case KALMAN -> {
                        axes.keySet().forEach(alignment -> set.markByKalman(alignment, baselineSeconds));
                        yield member -> axes.keySet().stream().anyMatch(member::respondsIn);
                    }
                    case ALL -> member -> true;
                };
        all.forEach(member -> member.row.with(RESPONSIVE, responds.test(member)));
        return set;
    }

    private static List<Member> read(Lake lake, Session session, ProfileSettings settings) {
        Map<String, Row> contacts = lake.read(Table.CONTACTS, session).stream()
                .collect(Collectors.toMap(row -> row.text(CHANNEL), row -> row));
        return Row.groups(
                        lake.read(Table.ELECTRODE_RESPONSES, session).stream()
                                .filter(row -> row.text(BAND).equals(settings.band()))
                                .toList(),
                        CHANNEL)
                .stream()
                .map(own -> new Member(
                        session.row(Table.ELECTRODES)
                                .from(own.get(0), CHANNEL, CHANGE, P_FDR)
                                .with(NOTE, outOfReach(session, own.get(0), settings))
                                .from(
                                        requireNonNull(contacts.get(own.get(0).text(CHANNEL))),
                                        X_MM,
                                        Y_MM,
                                        Z_MM,
                                        ANATOMY),
                        own.stream().collect(Collectors.toMap(row -> row.text(ALIGNMENT), row -> row.doubles(SAMPLES))),
                        own.stream()
                                .filter(row -> settings.rule() == ProfileSettings.Rule.KALMAN)
                                .collect(
                                        Collectors.toMap(row -> row.text(ALIGNMENT), row -> row.doubles(LOG_SAMPLES)))))
                .toList();
    }

    private static @Nullable String outOfReach(Session session, Row test, ProfileSettings settings) {
        return settings.rule() == ProfileSettings.Rule.PERMUTATION
                        && test.number(P) <= test.number(SMALLEST_P) + 1e-12
                        && test.number(P_FDR) > settings.alpha()
                ? session.label() + ": some contacts have the smallest p that "
                        + Text.count(test.integer(TRIALS), "trial") + " and electrodes.permutations allow, "
                        + Text.number(test.number(SMALLEST_P), 2)
                        + ", and still do not pass, so responses may be missed."
                : null;
    }

    static Field.OfBoolean flagOf(String alignment) {
        return alignment.equals(EnvelopesStep.VOICE) ? RESPONSIVE_VOICE : RESPONSIVE_STIMULUS;
    }

    /** In both alignments the filter settles on the baseline before the stimulus, and then meets what follows that. */
    private void markByKalman(String alignment, Range baselineSeconds) {
        Row axis = axis(alignment);
        int[] inside = baselineSeconds.indices(Waves.times(
                axis(EnvelopesStep.STIMULUS).copy().with(SAMPLES, all.get(0).course(EnvelopesStep.STIMULUS))));
        int baseline = inside.length - 1;
        double rateHz = axis.number(SAMPLING_RATE_HZ);
        double latency = alignment.equals(EnvelopesStep.VOICE) ? axis.number(LATENCY_S) : 0;
        long first = Math.max(0, Math.round((baselineSeconds.to() - latency - axis.number(START_S)) * rateHz));
        boolean[] kept = KalmanRule.keeps(
                all.stream()
                        .map(member -> DoubleStream.concat(
                                        Arrays.stream(
                                                requireNonNull(member.logCourses.get(EnvelopesStep.STIMULUS)),
                                                inside[0],
                                                inside[baseline]),
                                        Arrays.stream(requireNonNull(member.logCourses.get(alignment)))
                                                .skip(first))
                                .toArray())
                        .toList(),
                baseline,
                rateHz);
        IntStream.range(0, kept.length).forEach(e -> all.get(e).row.with(flagOf(alignment), kept[e]));
    }

    List<Member> respondingIn(String alignment) {
        return all.stream().filter(member -> member.respondsIn(alignment)).toList();
    }

    Row axis(String alignment) {
        return requireNonNull(axes.get(alignment));
    }

    /** The filter settles on the start of the window: as long as the baseline, or a sixth of a short window. */
    KalmanTrends filter(String alignment, double baselineSeconds) {
        double rateHz = axis(alignment).number(SAMPLING_RATE_HZ);
        return new KalmanTrends(
                Math.max(
                        3,
                        Math.min(
                                (int) Math.round(baselineSeconds * rateHz),
                                all.get(0).course(alignment).length / 6)),
                rateHz);
    }

    long people() {
        return all.stream().map(member -> member.row.text(SUBJECT)).distinct().count();
    }
}
