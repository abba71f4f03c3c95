package dev.rolandic.format.brainvision;

import dev.rolandic.InputException;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Format;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.Limits;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.Voltage;
import dev.rolandic.recording.Calibration;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Electrode;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** BrainVision: a text header that names a file of samples and a file of markers. */
public final class BrainVisionFormat implements Format {
    static final String COMMON = "Common Infos";
    private static final Pattern SIGNATURE = Pattern.compile("(?is)\\W*Brain ?Vision[^\\n]*Header File.*");

    @Override
    public String name() {
        return "BrainVision";
    }

    @Override
    public List<String> extensions() {
        return List.of(".vhdr", ".ahdr");
    }

    @Override
    public boolean recognises(InputFile file, byte[] start) {
        String text = Decoding.file(start);
        return SIGNATURE.matcher(text).matches()
                || (extensions().contains(file.extension())
                        && text.toLowerCase(Locale.ROOT).contains("[common infos]"));
    }

    @Override
    public Recording open(InputFile file) {
        Ini ini = new Ini(file);
        if (!ini.choice(COMMON, "DataType", "TIMEDOMAIN").equals("TIMEDOMAIN")) {
            throw InputException.inFile(
                    file.path(),
                    "it holds spectra or complex values, not a time series",
                    "Export the data before that transform");
        }
        double rateHz = 1e6 / ini.number(ini.text(COMMON, "SamplingInterval", ""), "SamplingInterval");
        int count = Limits.require(file.path(), "channels", ini.count(COMMON, "NumberOfChannels"), Limits.CHANNELS);
        if (count == 0 || count != ini.section("Channel Infos").size()) {
            throw Bytes.damaged(
                    file.path(),
                    "NumberOfChannels is " + count + ", but it describes "
                            + ini.section("Channel Infos").size());
        }
        List<Channel> channels = new ArrayList<>();
        Set<String> references = new TreeSet<>();
        double[] gains = new double[count];
        for (int c = 0; c < count; c++) {
            String entry = ini.text("Channel Infos", "Ch" + (c + 1), "");
            if (entry.isEmpty()) {
                throw Bytes.damaged(file.path(), "it does not describe channel " + (c + 1));
            }
            List<String> fields = Ini.fields(entry, 4);
            String stored = fields.get(3).isEmpty() ? Channel.MICROVOLTS : fields.get(3);
            if (stored.matches("\\d+")) {
                throw Bytes.damaged(
                        file.path(), "the resolution of " + fields.get(0) + " is written with a decimal comma");
            }
            // An editor that misread the encoding leaves a stray character before, or in place of, the micro sign.
            stored = stored.replaceFirst("^(Âµ|\uFFFD)V$", Channel.MICROVOLTS);
            gains[c] = (fields.get(2).isEmpty() ? 1 : ini.number(fields.get(2), "the resolution of " + fields.get(0)))
                    * Voltage.microvoltsPer(stored).orElse(1);
            references.add(fields.get(1));
            String unit = Voltage.unitAfterReading(stored);
            channels.add(new Channel(fields.get(0), ChannelType.infer(fields.get(0), unit), unit, rateHz));
        }

        List<String> warnings = new ArrayList<>();
        String markerExtension = file.extension().equals(".ahdr") ? ".amrk" : ".vmrk";
        Markers markers = companion(file, ini, "MarkerFile", markerExtension, warnings)
                .map(found -> Markers.read(new Ini(found)))
                .orElse(new Markers(List.of()));
        InputFile data = companion(file, ini, "DataFile", ".eeg", warnings)
                .orElseThrow(() -> InputException.inFile(
                        file.path(),
                        "its data file " + ini.text(COMMON, "DataFile", "") + " is not beside it",
                        "Copy the " + file.extension() + ", " + markerExtension + " and .eeg files together"));
        return Bytes.handOver(data, source -> {
            DataFile samples = DataFile.open(ini, data.path(), source, channels, gains, warnings);
            Header header = new Header(
                            name(), channels, rateHz, markers.segments(samples.count(), ini, rateHz), warnings)
                    .withElectrodes(electrodes(ini, channels))
                    .withCalibrations(Arrays.stream(gains)
                            .mapToObj(gain -> new Calibration(gain, 0))
                            .toList())
                    .withReference(String.join(" ", references).strip());
            return new OpenRecording(
                    markers.withEpochStart(header, ini), markers.events(rateHz), samples.values(), source::close);
        });
    }

    /** The file that the header names or, if the three files were renamed without editing it, its namesake. */
    private static Optional<InputFile> companion(
            InputFile header, Ini ini, String key, String usualExtension, List<String> warnings) {
        String named = ini.text(COMMON, key, "").replace("$b", header.stem());
        if (named.isEmpty()) {
            return Optional.empty();
        }
        Optional<InputFile> found = header.parent().find(named).filter(file -> !file.isFolder());
        Optional<InputFile> namesake = header.parent()
                .find(header.stem() + (named.contains(".") ? named.substring(named.lastIndexOf('.')) : usualExtension))
                .filter(file -> !file.isFolder());
        if (found.isEmpty()) {
            warnings.add("its " + key + " " + named + " is missing"
                    + namesake.map(file -> ", so " + file.name() + " was read").orElse(""));
        } else if (namesake.isPresent()
                && !namesake.get().name().equalsIgnoreCase(found.get().name())) {
            throw InputException.inFile(
                    header.path(),
                    "its " + key + " is " + named + ", yet " + namesake.get().name()
                            + " lies beside it, so either could be meant",
                    "Correct that line, or move the other file away");
        }
        return found.or(() -> namesake);
    }

    private static List<Electrode> electrodes(Ini ini, List<Channel> channels) {
        List<Electrode> electrodes = new ArrayList<>();
        for (int c = 0; c < channels.size(); c++) {
            double[] values = Ini.fields(ini.text("Coordinates", "Ch" + (c + 1), ""), 3).stream()
                    .mapToDouble(text -> Decoding.number(text).orElse(Double.NaN))
                    .toArray();
            if (values[0] > 0) {
                electrodes.add(
                        new Electrode(channels.get(c).name(), Electrode.fromBesa(values[1], values[2], values[0])));
            }
        }
        return electrodes;
    }
}
