package dev.rolandic.stats;

import java.util.Arrays;
import java.util.List;

/** The connected stretches of a map. Points join across edges, not corners, and only if their signs agree. */
public final class Regions {
    private Regions() {}

    /** Each region's points as row · columns + column, for a map of [row][column] that is zero outside them. */
    public static List<int[]> of(double[][] map) {
        int[] signs = Arrays.stream(map)
                .flatMapToDouble(Arrays::stream)
                .mapToInt(value -> (int) Math.signum(value))
                .toArray();
        return Adjacency.of(new int[1][0], map.length, map[0].length).regions(signs);
    }
}
