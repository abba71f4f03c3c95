package dev.rolandic.format.egi;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The signal files of a folder side by side: the EEG, then the PNS channels if there are any. */
record MffSignals(List<MffSignal> signals) implements OpenRecording.Samples {
    private static final Pattern SIGNAL = Pattern.compile("signal(\\d{1,4})\\.bin", Pattern.CASE_INSENSITIVE);

    /** Adds each file that it opens to the sources, for the caller to close. */
    static MffSignals open(InputFile folder, SensorNet net, List<ByteSource> sources, List<String> warnings) {
        MffSignal eeg = null;
        MffSignal pns = null;
        for (InputFile file : folder.children()) {
            Matcher name = SIGNAL.matcher(file.name());
            if (!name.matches() || file.isFolder()) {
                continue;
            }
            String infoName = "info" + name.group(1) + ".xml";
            Optional<MffXml> info = MffXml.find(folder, infoName);
            if (info.isEmpty()) {
                warnings.add(infoName + " is missing, so any gains for " + file.name() + " are unknown");
            }
            if (eeg == null && (info.isEmpty() ? name.group(1).equals("1") : holds(info, "EEG"))) {
                eeg = MffSignal.eeg(index(file, 0, sources, warnings), info, net, warnings);
            } else if (pns == null
                    && holds(info, "PNSData")
                    && folder.find("pnsSet.xml").isPresent()) {
                MffXml set = MffXml.find(folder, "pnsSet.xml").orElseThrow();
                SignalBlocks blocks = index(file, set.all("sensors", "sensor").size(), sources, warnings);
                if (blocks.samples() == 0) {
                    warnings.add(file.name() + " holds no samples, so the PNS channels were left out");
                } else {
                    pns = MffSignal.pns(blocks, info, set, warnings);
                }
            } else {
                warnings.add(
                        file.name() + " was left out, as it is neither the EEG nor PNS channels listed in pnsSet.xml");
            }
        }
        if (eeg == null || eeg.blocks().samples() == 0) {
            throw InputException.inFile(
                    folder.path(),
                    "it has no signal file with a whole block of EEG samples",
                    "Copy the whole folder again, or export the recording itself rather than spectra or sources");
        }
        return new MffSignals(pns == null || pns.channels().isEmpty() ? List.of(eeg) : List.of(eeg, pns));
    }

    private static boolean holds(Optional<MffXml> info, String kind) {
        return info.isPresent()
                && !info.get().all("generalInformation", "fileDataType", kind).isEmpty();
    }

    private static SignalBlocks index(InputFile file, int sensors, List<ByteSource> sources, List<String> warnings) {
        ByteSource source = file.open();
        sources.add(source);
        SignalBlocks blocks = SignalBlocks.index(file.path(), source, sensors);
        if (blocks.ending() == SignalBlocks.Ending.BYTES_SHORT) {
            warnings.add(file.name() + " is cut short inside its last block, whose whole samples were read");
        } else if (blocks.ending() == SignalBlocks.Ending.BLOCK_IGNORED) {
            warnings.add(file.name() + " is cut short: its last block is incomplete and was ignored");
        }
        return blocks;
    }

    MffSignal eeg() {
        return signals.get(0);
    }

    List<Channel> channels() {
        return signals.stream().flatMap(signal -> signal.channels().stream()).toList();
    }

    int rateHz() {
        return signals.stream()
                .mapToInt(signal -> signal.blocks().rateHz())
                .max()
                .orElseThrow();
    }

    /** The EEG's segments as far as every channel has samples, counted at the highest rate. */
    List<Segment> sharedSegments(List<Segment> ofEeg, List<String> warnings) {
        if (signals.size() == 1) {
            return ofEeg;
        }
        SignalBlocks pns = signals.get(1).blocks();
        double eegHz = eeg().blocks().rateHz();
        long wanted = Math.round(ofEeg.stream().mapToLong(Segment::samples).sum() * (pns.rateHz() / eegHz));
        long limit = Long.MAX_VALUE;
        if (wanted - pns.samples() == 1) {
            // Some versions of Net Station drop it.
            warnings.add("the PNS channels lack their last sample, which is read as 0");
        } else if (wanted > pns.samples()) {
            warnings.add("the PNS channels are cut short at " + pns.samples() + " of " + wanted
                    + " samples, and all channels are read that far");
            limit = pns.samples() * rateHz() / pns.rateHz();
        }
        List<Segment> shared = new ArrayList<>();
        long eegSamples = 0;
        long first = 0;
        for (Segment segment : ofEeg) {
            if (first >= limit) {
                break;
            }
            long pnsFirst = Math.round(eegSamples * (pns.rateHz() / eegHz));
            int block = pns.blockOf(pnsFirst);
            if (block < pns.blocks().size() && pns.blocks().get(block).first() != pnsFirst) {
                throw Bytes.damaged(
                        pns.path(), "its samples are out of step with the EEG at segment " + (shared.size() + 1));
            }
            eegSamples += segment.samples();
            long end = Math.min(limit, Math.round(eegSamples * (rateHz() / eegHz)));
            shared.add(new Segment(segment.onsetSeconds(), end - first));
            first = end;
        }
        return List.copyOf(shared);
    }

    @Override
    public float[][] read(int[] channels, long first, int count) {
        float[][] values = new float[channels.length][count];
        int before = 0;
        for (MffSignal signal : signals) {
            int from = before;
            int to = from + signal.channels().size();
            int[] rows = IntStream.range(0, channels.length)
                    .filter(i -> channels[i] >= from && channels[i] < to)
                    .toArray();
            if (rows.length > 0) {
                signal.blocks()
                        .read(
                                Arrays.stream(rows).map(i -> channels[i] - from).toArray(),
                                signal.gains(),
                                first,
                                count,
                                Arrays.stream(rows).mapToObj(i -> values[i]).toArray(float[][]::new));
            }
            before = to;
        }
        return values;
    }
}
