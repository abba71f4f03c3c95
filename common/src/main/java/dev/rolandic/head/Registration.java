package dev.rolandic.head;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.recording.Electrode;
import dev.rolandic.stats.Descriptive;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Measured electrodes placed on the spherical head, whatever their unit and axes.
 *
 * @param sites unit vectors, by {@link StandardSites#key}
 * @param method how the unit and axes were found
 */
public record Registration(Map<String, Vector3D> sites, String method, Orientation orientation) {
    /** What says where the nose is. */
    public enum Orientation {
        /** 10-05 names or fiducials. */
        LANDMARKS,
        /** Nothing but the axes as given, with the nose along +y. */
        AXES,
        /** The cap's symmetry, by which the nose is along +x. */
        SYMMETRY
    }

    public Registration(Map<String, Vector3D> sites, String method) {
        this(sites, method, Orientation.LANDMARKS);
    }

    private static final int MIN_ELECTRODES = 8;

    /** Heads are within about 8% of a sphere, and caps that reach the cheeks within 12%. */
    private static final double MAX_ROUGHNESS = 0.2;

    /** The length of the mean direction from the centre: 0.5 for a hemisphere, near 1 for a patch. */
    private static final double MAX_BUNCHING = 0.88;

    private static final double MAX_TYPICAL_DEGREES = 12;
    private static final double MAX_STRAY_DEGREES = 40;

    /** The landmarks' names, with where they lie on the Colin27 head. */
    private static final Map<String, Vector3D> FIDUCIALS = new TreeMap<>(Map.of(
            "NZ|NAS|NASION|FIDNZ", Mni.toSphere(new Vector3D(0, 87, -40)),
            "LPA|FIDT9|LEFT", Mni.toSphere(new Vector3D(-86, -20, -48)),
            "RPA|FIDT10|RIGHT", Mni.toSphere(new Vector3D(86, -20, -48))));

    private static final String VERTEX = "CZ|VREF|VERTEX.*";

    /** Registers a layout, or refuses it in the name of the file. */
    public static Registration of(String path, List<Electrode> electrodes) {
        return of(path, electrodes, false);
    }

    /** The same, for a layout whose axes may be known to be right, front and up, so that its symmetry has no say. */
    public static Registration of(String path, List<Electrode> electrodes, boolean axesStated) {
        Map<String, Vector3D> points = new LinkedHashMap<>();
        for (Electrode electrode :
                electrodes.stream().filter(Electrode::isPlaced).toList()) {
            Vector3D earlier = points.put(StandardSites.key(electrode.name()), electrode.position());
            if (earlier != null && earlier.distance(electrode.position()) > 0.02 * earlier.getNorm()) {
                throw notAHead(path, electrode.name() + " is in two places");
            }
        }
        List<Vector3D> cap = points.entrySet().stream()
                .filter(point -> FIDUCIALS.keySet().stream().noneMatch(point.getKey()::matches))
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
        if (cap.size() < MIN_ELECTRODES) {
            throw notAHead(path, "it has only " + cap.size() + " distinct positions");
        }
        Vector3D centre = Geometry.sphereCentre(cap).orElseThrow(() -> notAHead(path, "its points lie in one plane"));
        double[] radii = cap.stream().mapToDouble(centre::distance).toArray();
        double radius = Descriptive.mean(radii);
        if (!(Descriptive.standardDeviation(radii) <= MAX_ROUGHNESS * radius)
                || Arrays.stream(radii).anyMatch(r -> r > 2 * radius || r < radius / 3)) {
            throw notAHead(path, "its points do not lie near one sphere");
        }
        points.replaceAll((key, point) -> point.subtract(centre).scalarMultiply(1 / radius));
        points.values().removeIf(point -> point.getNorm() == 0);
        List<Vector3D> directions =
                cap.stream().map(point -> point.subtract(centre).normalize()).toList();
        Vector3D up = Geometry.mean(directions);
        if (up.getNorm() > MAX_BUNCHING) {
            throw notAHead(path, "its points cover only a small patch");
        }

        List<String> named = points.keySet().stream()
                .filter(key -> StandardSites.find(key).isPresent())
                .toList();
        List<Optional<Vector3D>> landmarks = FIDUCIALS.keySet().stream()
                .map(names -> points.keySet().stream()
                        .filter(key -> key.matches(names))
                        .findFirst()
                        .map(points::get))
                .toList();
        String unit = "in " + unit(radius) + ", ";
        if (named.size() >= MIN_ELECTRODES && 2 * named.size() > cap.size()) {
            return byNames(path, points, named, unit);
        }
        if (landmarks.stream().allMatch(Optional::isPresent)) {
            Optional<Vector3D> vertex = points.keySet().stream()
                    .filter(key -> key.matches(VERTEX))
                    .findFirst()
                    .map(points::get);
            // Without a vertex, the cap's middle says which side of the three landmarks is up.
            List<Vector3D> from = Stream.concat(
                            landmarks.stream().flatMap(Optional::stream),
                            Stream.of(vertex.orElse(up.scalarMultiply(0.5))))
                    .toList();
            List<Vector3D> to = Stream.concat(FIDUCIALS.values().stream(), Stream.of(Vector3D.PLUS_K))
                    .toList();
            return vertex.isEmpty()
                    ? apply(points, Geometry.rotation(from, to), unit + "turned by its fiducials")
                    : apply(
                            points,
                            Geometry.affine(from, to)
                                    .orElseThrow(() -> notAHead(path, "its fiducials and vertex lie in one plane")),
                            unit + "fitted by its fiducials and vertex");
        }
        if (up.getZ() < 0.7 * up.getNorm()) {
            throw notAHead(path, "z does not point up, and it has neither 10-05 names nor fiducials to turn it by");
        }
        // A cap is its own mirror image from left to right, and rarely so from front to back.
        boolean noseAlongX = Geometry.asymmetry(directions, Vector3D.PLUS_J) + 0.01
                < 0.5 * Geometry.asymmetry(directions, Vector3D.PLUS_I);
        boolean turned = noseAlongX && !axesStated;
        points.replaceAll(
                (key, point) -> (turned ? new Vector3D(-point.getY(), point.getX(), point.getZ()) : point).normalize());
        return new Registration(
                points,
                unit
                        + (axesStated
                                ? "in the axes that are stated"
                                : "with no fiducials, so the nose is taken to be along +" + (turned ? "x" : "y")),
                noseAlongX ? Orientation.SYMMETRY : Orientation.AXES);
    }

    private static Registration byNames(String path, Map<String, Vector3D> points, List<String> named, String unit) {
        List<Vector3D> from = named.stream().map(points::get).toList();
        List<Vector3D> to = named.stream()
                .map(key -> StandardSites.find(key).orElseThrow().position())
                .toList();
        UnaryOperator<Vector3D> fit =
                Geometry.affine(from, to).orElseThrow(() -> notAHead(path, "its named points lie in one plane"));
        double[] degrees = IntStream.range(0, from.size())
                .mapToDouble(i -> Math.toDegrees(Vector3D.angle(fit.apply(from.get(i)), to.get(i))))
                .toArray();
        int worst = IntStream.range(0, degrees.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> degrees[i]))
                .orElseThrow();
        if (!(Descriptive.median(degrees) <= MAX_TYPICAL_DEGREES && degrees[worst] <= MAX_STRAY_DEGREES)) {
            throw notAHead(
                    path,
                    "its points do not lie where their names say (" + named.get(worst) + " is "
                            + Text.fixed(degrees[worst], 0) + "° off)");
        }
        List<String> far = IntStream.range(0, degrees.length)
                .filter(i -> degrees[i] > 2 * MAX_TYPICAL_DEGREES)
                .mapToObj(named::get)
                .toList();
        return apply(
                points,
                fit,
                unit + "fitted to the 10-05 sites of " + named.size() + " names"
                        + (far.isEmpty() ? "" : "; far from their usual place: " + Text.list(far)));
    }

    private static Registration apply(Map<String, Vector3D> points, UnaryOperator<Vector3D> transform, String method) {
        points.replaceAll((key, point) -> transform.apply(point).normalize());
        return new Registration(points, method);
    }

    private static String unit(double radius) {
        return new Range(0.04, 0.15).contains(radius)
                ? "metres"
                : new Range(4, 15).contains(radius)
                        ? "centimetres"
                        : new Range(40, 150).contains(radius) ? "millimetres" : "relative units";
    }

    private static InputException notAHead(String path, String cause) {
        return InputException.inFile(
                path,
                "the electrode layout is not that of a head: " + cause,
                "Correct it, or name another in channels.positions");
    }
}
