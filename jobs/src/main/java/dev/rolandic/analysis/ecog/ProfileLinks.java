package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.ecog.Centroid;
import dev.rolandic.ecog.Linkage;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.Overlap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which clusters of two clusterings belong together. */
final class ProfileLinks {
    private static final String SAME_PROFILE = "same profile";

    private ProfileLinks() {}

    /** The unconstrained cluster that holds most of each constrained one. */
    static List<Row> within(ProfileClusters constrained, ProfileClusters free) {
        Overlap overlap = new Overlap(
                constrained.labels,
                IntStream.range(0, free.labels.length)
                        .filter(i -> free.members.get(i).place().isPresent())
                        .map(i -> free.labels[i])
                        .toArray());
        return IntStream.range(0, constrained.count)
                .mapToObj(k -> link(constrained, k, "lies within", free, overlap.home(k)))
                .toList();
    }

    /**
     * The dissertation's joint step (§III.3.viii). Two clusters show the same profile if one joint cluster holds most of
     * each. It can hold several of one alignment, so each must also share more electrodes with the other than with any third.
     *
     * @param joint the joint cluster of each stimulus-aligned response, and then of each voice-aligned one
     */
    static List<Row> joint(ProfileClusters stimulus, ProfileClusters voice, int[] joint) {
        int split = stimulus.labels.length;
        Overlap first = new Overlap(stimulus.labels, Arrays.copyOf(joint, split));
        Overlap second = new Overlap(voice.labels, Arrays.copyOfRange(joint, split, joint.length));
        List<Row> links = new ArrayList<>();
        for (int k = 0; k < stimulus.count; k++) {
            int partner = mostShared(stimulus, k, voice);
            int home = first.home(k);
            if (partner >= 0
                    && mostShared(voice, partner, stimulus) == k
                    && 2 * first.shared(k, home) > stimulus.of(k).size()
                    && second.home(partner) == home
                    && 2 * second.shared(partner, home) > voice.of(partner).size()) {
                links.add(link(stimulus, k, SAME_PROFILE, voice, partner));
            }
        }
        return links;
    }

    /** The other clustering's cluster that has the most of a cluster's electrodes, or −1 if none has any. */
    private static int mostShared(ProfileClusters own, int cluster, ProfileClusters other) {
        double[] counts = IntStream.range(0, other.count)
                .mapToDouble(partner -> shared(own.of(cluster), other.of(partner)))
                .toArray();
        int most = Descriptive.largest(counts);
        return counts[most] > 0 ? most : -1;
    }

    private static int shared(List<ElectrodeSet.Member> first, List<ElectrodeSet.Member> second) {
        Set<ElectrodeSet.Member> members = Collections.newSetFromMap(new IdentityHashMap<>());
        members.addAll(second);
        return (int) first.stream().filter(members::contains).count();
    }

    /** Numbers rows of profiles, the stimulus alignment's first, so that linked ones share a number. */
    static void number(List<Row> profiles, List<Row> links) {
        Map<Integer, Integer> partners = new HashMap<>();
        links.forEach(link -> partners.put(link.integer(OTHER_CLUSTER), link.integer(CLUSTER)));
        Map<Integer, Integer> onStimulus = new HashMap<>();
        int count = 0;
        for (Row profile : profiles) {
            boolean voice = profile.text(CLUSTERING).equals(EnvelopesStep.VOICE);
            Integer shared = voice ? onStimulus.get(partners.getOrDefault(profile.integer(CLUSTER), 0)) : null;
            int number = shared == null ? ++count : shared;
            profile.with(JOINT_PROFILE, number);
            if (!voice) {
                onStimulus.put(profile.integer(CLUSTER), number);
            }
        }
    }

    /** Without the joint step, two clusters show the same profile if each is the other's nearest in both alignments. */
    static List<Row> nearest(ProfileClusters stimulus, ProfileClusters voice, SharedTimes times) {
        List<Centroid> both =
                Stream.concat(means(stimulus, times), means(voice, times)).toList();
        Linkage plain = new Linkage(false, 0, 0);
        int[] nearest = IntStream.range(0, both.size())
                .map(i -> Descriptive.largest(IntStream.range(0, both.size())
                        .mapToDouble(j -> i == j ? Double.NEGATIVE_INFINITY : -plain.between(both.get(i), both.get(j)))
                        .toArray()))
                .toArray();
        return IntStream.range(0, stimulus.count)
                .filter(k -> nearest[k] >= stimulus.count && nearest[nearest[k]] == k)
                .mapToObj(k -> link(stimulus, k, SAME_PROFILE, voice, nearest[k] - stimulus.count))
                .toList();
    }

    private static Stream<Centroid> means(ProfileClusters clusters, SharedTimes times) {
        return IntStream.range(0, clusters.count)
                .mapToObj(k -> Centroid.of(
                        Descriptive.meanOfRows(clusters.of(k).stream()
                                .map(member -> times.cut(
                                        Centroid.scaled(member.course(clusters.alignment)), clusters.alignment))
                                .toList()),
                        Optional.empty()));
    }

    private static Row link(ProfileClusters own, int cluster, String relation, ProfileClusters other, int partner) {
        return own.row(Table.PROFILE_RELATIONS, cluster)
                .with(RELATION, relation)
                .with(OTHER_CLUSTERING, other.name)
                .with(OTHER_CLUSTER, partner + 1)
                .with(SHARED_ELECTRODES, shared(own.of(cluster), other.of(partner)));
    }
}
