package dev.rolandic.head;

import dev.rolandic.kernel.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A component's sign is arbitrary, so maps are turned to agree before they are compared or averaged. */
public final class MapSigns {
    /** Maps that correlate more than this are of one kind. */
    private static final double ALIKE = 0.8;

    private MapSigns() {}

    /** For maps of many kinds, each of mean 0 and RMS 1: each agrees with the nearest first map of a kind. */
    public static List<double[]> alignedToTheirKind(List<double[]> maps) {
        List<double[]> leaders = new ArrayList<>();
        List<double[]> aligned = new ArrayList<>();
        for (double[] map : maps) {
            double best = leaders.stream()
                    .mapToDouble(leader -> Matrices.dot(leader, map) / map.length)
                    .reduce(0, MapSigns::larger);
            aligned.add(Matrices.scaled(map, best < 0 ? -1 : 1));
            if (Math.abs(best) < ALIKE) {
                leaders.add(aligned.get(aligned.size() - 1));
            }
        }
        return aligned;
    }

    /** For maps of one kind: each agrees with their first principal axis, whose largest entry is positive. */
    public static List<double[]> alignedToTheirMean(List<double[]> maps) {
        double[][] rows = maps.toArray(double[][]::new);
        double[][] columns = Matrices.transpose(rows);
        double[] axis = rows[0];
        for (int i = 0; i < 50; i++) {
            axis = Matrices.multiply(columns, Matrices.multiply(rows, axis));
            axis = Matrices.scaled(axis, 1 / Arrays.stream(axis).reduce(Double.MIN_NORMAL, MapSigns::larger));
        }
        double[] first = axis;
        return maps.stream()
                .map(map -> Matrices.scaled(map, Matrices.dot(map, first) < 0 ? -1 : 1))
                .toList();
    }

    private static double larger(double a, double b) {
        return Math.abs(b) > Math.abs(a) ? b : a;
    }
}
