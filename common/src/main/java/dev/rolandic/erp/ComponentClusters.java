package dev.rolandic.erp;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.MeanCourse;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Sorts the components of a group ICA by their back-projections.
 *
 * @param maps [component][channel]
 * @param courses each component's activation across people, in the condition that they are chosen on
 */
public record ComponentClusters(
        Electrodes cap, double[][] maps, List<MeanCourse> courses, double[] times, Criteria criteria) {
    /** A cluster by similarity is measured this far to each side of its peak. */
    private static final double HALF_WINDOW_SECONDS = 0.02;

    /** When a component is active, and which are alike. */
    public record Criteria(Range candidateSeconds, double minT, double minShare, double similarity)
            implements Serializable {}

    /** A component, counted from 0, with the channel at which it is measured. */
    public record Member(int component, int channel) {}

    /** Components whose summed back-projection is measured at one channel. */
    public record Cluster(String name, boolean byTemplate, PeakWindow window, int channel, List<Member> members) {}

    /** A component's reliable peak, with the back-projection there. */
    private record Activity(int component, PeakWindow.Peak peak, double[] map) {}

    /** Empty if no component fits. */
    public Optional<Cluster> matching(String name, Template template) {
        Map<Integer, Member> members = new TreeMap<>();
        double[] sum = new double[cap.names().size()];
        for (Activity active : activities(template.window().seconds())) {
            template.fit(active.map, cap).ifPresent(channel -> {
                if (members.putIfAbsent(active.component, new Member(active.component, channel)) == null) {
                    Matrices.addScaled(sum, template.window().polarity(), active.map);
                }
            });
        }
        return members.isEmpty()
                ? Optional.empty()
                : Optional.of(new Cluster(
                        name,
                        true,
                        template.window(),
                        cap.near(template.region())
                                .reduce((a, b) -> sum[b] > sum[a] ? b : a)
                                .orElseThrow(),
                        List.copyOf(members.values())));
    }

    /** Every candidate, joined by average linkage on the correlation of back-projections over channels and times. */
    public List<Cluster> bySimilarity() {
        Map<Integer, Activity> strongest = new TreeMap<>();
        activities(criteria.candidateSeconds).forEach(active -> strongest.putIfAbsent(active.component, active));
        List<List<Activity>> groups = new ArrayList<>();
        strongest.values().forEach(active -> groups.add(new ArrayList<>(List.of(active))));
        while (joinNearest(groups)) {
            groups.removeIf(List::isEmpty);
        }
        Set<String> names = new HashSet<>();
        return groups.stream().map(group -> describe(group, names)).toList();
    }

    private boolean joinNearest(List<List<Activity>> groups) {
        double best = criteria.similarity;
        int[] pair = {};
        for (int a = 0; a < groups.size(); a++) {
            for (int b = 0; b < a; b++) {
                List<Activity> others = groups.get(b);
                double mean = groups.get(a).stream()
                        .flatMapToDouble(
                                one -> others.stream().mapToDouble(other -> similarity(one.component, other.component)))
                        .average()
                        .orElseThrow();
                if (mean > best) {
                    best = mean;
                    pair = new int[] {b, a};
                }
            }
        }
        if (pair.length > 0) {
            groups.get(pair[0]).addAll(groups.get(pair[1]));
            groups.get(pair[1]).clear();
        }
        return pair.length > 0;
    }

    /** The product does not depend on the components' arbitrary signs. */
    private double similarity(int a, int b) {
        int[] inside = criteria.candidateSeconds.indices(times);
        IntFunction<double[]> part = k ->
                Arrays.stream(inside).mapToDouble(t -> courses.get(k).mean()[t]).toArray();
        return Descriptive.correlation(maps[a], maps[b]) * Descriptive.correlation(part.apply(a), part.apply(b));
    }

    private Cluster describe(List<Activity> group, Set<String> names) {
        double[] sum = Descriptive.meanOfRows(group.stream().map(Activity::map).toList());
        int channel = Descriptive.largest(Arrays.stream(sum).map(Math::abs).toArray());
        double seconds = Collections.max(group, Comparator.comparingDouble(active -> Math.abs(active.map[channel])))
                .peak
                .seconds();
        String name = cap.names().get(channel) + " at " + Text.fixed(1000 * seconds, 0) + " ms";
        return new Cluster(
                names.add(name) ? name : name + ", from component " + (group.get(0).component + 1),
                false,
                new PeakWindow(
                        sum[channel] < 0 ? -1 : 1,
                        new Range(seconds - HALF_WINDOW_SECONDS, seconds + HALF_WINDOW_SECONDS)),
                channel,
                group.stream()
                        .map(active -> new Member(active.component, channel))
                        .sorted(Comparator.comparingInt(Member::component))
                        .toList());
    }

    /** The peaks of either sign that lie inside the window and are reliable and large enough, the largest first. */
    private List<Activity> activities(Range seconds) {
        List<Activity> all = new ArrayList<>();
        for (int k = 0; k < maps.length; k++) {
            for (int sign : new int[] {-1, 1}) {
                PeakWindow.Peak peak =
                        new PeakWindow(sign, seconds).in(courses.get(k).mean(), times);
                // With one person there is no error to judge by.
                double error = courses.get(k).count() > 1 ? courses.get(k).standardError()[peak.sample()] : 0;
                if (!peak.atEdge() && sign * peak.amplitude() > criteria.minT * error) {
                    all.add(new Activity(k, peak, Matrices.scaled(maps[k], peak.amplitude())));
                }
            }
        }
        all.sort(Comparator.comparingDouble(active -> -Math.abs(active.peak.amplitude())));
        return all.stream()
                .filter(active -> Math.abs(active.peak.amplitude())
                        >= criteria.minShare * Math.abs(all.get(0).peak.amplitude()))
                .toList();
    }
}
