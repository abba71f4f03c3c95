package dev.rolandic.analysis.signals;

import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Where each beamformer is aimed. */
final class RegionFigures {
    private RegionFigures() {}

    static Page.Section build(Signals signals) {
        return new Page.Section(
                "Source regions",
                signals.rules().stream()
                        .filter(SourceRegion.class::isInstance)
                        .map(rule -> figure((SourceRegion) rule))
                        .toList());
    }

    private static Page.Part figure(SourceRegion source) {
        List<Vector3D> points = source.region().points(source.head()).toList();
        Vector3D mean = points.stream().reduce(Vector3D.ZERO, Vector3D::add).scalarMultiply(1.0 / points.size());
        // The mean of a curved area may lie outside it.
        Vector3D middle =
                points.stream().min(Comparator.comparingDouble(mean::distance)).orElseThrow();
        return Panels.figure(
                "Region " + source.name(),
                "The signal is the beamformer's output for " + source.region().describe()
                        + ". The dots are the region's points, of which those inside the head model's brain are used, and the diamond is the"
                        + " most central. The signal also holds activity from around them.",
                List.of(Panels.dipoles(List.of(points), middle, Vector3D.ZERO).put("dotSize", 3.5)));
    }
}
