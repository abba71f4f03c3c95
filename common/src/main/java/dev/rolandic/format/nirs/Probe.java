package dev.rolandic.format.nirs;

import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Limits;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Optics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The optodes and wavelengths of a recording.
 *
 * @param sources in the length unit; none if the file gives no positions, as for the detectors
 */
record Probe(String path, double[] wavelengthsNm, List<Vector3D> sources, List<Vector3D> detectors, String lengthUnit) {
    private static final Map<String, Double> MILLIMETRES =
            Map.of("m", 1e3, "dm", 1e2, "cm", 10.0, "mm", 1.0, "um", 1e-3, "µm", 1e-3, "μm", 1e-3);

    /** The median separation of a probe on a head lies from this to ten times this, which only one unit can meet. */
    private static final double SHORTEST_USUAL_MM = 8;

    Header header(String format, List<Measurement> measurements, TimeAxis time, List<String> warnings) {
        double scale = millimetresPerUnit(measurements, warnings);
        List<Optics> optics = measurements.stream().map(m -> optics(m, scale)).toList();
        List<Channel> channels = IntStream.range(0, optics.size())
                .mapToObj(c -> measurements.get(c).channel(optics.get(c), time.rateHz()))
                .toList();
        return new Header(format, channels, time.rateHz(), time.segments(), List.copyOf(warnings)).withOptics(optics);
    }

    private Optics optics(Measurement measurement, double scale) {
        return new Optics(
                index("source", measurement.source(), Limits.CHANNELS),
                index("detector", measurement.detector(), Limits.CHANNELS),
                measurement.quantity(),
                wavelengthNm(measurement),
                position("source", sources, measurement.source()).scalarMultiply(scale),
                position("detector", detectors, measurement.detector()).scalarMultiply(scale));
    }

    private double wavelengthNm(Measurement measurement) {
        double index = measurement.wavelength();
        return switch (measurement.quantity()) {
            case HBO, HBR, HBT -> Double.NaN;
            case OTHER -> index >= 1 && index <= wavelengthsNm.length ? wavelengthsNm[(int) index - 1] : Double.NaN;
            case INTENSITY, OPTICAL_DENSITY -> wavelengthsNm[index("wavelength", index, wavelengthsNm.length) - 1];
        };
    }

    private Vector3D position(String what, List<Vector3D> positions, double index) {
        return positions.isEmpty() ? Vector3D.NaN : positions.get(index(what, index, positions.size()) - 1);
    }

    private int index(String what, double index, int count) {
        if (!(index >= 1 && index <= count && index == Math.rint(index))) {
            throw InputException.inFile(
                    path,
                    "a channel refers to " + what + " " + Text.number(index) + ", which the probe does not have",
                    "Correct the measurement list, whose indices count from 1");
        }
        return (int) index;
    }

    private double millimetresPerUnit(List<Measurement> measurements, List<String> warnings) {
        double[] separations = measurements.stream()
                .mapToDouble(m ->
                        position("source", sources, m.source()).distance(position("detector", detectors, m.detector())))
                .filter(separation -> separation > 0)
                .sorted()
                .toArray();
        if (separations.length == 0) {
            return Double.NaN;
        }
        double median = separations[separations.length / 2];
        Double stated = MILLIMETRES.get(lengthUnit.toLowerCase(Locale.ROOT));
        if (stated != null) {
            if (!isUsual(median * stated)) {
                warnings.add("sources and detectors are typically " + Text.number(median * stated, 3)
                        + " mm apart, so the file's length unit, " + lengthUnit + ", may be wrong");
            }
            return stated;
        }
        for (String unit : List.of("mm", "cm", "m")) {
            double scale = requireNonNull(MILLIMETRES.get(unit));
            if (isUsual(median * scale)) {
                warnings.add("the file states no known length unit. Positions were taken to be in " + unit
                        + ", which puts sources and detectors typically " + Text.number(median * scale, 3)
                        + " mm apart");
                return scale;
            }
        }
        warnings.add("positions were left out, because the file states no known length unit");
        return Double.NaN;
    }

    private static boolean isUsual(double separationMm) {
        return separationMm >= SHORTEST_USUAL_MM && separationMm < 10 * SHORTEST_USUAL_MM;
    }
}
