package dev.rolandic.erp;

import dev.rolandic.InputException;
import dev.rolandic.head.SphericalSpline;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The channels of an average.
 *
 * @param sites on the unit sphere; none if they are unknown
 */
public record Electrodes(List<String> names, List<Vector3D> sites) implements Serializable {
    /** Electrodes of one name on two caps are the same if they lie this near. Numbered nets reuse names elsewhere. */
    private static final double SAME_DEGREES = 15;

    private static final double NEAR_DEGREES = 20;
    /** Further than this from every electrode, a cap says nothing. */
    private static final double COVERED_DEGREES = 30;

    /** Nets double in size, while a bad channel or two hardly lowers the highest number. */
    private static final double OTHER_NET = 1.5;

    /** The smallest cap, less the sites that another does not cover. Interpolating to it invents no detail. */
    public static Electrodes common(List<Electrodes> caps) {
        Electrodes smallest = Collections.min(caps, Comparator.comparingInt(cap -> cap.names.size()));
        boolean placed = caps.stream().noneMatch(cap -> cap.sites.isEmpty());
        IntSummaryStatistics nets = caps.stream()
                .mapToInt(Electrodes::highestNumber)
                .filter(number -> number > 0)
                .summaryStatistics();
        if (!placed && nets.getMax() > OTHER_NET * nets.getMin()) {
            throw new InputException(
                    "The subjects' channels are numbered up to " + nets.getMin() + " in some and " + nets.getMax()
                            + " in others, so one name means different places. Name each net's layout in channels.positions.");
        }
        List<Integer> kept = IntStream.range(0, smallest.names.size())
                .filter(c -> caps.stream()
                        .allMatch(cap -> cap.twin(smallest, c) >= 0
                                || (placed && cap.nearest(smallest.sites.get(c)).isPresent())))
                .boxed()
                .toList();
        return new Electrodes(
                kept.stream().map(smallest.names::get).toList(),
                placed ? kept.stream().map(smallest.sites::get).toList() : List.of());
    }

    /** Among the names that are no 10-05 sites, if those are most of the cap; otherwise 0. */
    private int highestNumber() {
        int[] numbers = names.stream()
                .filter(name -> StandardSites.find(name).isEmpty() && name.matches("\\D*\\d{1,4}"))
                .mapToInt(name -> Integer.parseInt(name.replaceAll("\\D", "")))
                .toArray();
        return 2 * numbers.length > names.size() ? Arrays.stream(numbers).max().orElseThrow() : 0;
    }

    /** Whether it has every electrode of another cap. */
    public boolean holds(Electrodes other) {
        return IntStream.range(0, other.names.size()).allMatch(c -> twin(other, c) >= 0);
    }

    /** Carries signals of [channel][sample] to the common cap: as they are where it has the electrode, else by splines. */
    public UnaryOperator<float[][]> carrier(Electrodes common) {
        int[] twins = IntStream.range(0, common.names.size())
                .map(c -> twin(common, c))
                .toArray();
        double[][] splines = holds(common) ? new double[0][] : SphericalSpline.weights(sites, common.sites);
        return signals -> IntStream.range(0, twins.length)
                .mapToObj(
                        c -> twins[c] >= 0 ? signals[twins[c]] : Matrices.mix(new double[][] {splines[c]}, signals)[0])
                .toArray(float[][]::new);
    }

    public static Electrodes of(List<StandardSites.Site> sites) {
        return new Electrodes(
                sites.stream().map(StandardSites.Site::name).toList(),
                sites.stream().map(StandardSites.Site::position).toList());
    }

    /** With one more at a 10-05 site; empty if it has a channel of that name. */
    public Optional<Electrodes> with(String site) {
        return StandardSites.find(site)
                .filter(found -> indexOf(site) < 0)
                .map(found -> new Electrodes(
                        Stream.concat(names.stream(), Stream.of(site)).toList(),
                        sites.isEmpty()
                                ? sites
                                : Stream.concat(sites.stream(), Stream.of(found.position()))
                                        .toList()));
    }

    /** At most so many channels from the vertex on, each as far as can be from those before it. */
    public int[] spread(int most) {
        double[] room = sites.stream().mapToDouble(site -> 1000 + site.getZ()).toArray();
        return IntStream.range(0, Math.min(most, room.length))
                .map(i -> {
                    int next = Descriptive.largest(room);
                    Arrays.setAll(room, c -> Math.min(room[c], degrees(c, sites.get(next))));
                    return next;
                })
                .toArray();
    }

    /** The channel of this name, or the nearest to the 10-05 site of this name. */
    public OptionalInt find(String name) {
        int named = indexOf(name);
        return named >= 0
                ? OptionalInt.of(named)
                : StandardSites.find(name).map(site -> nearest(site.position())).orElse(OptionalInt.empty());
    }

    /** The channels around any of these 10-05 sites. */
    IntStream near(List<String> region) {
        return region.stream().flatMapToInt(name -> {
            Vector3D centre = StandardSites.find(name).orElseThrow().position();
            return IntStream.concat(
                    nearest(centre).stream(),
                    IntStream.range(0, sites.size()).filter(c -> degrees(c, centre) <= NEAR_DEGREES));
        });
    }

    private int indexOf(String name) {
        int exact = names.indexOf(name);
        return exact >= 0
                ? exact
                : names.stream().map(StandardSites::key).toList().indexOf(StandardSites.key(name));
    }

    private int twin(Electrodes other, int channel) {
        int c = indexOf(other.names.get(channel));
        return c < 0 || sites.isEmpty() || other.sites.isEmpty() || degrees(c, other.sites.get(channel)) <= SAME_DEGREES
                ? c
                : -1;
    }

    private OptionalInt nearest(Vector3D site) {
        return IntStream.range(0, sites.size())
                .filter(c -> degrees(c, site) <= COVERED_DEGREES)
                .reduce((a, b) -> degrees(b, site) < degrees(a, site) ? b : a);
    }

    private double degrees(int channel, Vector3D site) {
        return Math.toDegrees(Vector3D.angle(sites.get(channel), site));
    }
}
