package dev.rolandic.stats;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Which points of a map of [channel][frequency][time] touch. Neighbours differ along one axis only, by one step of time
 * or frequency or by one link between channels.
 */
public final class Adjacency implements Serializable {
    private static final long serialVersionUID = 1L;

    /** For each channel, how many points away its neighbours lie. */
    private final int[][] offsets;

    private final int frequencies;
    private final int times;

    private Adjacency(int[][] offsets, int frequencies, int times) {
        this.offsets = offsets;
        this.frequencies = frequencies;
        this.times = times;
    }

    /** A link between two channels counts both ways, whichever of them lists it. */
    public static Adjacency of(int[][] neighboursOfChannel, int frequencies, int times) {
        int channels = neighboursOfChannel.length;
        long points = (long) channels * frequencies * times;
        if (frequencies < 0 || times < 0 || points > Integer.MAX_VALUE) {
            throw new IllegalArgumentException(
                    "a map cannot have " + channels + " × " + frequencies + " × " + times + " points");
        }
        List<SortedSet<Integer>> links = Stream.<SortedSet<Integer>>generate(TreeSet::new)
                .limit(channels)
                .toList();
        for (int channel = 0; channel < channels; channel++) {
            for (int other : neighboursOfChannel[channel]) {
                if (other != channel) {
                    links.get(other).add(channel - other);
                    links.get(channel).add(other - channel);
                }
            }
        }
        return new Adjacency(
                links.stream()
                        .map(steps -> steps.stream()
                                .mapToInt(step -> step * frequencies * times)
                                .toArray())
                        .toArray(int[][]::new),
                frequencies,
                times);
    }

    /**
     * Each electrode's neighbours in the Delaunay triangulation of the flattened cap, in rising order. Where electrodes lie
     * on one circle, so that several triangulations are equally good, the edges of all count. A symmetric cap therefore
     * has symmetric neighbours, whatever the order of its electrodes.
     *
     * @param positions directions from the head's centre, with +z through the vertex
     */
    public static int[][] neighbours(List<Vector3D> positions) {
        Delaunay cap = new Delaunay(positions);
        return IntStream.range(0, positions.size())
                .mapToObj(a -> IntStream.range(0, positions.size())
                        .filter(b -> a != b && cap.joins(Math.min(a, b), Math.max(a, b)))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Numbers the connected regions of equal sign from 1, in the order of their first points. Points of sign 0 get 0. */
    public int[] label(int[] signs) {
        int[] labels = new int[signs.length];
        int number = 0;
        for (int[] region : regions(signs)) {
            number++;
            for (int point : region) {
                labels[point] = number;
            }
        }
        return labels;
    }

    /** The points of each connected region of equal sign. */
    List<int[]> regions(int[] signs) {
        if (signs.length != points()) {
            throw new IllegalArgumentException(signs.length + " signs were given for " + points() + " points");
        }
        boolean[] seen = new boolean[signs.length];
        int[] queue = new int[signs.length];
        int[] near = new int[mostNeighbours()];
        List<int[]> regions = new ArrayList<>();
        for (int seed = 0; seed < signs.length; seed++) {
            if (signs[seed] == 0 || seen[seed]) {
                continue;
            }
            int sign = Integer.signum(signs[seed]);
            int size = 0;
            queue[size++] = seed;
            seen[seed] = true;
            for (int next = 0; next < size; next++) {
                int count = around(queue[next], near);
                for (int k = 0; k < count; k++) {
                    if (Integer.signum(signs[near[k]]) == sign && !seen[near[k]]) {
                        seen[near[k]] = true;
                        queue[size++] = near[k];
                    }
                }
            }
            regions.add(Arrays.copyOf(queue, size));
        }
        return regions;
    }

    int points() {
        return offsets.length * frequencies * times;
    }

    int mostNeighbours() {
        return 4 + Arrays.stream(offsets).mapToInt(own -> own.length).max().orElse(0);
    }

    /** Writes a point's neighbours into an array, and returns their number. */
    int around(int point, int[] into) {
        int line = point / times;
        int time = point - line * times;
        int channel = line / frequencies;
        int frequency = line - channel * frequencies;
        int count = 0;
        if (time > 0) {
            into[count++] = point - 1;
        }
        if (time < times - 1) {
            into[count++] = point + 1;
        }
        if (frequency > 0) {
            into[count++] = point - times;
        }
        if (frequency < frequencies - 1) {
            into[count++] = point + times;
        }
        for (int offset : offsets[channel]) {
            into[count++] = point + offset;
        }
        return count;
    }
}
