package dev.rolandic.format.eeglab;

import dev.rolandic.InputException;
import dev.rolandic.format.Format;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.mat.MatFile;
import dev.rolandic.format.mat.MatValue;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Electrode;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** EEGLAB datasets: a MAT file that holds the samples or names the file beside it that does. */
public final class EeglabFormat implements Format {
    static final String RESAVE = "Load it in EEGLAB and save it again";

    private static final Set<String> NAMES = Set.of(
            ("EEG ALLEEG EEGDATA nbchan pnts trials srate xmin data datfile event type latency duration chanlocs labels"
                            + " X Y Z theta radius chaninfo nosedir nodatchans description epoch subject setname")
                    .split(" ", -1));

    @Override
    public String name() {
        return "EEGLAB";
    }

    @Override
    public List<String> extensions() {
        return List.of(".set");
    }

    @Override
    public boolean recognises(InputFile file, byte[] start) {
        return extensions().contains(file.extension()) && MatFile.isMat(start);
    }

    @Override
    public Recording open(InputFile file) {
        return MatFile.handOver(file, NAMES, mat -> read(file, mat));
    }

    private Recording read(InputFile file, MatFile mat) {
        String path = file.path();
        List<String> warnings = new ArrayList<>();
        MatValue eeg = dataset(path, mat.variables());
        Dimensions stated = Dimensions.of(path, eeg);
        ChannelLocations locations = ChannelLocations.of(path, eeg, stated.channels());
        List<Channel> channels = locations.channels(stated.rateHz());
        List<Electrode> electrodes = locations.electrodes(warnings);
        EventTable table = EventTable.of(path, eeg.field("event"), stated.rateHz(), warnings);
        double epochStartSeconds = eeg.field("xmin").number();
        if (stated.epochs() > 1 && !Double.isFinite(epochStartSeconds)) {
            throw InputException.inFile(path, "its epochs have no start time (xmin)", RESAVE);
        }
        // EEGLAB marks a lone epoch or an average only by a time axis that starts before zero.
        boolean epoched = stated.epochs() > 1
                || (Double.isFinite(epochStartSeconds)
                        && epochStartSeconds * stated.rateHz() < -0.5
                        && table.segments(stated.samples()).size() == 1);

        StoredSamples stored = StoredSamples.open(file, mat.variables(), eeg, stated, warnings);
        List<Segment> segments = epoched
                ? EventTable.named(stated.epochsIn(stored.frames()), eeg.field("event"))
                : table.segments(stored.frames());
        Header header = new Header(name(), channels, stated.rateHz(), segments, List.copyOf(warnings))
                .withElectrodes(electrodes)
                .withReference(eeg.field("ref") instanceof MatValue.Characters named ? named.text() : "");
        return new OpenRecording(
                epoched ? header.withEpochStart(epochStartSeconds) : header, table.events(), stored.samples(), () -> {
                    try (mat) {
                        stored.release().run();
                    }
                });
    }

    /** Since 2021, EEGLAB saves the fields of EEG as variables of their own. */
    private static MatValue dataset(String path, MatValue variables) {
        MatValue named = variables.field(variables.field("EEG").isEmpty() ? "ALLEEG" : "EEG");
        if (named.elements().size() > 1) {
            throw InputException.inFile(
                    path, "it holds " + named.elements().size() + " datasets", "Save each in a file of its own");
        }
        MatValue eeg = named.isEmpty() ? variables : named;
        return eeg.field("EEG").isEmpty() ? eeg : eeg.field("EEG");
    }
}
