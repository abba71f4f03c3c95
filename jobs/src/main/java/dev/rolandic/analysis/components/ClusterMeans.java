package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.engine.OrderedShuffles;
import dev.rolandic.head.MapSigns;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Describes a set of components. Someone with several of them counts once. */
final class ClusterMeans {
    private ClusterMeans() {}

    private static int people(List<Component> members) {
        return (int) members.stream()
                .map(member -> member.session().subject())
                .distinct()
                .count();
    }

    /** A row for each key, worked out on the executors from the components that have it. */
    static <K> Map<K, Row> describe(JavaRDD<Tuple2<K, Component>> members, Table table, int keys) {
        return new HashMap<>(OrderedShuffles.group(members, Tuple2::_1, Math.min(keys, members.getNumPartitions()))
                .mapValues(own ->
                        describe(table.row(), own.stream().map(Tuple2::_2).toList()))
                .collectAsMap());
    }

    /** Fills the columns that the tables of clusters share. */
    static Row describe(Row row, List<Component> members) {
        List<double[]> maps =
                MapSigns.alignedToTheirMean(members.stream().map(Component::map).toList());
        return Positions.put(
                        row,
                        new Vector3D(mean(members, i -> members.get(i).mniMm().toArray())))
                .with(SUBJECTS, people(members))
                .with(COMPONENTS, members.size())
                .with(
                        RESIDUAL_VARIANCE,
                        mean(members, i -> new double[] {members.get(i).residualVariance()})[0])
                .with(MAP, mean(members, maps::get))
                .from(members.get(0).spectrumRow(), FREQUENCIES_HZ)
                .with(POWER_DB, mean(members, i -> members.get(i).spectrum().decibels()));
    }

    private static double[] mean(List<Component> members, IntFunction<double[]> value) {
        Map<String, List<double[]>> byPerson = new TreeMap<>();
        for (int i = 0; i < members.size(); i++) {
            byPerson.computeIfAbsent(members.get(i).session().subject(), person -> new ArrayList<>())
                    .add(value.apply(i));
        }
        return Descriptive.meanOfRows(
                byPerson.values().stream().map(Descriptive::meanOfRows).toList());
    }
}
