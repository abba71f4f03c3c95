package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.ecog.Centroid;
import dev.rolandic.ecog.KalmanTrends;
import dev.rolandic.ecog.Shape;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.stats.MeanCourse;
import dev.rolandic.stats.Stability;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Each cluster's time course in one alignment, described by its trends. */
final class ProfileTrends {
    /** The mean of many electrodes has a baseline so smooth that every ripple would be a change. */
    private static final double LEAST_THRESHOLD = 0.02;

    private final ProfileClusters clusters;
    private final List<Shape> shapes;
    private final List<Row> rows;

    ProfileTrends(
            ProfileClusters clusters,
            Row axis,
            KalmanTrends filter,
            boolean refine,
            long minSubjects,
            List<double[]> draws) {
        this.clusters = clusters;
        List<MeanCourse> courses = IntStream.range(0, clusters.count)
                .mapToObj(k -> MeanCourse.of(
                        clusters.of(k).stream().map(member -> Centroid.scaled(member.course(axis.text(ALIGNMENT))))))
                .toList();
        shapes = courses.stream()
                .map(course -> Shape.of(
                        course.mean(),
                        axis.number(START_S),
                        filter,
                        Math.max(
                                LEAST_THRESHOLD,
                                filter.threshold(courses.stream()
                                        .filter(other -> other.count() >= course.count())
                                        .map(MeanCourse::mean)
                                        .toList())),
                        refine))
                .toList();
        rows = IntStream.range(0, clusters.count)
                .mapToObj(k -> {
                    Shape shape = shapes.get(k);
                    int people = (int) clusters.of(k).stream()
                            .map(member -> member.row().text(SUBJECT))
                            .distinct()
                            .count();
                    return Waves.put(axis.copy(), courses.get(k))
                            .from(clusters.row(Table.PROFILES, k), CLUSTERING, CLUSTER)
                            .with(ELECTRODES, courses.get(k).count())
                            .with(SUBJECTS, people)
                            .with(
                                    CANONICAL,
                                    people >= minSubjects && courses.get(k).count() > 1)
                            .with(STABILITY, Stability.mean(draws, k))
                            .with(SUPPRESSION, shape.suppression())
                            .with(SHAPE, shape.name())
                            .with(ONSET_S, shape.seconds()[0])
                            .with(PEAK_S, shape.seconds()[1])
                            .with(PLATEAU_END_S, shape.seconds()[2])
                            .with(END_S, shape.returns() ? shape.seconds()[3] : Double.NaN)
                            .with(ONSET_RATE, shape.onsetRate())
                            .with(OFFSET_RATE, shape.offsetRate())
                            .with(EXPLAINED_VARIANCE, shape.explainedVariance())
                            .with(TREND_S, shape.seconds())
                            .with(TREND, shape.levels())
                            .with(CHANGES_S, shape.changesSeconds());
                })
                .toList();
    }

    /** Of profiles. */
    List<Row> rows() {
        return rows;
    }

    /** The comparisons of the dissertation's §III.6 among the canonical clusters. */
    List<Row> relations() {
        List<Row> relations = new ArrayList<>();
        int[] canonical = IntStream.range(0, rows.size())
                .filter(k -> rows.get(k).flag(CANONICAL))
                .toArray();
        for (int a : canonical) {
            for (int b : canonical) {
                Shape first = shapes.get(a);
                Shape second = shapes.get(b);
                new TreeMap<>(Map.of(
                                "like shape",
                                a < b && first.isLike(second),
                                "hands over to",
                                first.handsOverTo(second),
                                "ends with",
                                a < b && first.endsWith(second)))
                        .forEach((relation, holds) -> {
                            if (holds) {
                                relations.add(clusters.row(Table.PROFILE_RELATIONS, a)
                                        .with(RELATION, relation)
                                        .with(OTHER_CLUSTERING, clusters.name)
                                        .with(OTHER_CLUSTER, b + 1));
                            }
                        });
            }
        }
        return relations;
    }
}
