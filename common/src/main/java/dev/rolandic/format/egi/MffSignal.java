package dev.rolandic.format.egi;

import dev.rolandic.format.Bytes;
import dev.rolandic.format.Voltage;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One signal file with its channels.
 *
 * @param channels the file's first ones, as it may hold more than are in use
 * @param gains from each stored value to its channel's unit
 */
record MffSignal(SignalBlocks blocks, List<Channel> channels, double[] gains) {
    static MffSignal eeg(SignalBlocks blocks, Optional<MffXml> info, SensorNet net, List<String> warnings) {
        List<Channel> channels = net.names(blocks.channels(), warnings).stream()
                .map(name -> new Channel(
                        name, ChannelType.infer(name, Channel.MICROVOLTS), Channel.MICROVOLTS, blocks.rateHz()))
                .toList();
        return new MffSignal(blocks, channels, gains(info, blocks.channels(), warnings));
    }

    static MffSignal pns(SignalBlocks blocks, Optional<MffXml> info, MffXml set, List<String> warnings) {
        List<MffXml> sensors = set.all("sensors", "sensor").stream()
                .sorted(Comparator.comparingDouble(sensor -> sensor.number("number", 0)))
                .toList();
        if (sensors.size() > blocks.channels()) {
            throw Bytes.damaged(
                    set.path(),
                    "it lists " + sensors.size() + " sensors for " + blocks.channels() + " stored channels");
        }
        double[] gains = gains(info, blocks.channels(), warnings);
        List<Channel> channels = new ArrayList<>();
        for (MffXml sensor : sensors) {
            String name = sensor.text("name").isEmpty() ? "PNS" + (channels.size() + 1) : sensor.text("name");
            String unit = Voltage.unitAfterReading(sensor.text("unit"));
            ChannelType type = Stream.of(sensor.text("sensorType"), name)
                    .map(label -> ChannelType.infer(label, unit))
                    .filter(found -> found != ChannelType.EEG && found != ChannelType.MISC)
                    .findFirst()
                    .orElse(ChannelType.MISC);
            gains[channels.size()] *= Voltage.microvoltsPer(sensor.text("unit")).orElse(1);
            channels.add(new Channel(name, type, unit, blocks.rateHz()));
        }
        return new MffSignal(blocks, channels, gains);
    }

    private static double[] gains(Optional<MffXml> info, int channels, List<String> warnings) {
        List<MffXml> calibrations =
                info.map(root -> root.all("calibrations", "calibration")).orElse(List.of());
        List<double[]> gains = calibrations.stream()
                .filter(calibration -> calibration.text("type").equals("GCAL"))
                .sorted(Comparator.comparingDouble(calibration -> calibration.number("beginTime", 0)))
                .map(calibration -> values(calibration.all("channels", "ch"), channels))
                .toList();
        if (gains.stream().anyMatch(other -> !Arrays.equals(other, gains.get(0)))) {
            warnings.add("the gains were measured " + gains.size() + " times; the first are applied throughout");
        }
        return gains.isEmpty() ? values(List.of(), channels) : gains.get(0);
    }

    private static double[] values(List<MffXml> entries, int channels) {
        double[] values = new double[channels];
        Arrays.fill(values, 1);
        for (MffXml entry : entries) {
            double number = entry.parse(entry.xml().attribute("n"), "channel number");
            if (number < 1) {
                throw entry.invalid(entry.xml().attribute("n"), "channel number");
            }
            if (number <= channels) {
                values[(int) number - 1] = entry.parse(entry.text(), "gain");
            }
        }
        return values;
    }
}
