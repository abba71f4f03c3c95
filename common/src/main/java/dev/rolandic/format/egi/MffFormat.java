package dev.rolandic.format.egi;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Format;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.recording.Electrode;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** EGI's Metafile Format: a folder of XML files, with the EEG in one binary file and other physiology (PNS) in another. */
public final class MffFormat implements Format {
    @Override
    public String name() {
        return "EGI MFF";
    }

    @Override
    public List<String> extensions() {
        return List.of(".mff");
    }

    @Override
    public boolean recognises(InputFile file, byte[] start) {
        return file.isFolder()
                ? file.extension().equals(".mff")
                        || (file.find("signal1.bin").isPresent()
                                && file.find("info.xml").isPresent())
                : isArchive(file, start);
    }

    private static boolean isArchive(InputFile file, byte[] start) {
        return (file.extension().equals(".mff") || file.extension().equals(".mfz")) && Bytes.has(start, 0, "PK");
    }

    @Override
    public Recording open(InputFile folder) {
        if (!folder.isFolder()) {
            throw InputException.inFile(
                    folder.path(), "this is an MFF recording packed into one file", "Unzip it and name the folder");
        }
        List<ByteSource> sources = new ArrayList<>();
        try {
            return read(folder, sources);
        } catch (RuntimeException e) {
            sources.forEach(ByteSource::close);
            throw e;
        }
    }

    private Recording read(InputFile folder, List<ByteSource> sources) {
        List<String> warnings = new ArrayList<>();
        MffXml info =
                MffXml.find(folder, "info.xml").orElseThrow(() -> Bytes.damaged(folder.path(), "it has no info.xml"));
        SensorNet net = SensorNet.read(folder);
        MffSignals signals = MffSignals.open(folder, net, sources, warnings);
        Timeline timeline = Timeline.read(folder, info, signals.eeg().blocks(), warnings);
        Categories categories = new Categories(folder, timeline, signals.rateHz());
        List<Segment> segments = categories.named(signals.sharedSegments(timeline.segments(), warnings));
        List<Event> events = EventTracks.read(folder, info, timeline);
        OptionalDouble epochStart = categories.epochStartSeconds(warnings);
        List<Electrode> electrodes = net.electrodes(folder, signals.eeg().channels(), warnings);
        Header header = new Header(name(), signals.channels(), signals.rateHz(), segments, List.copyOf(warnings))
                .withElectrodes(electrodes);
        return new OpenRecording(
                epochStart.isPresent() ? header.withEpochStart(epochStart.getAsDouble()) : header,
                events,
                signals,
                () -> sources.forEach(ByteSource::close));
    }
}
