package dev.rolandic.format.positions;

import dev.rolandic.InputException;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.Limits;
import dev.rolandic.format.Xml;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.format.table.TypedTable.Heading;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Electrode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** A file of electrode positions, with its numbers as stored and the rule that turns them into points. */
public record PositionFile(List<Entry> entries, Function<double[], Vector3D> toPoint) {
    private static final Heading NAME = Heading.of("name", "labels", "label", "channel", "electrode");
    private static final Function<double[], Vector3D> CARTESIAN = Vector3D::new;

    /** Its numbers are NaN where the file gives none. */
    public record Entry(String name, double[] stored) {}

    public static PositionFile read(InputFile file) {
        PositionFile positions =
                switch (file.extension()) {
                    case ".sfp" -> new PositionFile(PlainPositions.sfp(file), CARTESIAN);
                    case ".elc" -> new PositionFile(PlainPositions.elc(file), CARTESIAN);
                    case ".loc", ".locs", ".eloc" ->
                        new PositionFile(PlainPositions.loc(file), PositionFile::fromPolar);
                    case ".ced" ->
                        new PositionFile(
                                table(file, "theta", "radius", "x", "y", "z"),
                                // EEGLAB's x points to the nose and its y to the left.
                                v -> Double.isNaN(v[2]) ? fromPolar(v) : new Vector3D(-v[3], v[2], v[4]));
                    case ".bvef" -> new PositionFile(bvef(file), v -> Electrode.fromBesa(v[0], v[1], v[2]));
                    case ".tsv", ".csv", ".txt", ".xlsx" -> new PositionFile(table(file, "x", "y", "z"), CARTESIAN);
                    default ->
                        throw InputException.inFile(
                                file.path(),
                                "this is no known kind of position file",
                                "Use .sfp, .elc, .loc, .locs, .ced, .bvef, or a table with the columns name, x, y and z");
                };
        Limits.require(file.path(), "electrodes", positions.entries.size(), Limits.CHANNELS);
        return positions;
    }

    /** Those that have a position. */
    public List<Electrode> electrodes() {
        return entries.stream()
                .map(entry -> new Electrode(entry.name, toPoint.apply(entry.stored)))
                .filter(Electrode::isPlaced)
                .toList();
    }

    /** EEGLAB's flat form: degrees clockwise from the nose, and a radius of 0.5 at the equator. */
    private static Vector3D fromPolar(double[] stored) {
        return StandardSites.at(180 * stored[1], stored[0]);
    }

    private static List<Entry> table(InputFile file, String... columns) {
        return TypedTable.read(file, NAME, Heading.of(columns[0], "x")).lines().stream()
                .map(line -> new Entry(
                        line.required(NAME),
                        Arrays.stream(columns)
                                .mapToDouble(column ->
                                        line.number(Heading.of(column)).orElse(Double.NaN))
                                .toArray()))
                .toList();
    }

    private static List<Entry> bvef(InputFile file) {
        return Xml.parse(file).all("Electrode").stream()
                .map(electrode -> new Entry(
                        electrode.text("Name"),
                        Stream.of("Theta", "Phi", "Radius")
                                .mapToDouble(name -> electrode.text(name).isEmpty()
                                        ? Double.NaN
                                        : PlainPositions.number(file, electrode.text(name)))
                                .toArray()))
                .toList();
    }
}
