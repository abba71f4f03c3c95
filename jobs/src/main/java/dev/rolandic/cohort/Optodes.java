package dev.rolandic.cohort;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.positions.PositionFile;
import dev.rolandic.recording.Optics;
import dev.rolandic.stats.Descriptive;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** BIDS's optodes.tsv, which places the sources and detectors of an fNIRS recording. */
public final class Optodes {
    public static final Range PLAUSIBLE_SEPARATION_MM = new Range(5, 80);

    private Optodes() {}

    /** The recording's own positions stay unless the table, in its stated unit, places every pair plausibly. */
    static List<Optics> place(List<Optics> stored, InputFile table, CoordinateSystem system, List<String> warnings) {
        Map<String, Vector3D> places = new HashMap<>();
        system.oriented(PositionFile.read(table).electrodes())
                .forEach(optode -> places.put(
                        optode.name().toUpperCase(Locale.ROOT).replaceFirst("^([SD])\\D*0*", "$1"),
                        optode.position()
                                .scalarMultiply(system.millimetresPerUnit().orElse(Double.NaN))));
        List<Optics> placed = stored.stream()
                .map(optics -> new Optics(
                        optics.source(),
                        optics.detector(),
                        optics.quantity(),
                        optics.wavelengthNm(),
                        places.getOrDefault("S" + optics.source(), Vector3D.NaN),
                        places.getOrDefault("D" + optics.detector(), Vector3D.NaN)))
                .toList();
        if (placed.isEmpty()
                || placed.stream()
                        .anyMatch(optics ->
                                optics.sourceMm().isNaN() || optics.detectorMm().isNaN())) {
            return stored;
        }
        boolean plausible = PLAUSIBLE_SEPARATION_MM.contains(separationMm(placed));
        if (Math.abs(separationMm(stored) / separationMm(placed) - 1) > 0.05) {
            warnings.add("the optodes are typically " + Text.number(separationMm(placed), 3) + " mm apart by "
                    + table.name() + " and " + Text.number(separationMm(stored), 3) + " mm by the recording; the "
                    + (plausible ? "table" : "recording") + " was followed");
        }
        return plausible ? placed : stored;
    }

    private static double separationMm(List<Optics> channels) {
        return Descriptive.median(channels.stream()
                .mapToDouble(optics -> optics.sourceMm().distance(optics.detectorMm()))
                .toArray());
    }
}
