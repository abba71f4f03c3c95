package dev.rolandic.head;

import dev.rolandic.kernel.IdleCores;
import dev.rolandic.kernel.Matrices;
import java.util.Arrays;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The solid angle, over 4π, under which each vertex's linear hat function is seen from a point (de Munck 1992). For a
 * hat φ of gradient g on a triangle at height h above the point, it is φ(foot) Ω − h Σ g·m γ, where each edge has the
 * outward normal m and γ = ∫ dl/R.
 */
final class DoubleLayer {
    private final Surface surface;
    private final Vector3D[] vertices;
    private final Facet[] facets;

    /**
     * What a triangle contributes wherever it is seen from. Edge k lies opposite corner k.
     *
     * @param couplings [corner][edge]: −g·m
     */
    private record Facet(
            int[] corners,
            Vector3D normal,
            double area,
            Vector3D[] gradients,
            double[] lengths,
            double[][] couplings) {}

    DoubleLayer(Surface surface) {
        this.surface = surface;
        vertices = surface.vertices().toArray(Vector3D[]::new);
        facets = surface.triangles().stream().map(this::facet).toArray(Facet[]::new);
    }

    int size() {
        return vertices.length;
    }

    private Facet facet(int[] triangle) {
        double area = surface.area(triangle).getNorm();
        Vector3D normal = surface.area(triangle).normalize();
        Vector3D[] gradients = new Vector3D[3];
        double[] lengths = new double[3];
        for (int k = 0; k < 3; k++) {
            Vector3D edge = surface.corner(triangle, k + 2).subtract(surface.corner(triangle, k + 1));
            gradients[k] = normal.crossProduct(edge).scalarMultiply(0.5 / area);
            lengths[k] = edge.getNorm();
        }
        double[][] couplings = Arrays.stream(gradients)
                .map(own -> Arrays.stream(gradients)
                        .mapToDouble(other -> own.dotProduct(other.normalize()))
                        .toArray())
                .toArray(double[][]::new);
        return new Facet(triangle, normal, area, gradients, lengths, couplings);
    }

    /** [vertex of the viewer][vertex of this surface]. A row adds up to 1 inside, ½ on the surface and 0 outside. */
    FloatMatrix seenFrom(DoubleLayer viewer) {
        FloatMatrix matrix = new FloatMatrix(viewer.vertices.length, vertices.length);
        IdleCores.forEach(matrix.rows, v -> {
            double[] angles = angles(viewer.vertices[v], viewer.equals(this) ? v : -1);
            matrix.setRow(v, Matrices.scaled(angles, 0.25 / Math.PI));
        });
        return matrix;
    }

    private double[] angles(Vector3D point, int ownVertex) {
        double[][] rays = new double[vertices.length][];
        for (int v = 0; v < rays.length; v++) {
            Vector3D ray = vertices[v].subtract(point);
            rays[v] = new double[] {ray.getX(), ray.getY(), ray.getZ(), ray.getNorm()};
        }
        double[] angles = new double[vertices.length];
        for (Facet facet : facets) {
            int[] corners = facet.corners;
            if (corners[0] != ownVertex && corners[1] != ownVertex && corners[2] != ownVertex) {
                add(facet, rays[corners[0]], rays[corners[1]], rays[corners[2]], angles);
            }
        }
        if (ownVertex >= 0) {
            // Triangles vanish from their own corner, which takes what is missing of the half space.
            angles[ownVertex] = 2 * Math.PI - Arrays.stream(angles).sum();
        }
        return angles;
    }

    /** Each ray is x, y, z and its length. */
    private static void add(Facet facet, double[] a, double[] b, double[] c, double[] angles) {
        double height = dot(facet.normal, a);
        // Van Oosterom and Strackee 1983.
        double angle = 2
                * arctangent(
                        2 * facet.area * height,
                        a[3] * b[3] * c[3] + dot(a, b) * c[3] + dot(b, c) * a[3] + dot(c, a) * b[3]);
        double oppositeA = height * edge(b[3] + c[3], facet.lengths[0]);
        double oppositeB = height * edge(c[3] + a[3], facet.lengths[1]);
        double oppositeC = height * edge(a[3] + b[3], facet.lengths[2]);
        for (int k = 0; k < 3; k++) {
            double[] coupling = facet.couplings[k];
            angles[facet.corners[k]] += ((k == 0 ? 1 : 0) - dot(facet.gradients[k], a)) * angle
                    + coupling[0] * oppositeA
                    + coupling[1] * oppositeB
                    + coupling[2] * oppositeC;
        }
    }

    private static double edge(double sumOfDistances, double length) {
        return Math.log((sumOfDistances + length) / (sumOfDistances - length));
    }

    /** Nearly all angles are tiny, and there the series is exact to rounding and much faster. */
    private static double arctangent(double y, double x) {
        if (Math.abs(y) >= 0.02 * x) {
            return Math.atan2(y, x);
        }
        double ratio = y / x;
        double square = ratio * ratio;
        return ratio * (1 - square * (1.0 / 3 - square * (1.0 / 5 - square * (1.0 / 7))));
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double dot(Vector3D a, double[] b) {
        return a.getX() * b[0] + a.getY() * b[1] + a.getZ() * b[2];
    }
}
