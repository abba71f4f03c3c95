package dev.rolandic.cohort;

import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.format.InputFile;
import dev.rolandic.recording.Electrode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * What BIDS's coordsystem.json says of a table of electrodes or optodes.
 *
 * @param name empty if none is stated
 * @param axes where x, y and z point, as three of the letters R, L, A, P, S and I
 * @param landmarks the nasion and ears, in the table's own axes and unit
 */
public record CoordinateSystem(
        String name, Optional<String> axes, OptionalDouble millimetresPerUnit, List<Electrode> landmarks) {
    private static final Pattern NOSE_ALONG_X = Pattern.compile("(?i)CTF|4DBti|KitYokogawa|EEGLAB(-HJ)?");
    private static final Pattern NOSE_ALONG_Y = Pattern.compile(
            "(?i)CapTrak|ElektaNeuromag|NeuromagElektaMEGIN|ChietiItab|ACPC|ScanRAS|Talairach|(MNI|ICBM|IXI549|fsaverage|fsLR|NIHPD|OASIS|UNCInfant).*");
    private static final Pattern DESCRIBED = Pattern.compile("\\b([RL][AP][SI]|[AP][RL][SI])\\b");
    private static final Map<String, Double> MILLIMETRES = Map.of("m", 1000.0, "cm", 10.0, "mm", 1.0);
    private static final Map<Character, Vector3D> DIRECTIONS = Map.of(
            'R',
            Vector3D.PLUS_I,
            'L',
            Vector3D.MINUS_I,
            'A',
            Vector3D.PLUS_J,
            'P',
            Vector3D.MINUS_J,
            'S',
            Vector3D.PLUS_K,
            'I',
            Vector3D.MINUS_K);

    static CoordinateSystem read(Optional<InputFile> file) {
        List<String> faults = new ArrayList<>();
        Sidecar json = Sidecar.read(file.stream().toList(), faults);
        if (!faults.isEmpty()) {
            throw InputException.inFile(file.orElseThrow().path(), "this is not valid JSON", "Correct it");
        }
        String kind = Stream.of("iEEG", "NIRS", "EEG")
                .filter(prefix ->
                        json.values().keySet().stream().anyMatch(key -> key.startsWith(prefix + "Coordinate")))
                .findFirst()
                .orElse("EEG");
        String name = json.text(kind + "CoordinateSystem");
        List<String> described = DESCRIBED
                .matcher(name + " " + json.text(kind + "CoordinateSystemDescription"))
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
        Optional<String> axes = NOSE_ALONG_X.matcher(name).matches()
                ? Optional.of("ALS")
                : NOSE_ALONG_Y.matcher(name).matches()
                        ? Optional.of("RAS")
                        : described.size() == 1 ? Optional.of(described.get(0)) : Optional.empty();
        OptionalDouble unit = unit(json, kind);
        List<Electrode> landmarks = new ArrayList<>();
        if (axes.isEmpty() && json.text("AnatomicalLandmarkCoordinateSystem").equals(name)) {
            double scale = unit.isPresent()
                    ? unit(json, "AnatomicalLandmark").orElse(unit.getAsDouble()) / unit.getAsDouble()
                    : 1;
            json.get("AnatomicalLandmarkCoordinates").properties().stream()
                    .filter(point -> point.getKey().matches("(?i)NAS(ION)?|LPA|RPA"))
                    .forEach(point -> landmarks.add(new Electrode(
                            point.getKey(),
                            new Vector3D(IntStream.range(0, 3)
                                    .mapToDouble(i ->
                                            scale * point.getValue().path(i).asDouble(Double.NaN))
                                    .toArray()))));
        }
        return new CoordinateSystem(name, axes, unit, landmarks);
    }

    private static OptionalDouble unit(Sidecar json, String kind) {
        Double factor = MILLIMETRES.get(json.text(kind + "CoordinateUnits").toLowerCase(Locale.ROOT));
        return factor == null ? OptionalDouble.empty() : OptionalDouble.of(factor);
    }

    /** The same points with x to the right, y to the nose and z up, as far as the axes are known. */
    List<Electrode> oriented(List<Electrode> stored) {
        List<Vector3D> to = axes.orElse("RAS")
                .chars()
                .mapToObj(letter -> requireNonNull(DIRECTIONS.get((char) letter)))
                .toList();
        return stored.stream()
                .map(point -> new Electrode(
                        point.name(),
                        new Vector3D(
                                point.position().getX(),
                                to.get(0),
                                point.position().getY(),
                                to.get(1),
                                point.position().getZ(),
                                to.get(2))))
                .toList();
    }
}
