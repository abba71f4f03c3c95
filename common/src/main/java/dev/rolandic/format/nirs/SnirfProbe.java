package dev.rolandic.format.nirs;

import dev.rolandic.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The probe group of a SNIRF file. */
final class SnirfProbe {
    private SnirfProbe() {}

    static Probe of(SnirfGroup nirs) {
        SnirfGroup probe = nirs.group("probe");
        if (Arrays.stream(probe.values("useLocalIndex")).anyMatch(flag -> flag != 0)) {
            throw InputException.inFile(
                    nirs.path(),
                    "its optodes are numbered within modules (useLocalIndex)",
                    "Export it with global indices");
        }
        double[] wavelengthsNm = probe.values("wavelengths");
        // Drafts of the format had no suffix.
        for (String suffix : List.of("Pos3D", "Pos2D", "Pos")) {
            int columns = suffix.equals("Pos3D") ? 3 : 2;
            List<Vector3D> sources = positions(probe, "source" + suffix, columns);
            List<Vector3D> detectors = positions(probe, "detector" + suffix, columns);
            // Writers fill the positions that they lack with zeros or NaN.
            if (!sources.isEmpty()
                    && !detectors.isEmpty()
                    && Stream.concat(sources.stream(), detectors.stream()).anyMatch(point -> point.getNorm() > 0)) {
                return new Probe(nirs.path(), wavelengthsNm, sources, detectors, nirs.tag("LengthUnit"));
            }
        }
        return new Probe(nirs.path(), wavelengthsNm, List.of(), List.of(), "");
    }

    private static List<Vector3D> positions(SnirfGroup probe, String name, int columns) {
        return probe.rows(name, columns, 3).stream()
                .map(row -> new Vector3D(Arrays.copyOf(row, 3)))
                .toList();
    }
}
