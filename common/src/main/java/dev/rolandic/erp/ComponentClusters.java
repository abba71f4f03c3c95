package dev.rolandic.erp;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.MeanCourse;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sorts the components of a group ICA by their back-projections.
 *
 * @param maps [component][channel]
 * @param courses each component's activation across people, in the condition that they are chosen on
 * @param significance of the same activations; without it, peaks are judged by their uncorrected t alone
 */
public record ComponentClusters(
        Electrodes cap,
        double[][] maps,
        List<MeanCourse> courses,
        double[] times,
        Criteria criteria,
        Optional<ActivationSignificance> significance) {
    /** A cluster by similarity is measured this far to each side of its peak. */
    private static final double HALF_WINDOW_SECONDS = 0.02;

    /** With no correction for the search, so that noise alone gives clusters. */
    public ComponentClusters(
            Electrodes cap, double[][] maps, List<MeanCourse> courses, double[] times, Criteria criteria) {
        this(cap, maps, courses, times, criteria, Optional.empty());
    }

    /**
     * When a component is active, and which are alike.
     *
     * @param maxP the largest family-wise p of a peak
     */
    public record Criteria(Range candidateSeconds, double minT, double minShare, double similarity, double maxP)
            implements Serializable {
        public Criteria(Range candidateSeconds, double minT, double minShare, double similarity) {
            this(candidateSeconds, minT, minShare, similarity, 1);
        }
    }

    /**
     * A component, counted from 0, with the channel at which it is measured.
     *
     * @param p the family-wise p of the peak for which it was chosen; NaN if it was not tested
     */
    public record Member(int component, int channel, double p) {
        public Member(int component, int channel) {
            this(component, channel, Double.NaN);
        }
    }

    /** Components whose summed back-projection is measured at one channel. */
    public record Cluster(String name, boolean byTemplate, PeakWindow window, int channel, List<Member> members) {}

    /** A component's reliable peak, with the back-projection there. */
    private record Activity(int component, PeakWindow.Peak peak, double[] map, double p) {}

    /**
     * Judges peaks by one test over the candidates' window and those of all templates that will be matched.
     *
     * @param activations each person's [component][sample]
     */
    public static ComponentClusters tested(
            Electrodes cap,
            double[][] maps,
            List<double[][]> activations,
            double[] times,
            Criteria criteria,
            Collection<Template> templates,
            int permutations,
            long seed) {
        List<Range> windows = Stream.concat(
                        Stream.of(criteria.candidateSeconds),
                        templates.stream().map(template -> template.window().seconds()))
                .toList();
        return new ComponentClusters(
                cap,
                maps,
                IntStream.range(0, maps.length)
                        .mapToObj(k -> MeanCourse.of(activations.stream().map(person -> person[k])))
                        .toList(),
                times,
                criteria,
                Optional.of(new ActivationSignificance(activations, times, windows, permutations, seed)));
    }

    /** Empty if no component fits. */
    public Optional<Cluster> matching(String name, Template template) {
        Map<Integer, Member> members = new TreeMap<>();
        double[] sum = new double[cap.names().size()];
        for (Activity active : activities(template.window().seconds())) {
            template.fit(active.map, cap).ifPresent(channel -> {
                if (members.putIfAbsent(active.component, new Member(active.component, channel, active.p)) == null) {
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
                        .map(active -> new Member(active.component, channel, active.p))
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
                double p =
                        significance.isPresent() ? significance.get().p(k, sign, seconds, peak.sample()) : Double.NaN;
                if (!peak.atEdge()
                        && sign * peak.amplitude() > criteria.minT * error
                        && (significance.isEmpty() || p <= criteria.maxP)) {
                    all.add(new Activity(k, peak, Matrices.scaled(maps[k], peak.amplitude()), p));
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
