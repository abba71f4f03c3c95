package dev.rolandic.format.egi;

import dev.rolandic.InputException;
import dev.rolandic.format.InputFile;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Electrode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * The electrodes of an MFF folder's net.
 *
 * @param sensors those of sensorLayout.xml that have a channel, in the order of the channels
 */
record SensorNet(List<Sensor> sensors) {
    private static final int REFERENCE = 1;
    private static final int LANDMARK = 2;

    record Sensor(String name, int number, int type, MffXml element) {}

    static SensorNet read(InputFile folder) {
        return new SensorNet(MffXml.find(folder, "sensorLayout.xml").map(SensorNet::listed).orElse(List.of()).stream()
                .filter(sensor -> sensor.type() <= REFERENCE)
                .toList());
    }

    private static List<Sensor> listed(MffXml layout) {
        return layout.all("sensors", "sensor").stream()
                .map(sensor -> new Sensor(
                        sensor.text("name"), (int) sensor.number("number"), (int) sensor.number("type", 0), sensor))
                .sorted(Comparator.comparingInt(Sensor::number))
                .toList();
    }

    /** The reference comes last and is not always stored. */
    private boolean matches(int channels) {
        return sensors.size() == channels
                || (sensors.size() == channels + 1 && sensors.get(channels).type() == REFERENCE);
    }

    List<String> names(int channels, List<String> warnings) {
        if (!matches(channels)) {
            if (!sensors.isEmpty()) {
                warnings.add("sensorLayout.xml lists " + sensors.size() + " electrodes for " + channels
                        + " channels, so channels are numbered in file order and have no positions");
            }
            return IntStream.rangeClosed(1, channels).mapToObj(n -> "E" + n).toList();
        }
        return IntStream.range(0, channels)
                .mapToObj(c -> {
                    Sensor sensor = sensors.get(c);
                    boolean unnamed = sensor.name().matches("\\d*|None");
                    return unnamed ? "E" + (sensor.type() == REFERENCE ? c + 1 : sensor.number()) : sensor.name();
                })
                .toList();
    }

    /** In centimetres. EGI's axes already point right, to the nose and up. */
    List<Electrode> electrodes(InputFile folder, List<Channel> channels, List<String> warnings) {
        if (!sensors.isEmpty() && !matches(channels.size())) {
            return List.of();
        }
        Map<Integer, String> names = new HashMap<>();
        for (int c = 0; c < channels.size(); c++) {
            names.put(
                    sensors.isEmpty() ? c + 1 : sensors.get(c).number(),
                    channels.get(c).name());
        }
        // The reference is numbered 1001 in old files and after the other electrodes in new ones.
        String reference = sensors.stream()
                .filter(sensor -> sensor.type() == REFERENCE)
                .findFirst()
                .map(sensor -> names.get(sensor.number()))
                .orElse(null);
        List<Electrode> electrodes = new ArrayList<>();
        try {
            for (MffXml layout : MffXml.find(folder, "coordinates.xml")
                    .map(root -> root.all("sensorLayout"))
                    .orElse(List.of())) {
                for (Sensor sensor : listed(layout)) {
                    String name = sensor.type() == LANDMARK
                            ? fiducial(sensor)
                            : names.getOrDefault(sensor.number(), sensor.type() == REFERENCE ? reference : null);
                    if (name != null) {
                        MffXml at = sensor.element();
                        electrodes.add(
                                new Electrode(name, new Vector3D(at.number("x"), at.number("y"), at.number("z"))));
                    }
                }
            }
        } catch (InputException e) {
            warnings.add("electrode positions were left out: " + e.getMessage());
            return List.of();
        }
        return List.copyOf(electrodes);
    }

    private static @Nullable String fiducial(Sensor sensor) {
        String name = sensor.name().toLowerCase(Locale.ROOT);
        int identifier = (int) sensor.element().number("identifier", sensor.number());
        if (name.equals("nasion") || identifier == 2002) {
            return "Nz";
        }
        if (name.matches("left.*auricular.*") || identifier == 2011) {
            return "LPA";
        }
        return name.matches("right.*auricular.*") || identifier == 2010 ? "RPA" : null;
    }
}
