package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.erp.Averaging;
import dev.rolandic.erp.Electrodes;
import dev.rolandic.head.SphericalSpline;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.signal.Referencing;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * The included people's averages of one measure, on the electrodes that all share.
 *
 * @param measured the electrodes on which people are read; for the CSD of mixed caps, those of the voltages
 * @param mostChannels of anybody's voltages, which is more than are measured if caps or good channels differ
 * @param mixedCaps whether anybody's voltages had to be carried to other electrodes
 */
record Evoked(
        String measure,
        List<String> conditions,
        boolean averageReference,
        Electrodes cap,
        Electrodes measured,
        int mostChannels,
        boolean mixedCaps,
        Row axis)
        implements Serializable {

    /**
     * One person's mean over their sessions.
     *
     * @param waves [condition][channel][sample]
     * @param plusMinus the same of the noise; null for stored averages
     */
    record Person(String subject, float[][][] waves, float @Nullable [][][] plusMinus) implements Serializable {
        /** With weighted sums in the place of the channels. */
        Person mixed(double[][] weights) {
            UnaryOperator<float[][][]> mix = all ->
                    Arrays.stream(all).map(own -> Matrices.mix(weights, own)).toArray(float[][][]::new);
            return new Person(subject, mix.apply(waves), plusMinus == null ? null : mix.apply(plusMinus));
        }

        double noise(int condition, int channel, double[] times) {
            return Averaging.noise(
                    Matrices.toDoubles(waves[condition][channel]),
                    plusMinus == null ? null : Matrices.toDoubles(plusMinus[condition][channel]),
                    times);
        }
    }

    /** One for each measure that every session has and their shared electrodes allow; none if nobody is included. */
    static List<Evoked> all(GroupData data, List<String> conditions, boolean averageReference) {
        Map<String, List<Electrodes>> caps = new LinkedHashMap<>();
        Set<Map<String, Electrodes>> kinds = new LinkedHashSet<>();
        Lake lake = data.lake();
        // A cohort has many sessions but few caps, so each task sends each of its caps once.
        data.people()
                .mapPartitions(people -> {
                    Set<Map<String, Electrodes>> distinct = new LinkedHashSet<>();
                    people.forEachRemaining(sessions ->
                            sessions.forEach(session -> distinct.add(caps(lake.read(Table.AVERAGES, session)))));
                    return distinct.iterator();
                })
                .collect()
                .forEach(kinds::add);
        kinds.forEach(own -> own.forEach((measure, cap) ->
                caps.computeIfAbsent(measure, key -> new ArrayList<>()).add(cap)));
        if (caps.isEmpty()) {
            return List.of();
        }
        List<Electrodes> voltages =
                requireNonNull(caps.get(AveragesStep.ERP)).stream().distinct().toList();
        Electrodes shared = ErpStep.sharedCap(voltages);
        boolean mixed = !voltages.stream().allMatch(cap -> cap.holds(shared) && shared.holds(cap));
        if (caps.getOrDefault(AveragesStep.CSD, List.of()).size() < kinds.size()
                || shared.sites().size() < AveragesStep.FEWEST_FOR_DENSITY) {
            caps.remove(AveragesStep.CSD);
        }
        Row axis = data.lake().read(Table.AVERAGES, data.sessions().get(0)).get(0);
        return caps.entrySet().stream()
                .map(measure -> {
                    Electrodes common = Electrodes.common(
                            measure.getValue().stream().distinct().toList());
                    return new Evoked(
                            measure.getKey(),
                            conditions,
                            averageReference && measure.getKey().equals(AveragesStep.ERP),
                            common,
                            mixed ? shared : common,
                            voltages.stream()
                                    .mapToInt(cap -> cap.names().size())
                                    .max()
                                    .orElseThrow(),
                            mixed,
                            axis);
                })
                .toList();
    }

    /** The electrodes of each measure in one session's averages. */
    private static Map<String, Electrodes> caps(List<Row> averages) {
        Map<String, Electrodes> caps = new LinkedHashMap<>();
        Row.groups(averages, MEASURE, CONDITION)
                .forEach(rows ->
                        caps.computeIfAbsent(rows.get(0).text(MEASURE), measure -> AveragesStep.electrodes(rows)));
        return caps;
    }

    /** What a reader must know if the caps were mixed. */
    Optional<String> note() {
        return Optional.of(
                        "The subjects' caps differ, or their good channels do, so everyone's voltages were brought to "
                                + measured.names().size()
                                + " of up to " + mostChannels + " channels"
                                + (measured.sites().isEmpty()
                                        ? ", the ones that all have. Name a layout in channels.positions to keep more."
                                        : ", by spherical splines where a cap has no such electrode. Any CSD was taken there."))
                .filter(note -> mixedCaps);
    }

    double[] times() {
        return Waves.times(axis);
    }

    /** A row with this measure and its time axis. */
    Row row(Table table) {
        return table.row().with(MEASURE, measure).from(axis, SAMPLING_RATE_HZ, START_S);
    }

    /** Everyone, in order of their ids. */
    JavaRDD<Person> people(GroupData data) {
        Lake lake = data.lake();
        // A denser cap sees a sharper CSD, so mixed caps are compared only on the Laplacian of the same electrodes.
        double[][] laplacian = mixedCaps && measure.equals(AveragesStep.CSD)
                ? SphericalSpline.sourceDensity(measured.sites(), cap.sites())
                : null;
        return data.people()
                .map(sessions -> laplacian == null
                        ? read(lake, sessions, measure)
                        : read(lake, sessions, AveragesStep.ERP).mixed(laplacian));
    }

    private Person read(Lake lake, List<Session> sessions, String stored) {
        List<List<Row>> tables = sessions.stream()
                .map(session -> lake.read(Table.AVERAGES, session).stream()
                        .filter(row -> row.text(MEASURE).equals(stored))
                        .toList())
                .toList();
        boolean hasNoise = tables.stream().flatMap(List::stream).allMatch(row -> row.has(PLUS_MINUS));
        return new Person(sessions.get(0).subject(), mean(tables, SAMPLES), hasNoise ? mean(tables, PLUS_MINUS) : null);
    }

    private float[][][] mean(List<List<Row>> sessions, Field.OfFloats column) {
        float[][][] mean = new float[conditions.size()][measured.names().size()][axis.floats(SAMPLES).length];
        for (List<Row> session : sessions) {
            List<List<Row>> byCondition = Row.groups(session, CONDITION);
            UnaryOperator<float[][]> carry =
                    AveragesStep.electrodes(byCondition.get(0)).carrier(measured);
            for (List<Row> rows : byCondition) {
                float[][] waves =
                        carry.apply(rows.stream().map(row -> row.floats(column)).toArray(float[][]::new));
                float[][] sum = mean[conditions.indexOf(rows.get(0).text(CONDITION))];
                for (int c = 0; c < sum.length; c++) {
                    for (int t = 0; t < sum[c].length; t++) {
                        sum[c][t] += waves[c][t] / sessions.size();
                    }
                }
            }
        }
        int[] all = IntStream.range(0, measured.names().size()).toArray();
        Arrays.stream(mean)
                .filter(waves -> averageReference)
                .forEach(waves -> Referencing.subtractMean(waves, all, all));
        return mean;
    }
}
