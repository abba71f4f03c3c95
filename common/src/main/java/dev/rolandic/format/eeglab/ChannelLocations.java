package dev.rolandic.format.eeglab;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.mat.MatValue;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Electrode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The names, types and positions of a dataset's channels.
 *
 * @param rows of chanlocs, one per channel
 * @param info chaninfo, whose nodatchans are the fiducials and other points that have no samples
 */
record ChannelLocations(List<MatValue> rows, MatValue info) {
    /** The importer for EGI files tells the fiducials apart only by description. */
    private static final Map<String, String> FIDUCIALS =
            Map.of("Nasion", "Nz", "Left periauricular point", "LPA", "Right periauricular point", "RPA");

    static ChannelLocations of(String path, MatValue eeg, int channels) {
        MatValue table = eeg.field("chanlocs");
        List<MatValue> rows = table.isEmpty() ? Collections.nCopies(channels, MatValue.Empty.VALUE) : table.elements();
        if (rows.size() != channels) {
            throw InputException.inFile(
                    path,
                    "it has " + Text.count(channels, "channel") + " but describes " + rows.size() + " in chanlocs",
                    "Correct the channel locations in EEGLAB");
        }
        return new ChannelLocations(rows, eeg.field("chaninfo"));
    }

    List<Channel> channels(double rateHz) {
        return IntStream.range(0, rows.size())
                .mapToObj(c -> new Channel(name(c), type(c), Channel.MICROVOLTS, rateHz))
                .toList();
    }

    private String name(int channel) {
        MatValue label = rows.get(channel).field("labels");
        if (!label.text().isEmpty()) {
            return label.text();
        }
        return Text.number(Double.isNaN(label.number()) ? channel + 1 : label.number(), 15);
    }

    /** The type is free text, and one that means nothing here leaves the decision to the name. */
    private ChannelType type(int channel) {
        String stored = rows.get(channel).field("type").text().toUpperCase(Locale.ROOT);
        for (ChannelType type : ChannelType.values()) {
            if (type.name().equals(stored)) {
                return type;
            }
        }
        if (stored.startsWith("MEG") || stored.equals("FID")) {
            return ChannelType.MISC;
        }
        ChannelType suggested = ChannelType.infer(stored, Channel.MICROVOLTS);
        return suggested == ChannelType.EEG ? ChannelType.infer(name(channel), Channel.MICROVOLTS) : suggested;
    }

    List<Electrode> electrodes(List<String> warnings) {
        String direction = info.field("nosedir").text();
        Vector3D nose =
                switch (direction.toUpperCase(Locale.ROOT)) {
                    case "", "+X" -> Vector3D.PLUS_I;
                    case "-X" -> Vector3D.MINUS_I;
                    case "+Y" -> Vector3D.PLUS_J;
                    case "-Y" -> Vector3D.MINUS_J;
                    default -> Vector3D.NaN;
                };
        if (nose.isNaN()) {
            warnings.add("positions were left out, because the nose direction \"" + direction + "\" is unknown");
            return List.of();
        }
        Vector3D right = nose.crossProduct(Vector3D.PLUS_K);
        // Polar coordinates have no scale, so they cannot stand in for only some of the points.
        Function<MatValue, Vector3D> position =
                rows.stream().map(ChannelLocations::cartesian).anyMatch(ChannelLocations::isKnown)
                        ? ChannelLocations::cartesian
                        : ChannelLocations::polar;
        List<Electrode> stored = new ArrayList<>();
        for (int c = 0; c < rows.size(); c++) {
            stored.add(new Electrode(name(c), position.apply(rows.get(c))));
        }
        Set<String> taken = stored.stream().map(Electrode::name).collect(Collectors.toCollection(HashSet::new));
        for (MatValue row : info.field("nodatchans").elements()) {
            String name = FIDUCIALS.getOrDefault(
                    row.field("description").text(), row.field("labels").text());
            if (!name.isEmpty() && taken.add(name)) {
                stored.add(new Electrode(name, position.apply(row)));
            }
        }
        return stored.stream()
                .filter(point -> isKnown(point.position()))
                .map(point -> new Electrode(
                        point.name(),
                        new Vector3D(
                                point.position().dotProduct(right),
                                point.position().dotProduct(nose),
                                point.position().getZ())))
                .toList();
    }

    private static boolean isKnown(Vector3D position) {
        return Double.isFinite(position.getNorm()) && position.getNorm() > 0;
    }

    private static Vector3D cartesian(MatValue row) {
        return new Vector3D(
                row.field("X").number(), row.field("Y").number(), row.field("Z").number());
    }

    /** Theta runs clockwise from +X in degrees, and the radius is 0 at the vertex and 0.5 at the equator. */
    private static Vector3D polar(MatValue row) {
        return new Vector3D(
                -Math.toRadians(row.field("theta").number()),
                Math.PI * (0.5 - row.field("radius").number()));
    }
}
