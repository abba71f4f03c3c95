package dev.rolandic.stats;

import java.util.Arrays;

/**
 * Threshold-free cluster enhancement (Smith and Nichols 2009): a point scores Σ √extent(h) · h² · Δh over the heights
 * h = Δh, 2Δh, … below its own, each sign apart. Points enter a union-find forest from the highest down, and a cluster's
 * score is brought up to date only when it grows, so one pass serves all heights. An instance serves one thread.
 */
final class Tfce {
    private static final int LEVELS_PER_UNIT = 10;

    /** Entry k is Σ h² · Δh over the lowest k heights. */
    private static final double[] SUMS = new double[(int) (MapStatistics.HIGHEST * LEVELS_PER_UNIT) + 1];

    static {
        for (int k = 1; k < SUMS.length; k++) {
            SUMS[k] = k * (k + 1.0) * (2 * k + 1) / 6 / Math.pow(LEVELS_PER_UNIT, 3);
        }
    }

    private final Adjacency adjacency;
    private final int[] near;
    private final int[] starts = new int[SUMS.length + 1];
    private final int[] order;

    /** The sign of each point that has entered, and 0 for the rest. */
    private final byte[] entered;

    /** A point's parent, or for a root its cluster's extent, negated. */
    private final int[] parents;

    /** For a root, the level above which its cluster's heights have been summed. Until then, the point's own level. */
    private final int[] levels;

    /** For a root, the greatest score in its cluster so far. */
    private final double[] peaks;

    /** The unions in order: the root that was absorbed, the root that stayed, and how far the second one's peak lay above. */
    private final int[] absorbed;

    private final int[] kept;
    private final double[] gaps;
    private int unions;

    Tfce(Adjacency adjacency) {
        this.adjacency = adjacency;
        int points = adjacency.points();
        near = new int[adjacency.mostNeighbours()];
        order = new int[points];
        entered = new byte[points];
        parents = new int[points];
        levels = new int[points];
        peaks = new double[points];
        absorbed = new int[points];
        kept = new int[points];
        gaps = new double[points];
    }

    /** The greatest score of either sign. */
    double maximum(float[] heights) {
        int count = sort(heights);
        Arrays.fill(entered, (byte) 0);
        unions = 0;
        for (int i = 0; i < count; i++) {
            enter(order[i], (byte) (heights[order[i]] > 0 ? 1 : -1));
        }
        double greatest = 0;
        for (int i = 0; i < count; i++) {
            if (parents[order[i]] < 0) {
                descend(order[i], 0);
                greatest = Math.max(greatest, peaks[order[i]]);
            }
        }
        return greatest;
    }

    /** Every point's score, with the sign of its height. Undoing the unions hands each cluster's peak back to its parts. */
    double[] scores(float[] heights) {
        maximum(heights);
        double[] scores = new double[order.length];
        Arrays.setAll(scores, point -> entered[point] == 0 ? 0 : peaks[point]);
        for (int i = unions - 1; i >= 0; i--) {
            double peak = scores[kept[i]];
            scores[absorbed[i]] = peak - Math.max(0, gaps[i]);
            scores[kept[i]] = peak - Math.max(0, -gaps[i]);
        }
        Arrays.setAll(scores, point -> entered[point] * scores[point]);
        return scores;
    }

    /** A counting sort by falling level. Returns how many points lie above the lowest height. */
    private int sort(float[] heights) {
        int top = 0;
        for (int point = 0; point < order.length; point++) {
            levels[point] = Math.max(0, (int) Math.ceil(Math.abs(heights[point]) * (double) LEVELS_PER_UNIT) - 1);
            starts[levels[point]]++;
            top = Math.max(top, levels[point]);
        }
        int above = order.length - starts[0];
        for (int level = top, start = 0; level >= 0; level--) {
            int count = starts[level];
            starts[level] = start;
            start += count;
        }
        for (int point = 0; point < order.length; point++) {
            order[starts[levels[point]]++] = point;
        }
        Arrays.fill(starts, 0, top + 1, 0);
        return above;
    }

    private void enter(int point, byte sign) {
        int level = levels[point];
        entered[point] = sign;
        parents[point] = -1;
        peaks[point] = 0;
        int root = point;
        int count = adjacency.around(point, near);
        for (int k = 0; k < count; k++) {
            if (entered[near[k]] == sign) {
                int other = find(near[k]);
                if (other != root) {
                    descend(other, level);
                    root = parents[other] <= parents[root] ? unite(other, root) : unite(root, other);
                }
            }
        }
    }

    private int find(int point) {
        int at = point;
        while (parents[at] >= 0) {
            int parent = parents[at];
            if (parents[parent] < 0) {
                return parent;
            }
            parents[at] = parents[parent];
            at = parents[parent];
        }
        return at;
    }

    /** Adds the heights above a level, at all of which the cluster had its present extent. */
    private void descend(int root, int level) {
        if (levels[root] != level) {
            peaks[root] += Math.sqrt(-parents[root]) * (SUMS[levels[root]] - SUMS[level]);
            levels[root] = level;
        }
    }

    private int unite(int larger, int smaller) {
        kept[unions] = larger;
        absorbed[unions] = smaller;
        gaps[unions++] = peaks[larger] - peaks[smaller];
        if (peaks[smaller] > peaks[larger]) {
            peaks[larger] = peaks[smaller];
        }
        parents[larger] += parents[smaller];
        parents[smaller] = larger;
        return larger;
    }
}
