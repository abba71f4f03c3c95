package dev.rolandic.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.erp.Electrodes;
import dev.rolandic.head.SphericalSpline;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Draws maps over one set of electrodes, seen from above with distances from the vertex kept true. */
public final class ScalpMaps {
    private static final int PIXELS = 32;

    private final List<String> names;
    private final List<Vector3D> positions;
    private final double edgeDegrees;
    private final double[][] toPixels;

    public ScalpMaps(Electrodes electrodes) {
        names = electrodes.names();
        positions = electrodes.sites();
        edgeDegrees = Math.max(
                        90,
                        positions.stream()
                                .mapToDouble(ScalpMaps::polarDegrees)
                                .max()
                                .orElseThrow())
                + 4;
        List<Vector3D> pixels = IntStream.range(0, PIXELS * PIXELS)
                .mapToObj(i -> {
                    int row = i / PIXELS;
                    double x = (2.0 * (i % PIXELS) + 1) / PIXELS - 1;
                    double y = 1 - (2.0 * row + 1) / PIXELS;
                    return StandardSites.at(
                            Math.min(1, Math.hypot(x, y)) * edgeDegrees, Math.toDegrees(Math.atan2(x, y)));
                })
                .toList();
        toPixels = SphericalSpline.weights(positions, pixels);
    }

    public static ScalpMaps onCommonMontage() {
        List<StandardSites.Site> sites = StandardSites.commonMontage();
        return new ScalpMaps(new Electrodes(
                sites.stream().map(StandardSites.Site::name).toList(),
                sites.stream().map(StandardSites.Site::position).toList()));
    }

    private static double polarDegrees(Vector3D position) {
        return Math.toDegrees(Vector3D.angle(position, Vector3D.PLUS_K));
    }

    /** A component's map, which has no unit. */
    public ObjectNode panel(double[] map) {
        return panel(map, Arrays.stream(map).map(Math::abs).max().orElseThrow(), "a.u.")
                .put("quantity", "Weight");
    }

    /** Where a site is drawn, within the unit circle. */
    public double[] flat(Vector3D position) {
        double radius = polarDegrees(position) / edgeDegrees;
        return new double[] {radius * Math.cos(position.getAlpha()), radius * Math.sin(position.getAlpha())};
    }

    /** A map on a colour scale about zero. */
    public ObjectNode panel(double[] map, double limit, String unit) {
        return panel(map, 0, limit, unit);
    }

    /** The pixels are bytes, in which ±127 stands for the scale's middle ± its limit, as the colour bar prints it. */
    public ObjectNode panel(double[] map, double middle, double reach, String unit) {
        double limit = Double.parseDouble(Text.number(reach, 2));
        double[] values = Matrices.multiply(
                toPixels, Arrays.stream(map).map(value -> value - middle).toArray());
        byte[] pixels = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            pixels[i] = (byte) Math.round(127 * Math.max(-1, Math.min(1, values[i] / limit)));
        }
        ObjectNode panel = Panels.panel("map", "Scalp map")
                .put("middle", middle)
                .put("limit", limit)
                .put("unit", unit)
                .put("pixels", Base64.getEncoder().encodeToString(pixels));
        Panels.addAll(panel.putArray("values"), map);
        names.forEach(panel.putArray("names")::add);
        ArrayNode electrodes = panel.putArray("electrodes");
        positions.forEach(position -> Panels.addAll(electrodes.addArray(), flat(position)));
        return panel;
    }
}
