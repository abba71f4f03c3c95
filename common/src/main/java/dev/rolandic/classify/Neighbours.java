package dev.rolandic.classify;

import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The share of positives among the k nearest training rows. Of equally near ones, the earlier counts. */
public record Neighbours(int k, float[] labels, float[][] points) implements Scorer {
    @Override
    public double[] score(float[][] rows) {
        int kept = Math.min(k, points.length);
        float[][] nearest = new float[rows.length][kept];
        float[][] votes = new float[rows.length][kept];
        Arrays.stream(nearest).forEach(row -> Arrays.fill(row, Float.POSITIVE_INFINITY));
        new Distances(points).from(rows, (row, first, distances, at, count) -> {
            float[] best = nearest[row];
            float furthest = best[kept - 1];
            for (int p = 0; p < count; p++) {
                if (distances[at + p] < furthest) {
                    int place = kept - 1;
                    for (; place > 0 && best[place - 1] > distances[at + p]; place--) {
                        best[place] = best[place - 1];
                        votes[row][place] = votes[row][place - 1];
                    }
                    best[place] = distances[at + p];
                    votes[row][place] = labels[first + p];
                    furthest = best[kept - 1];
                }
            }
        });
        return Arrays.stream(votes).mapToDouble(Descriptive::mean).toArray();
    }

    @Override
    public List<float[]> parts() {
        return Stream.concat(Stream.of(new float[] {k}, labels), Arrays.stream(points))
                .toList();
    }
}
