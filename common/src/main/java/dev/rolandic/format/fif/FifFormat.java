package dev.rolandic.format.fif;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Format;
import dev.rolandic.format.Gunzipped;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.Limits;
import dev.rolandic.format.fif.Tags.Tag;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Raw data in the FIF format of Neuromag and MNE, in one file or split into several. */
public final class FifFormat implements Format {
    private static final int EVOKED_BLOCK = 104;
    private static final int EPOCHS_BLOCK = 373;
    private static final int REFERENCE_BLOCK = 118;
    private static final int ROLE = 115;
    private static final int FILE_NUMBER = 117;
    private static final int FILE_NAME = 118;
    private static final int PREVIOUS = 1;
    private static final int NEXT = 2;
    private static final int MOST_PARTS = 256;
    private static final long HEADER_BYTES = 4 << 20;

    private record Raw(
            Header header, List<Event> events, Set<Integer> badChannels, Buffers buffers, List<ByteSource> sources)
            implements Recording {
        @Override
        public float[][] read(int[] channels, long first, int count) {
            return buffers.read(channels, first, count);
        }

        @Override
        public void close() {
            sources.forEach(ByteSource::close);
        }
    }

    @Override
    public String name() {
        return "FIF";
    }

    @Override
    public List<String> extensions() {
        return List.of(".fif", ".fif.gz");
    }

    @Override
    public boolean recognises(InputFile file, byte[] start) {
        return Bytes.has(start, 0, "\0\0\0d\0\0\0\u001F")
                || (Gunzipped.isPacked(start) && file.name().matches("(?is).*\\.fif\\.gz"));
    }

    /** The later parts of a split recording, and all that MNE derives from recordings. */
    @Override
    public boolean isCompanion(InputFile file) {
        if (file.isFolder()) {
            return true;
        }
        try (ByteSource source = Gunzipped.start(file, HEADER_BYTES)) {
            Tags tags = new Tags(file.path(), source, true);
            return isRaw(tags)
                    ? link(tags, PREVIOUS).isPresent()
                    : tags.isWhole() || tags.hasBlock(EPOCHS_BLOCK) || tags.hasBlock(EVOKED_BLOCK);
        } catch (InputException damaged) {
            return false;
        }
    }

    private static boolean isRaw(Tags tags) {
        return Buffers.RAW_BLOCKS.stream().anyMatch(tags::hasBlock);
    }

    private static Optional<Tags.Block> link(Tags tags, int role) {
        return tags.in(REFERENCE_BLOCK, ROLE)
                .filter(tag -> tags.number(tag) == role)
                .map(Tag::block)
                .findFirst();
    }

    @Override
    public Recording open(InputFile file) {
        List<ByteSource> sources = new ArrayList<>();
        try {
            return read(file, sources);
        } catch (RuntimeException e) {
            sources.forEach(ByteSource::close);
            throw e;
        }
    }

    private static Recording read(InputFile file, List<ByteSource> sources) {
        Tags tags = rawTags(file, sources);
        MeasurementInfo info = new MeasurementInfo(tags);
        List<String> warnings = info.warnings();
        if (link(tags, PREVIOUS).isPresent()) {
            warnings.add("it continues another file, which was not read. Name the first part to read them all");
        }
        Buffers buffers = new Buffers(info);
        buffers.addAll(tags);
        InputFile part = file;
        for (Optional<InputFile> next = next(part, tags); next.isPresent(); next = next(part, tags)) {
            Limits.require(file.path(), "parts", sources.size() + 1L, MOST_PARTS);
            part = next.get();
            tags = rawTags(part, sources);
            MeasurementInfo own = new MeasurementInfo(tags);
            if (!own.channels.equals(info.channels)
                    || !Arrays.equals(own.gains, info.gains)
                    || link(tags, PREVIOUS).isEmpty()) {
                throw InputException.inFile(
                        file.path(), part.name() + " does not continue it", "Copy all parts of the recording again");
            }
            buffers.addAll(tags);
        }
        if (buffers.segments.isEmpty()) {
            throw Bytes.damaged(file.path(), "it holds no samples");
        }
        if (!tags.isWhole()) {
            warnings.add(part.name() + " is cut short, and its whole buffers were read");
        }
        return new Raw(
                new Header("FIF", info.channels, info.rateHz, buffers.segments, warnings)
                        .withElectrodes(info.electrodes),
                info.events(buffers.firstSample()).stream()
                        .sorted(Comparator.comparingDouble(Event::onsetSeconds))
                        .toList(),
                info.bad,
                buffers,
                sources);
    }

    private static Tags rawTags(InputFile file, List<ByteSource> sources) {
        ByteSource source = Gunzipped.open(file);
        sources.add(source);
        Tags tags = new Tags(file.path(), source, false);
        if (isRaw(tags)) {
            return tags;
        }
        if (tags.hasBlock(EPOCHS_BLOCK) || tags.hasBlock(EVOKED_BLOCK)) {
            throw InputException.inFile(
                    file.path(),
                    "this FIF file holds " + (tags.hasBlock(EPOCHS_BLOCK) ? "epochs" : "evoked responses")
                            + ", and only raw FIF is read",
                    "Name the raw file, or export "
                            + (tags.hasBlock(EPOCHS_BLOCK) ? "the epochs as an EEGLAB .set" : "the averages as MFF")
                            + " with MNE-Python");
        }
        throw tags.isWhole()
                ? InputException.inFile(file.path(), "this FIF file holds no raw data", "Name the raw file")
                : Bytes.damaged(file.path(), "it ends before its samples begin");
    }

    /** By the number of the part, which survives renaming, or else by the name that the file gives. */
    private static Optional<InputFile> next(InputFile part, Tags tags) {
        return link(tags, NEXT).map(block -> {
            List<String> names = new ArrayList<>();
            tags.in(REFERENCE_BLOCK, FILE_NUMBER)
                    .filter(tag -> tag.block().equals(block))
                    .map(tag -> (int) tags.number(tag))
                    .forEach(number -> names.add(part.name()
                            .replaceFirst("(?i)" + (number > 1 ? "-\\d+" : "") + "(?=\\.fif(\\.gz)?$)", "-" + number)));
            tags.in(REFERENCE_BLOCK, FILE_NAME)
                    .filter(tag -> tag.block().equals(block))
                    .forEach(tag -> names.add(tags.text(tag)));
            return names.stream()
                    .filter(name -> !name.equals(part.name()))
                    .flatMap(name -> part.parent().find(name).stream())
                    .filter(found -> !found.isFolder())
                    .findFirst()
                    .orElseThrow(() -> InputException.inFile(
                            part.path(),
                            "the recording goes on in "
                                    + (names.isEmpty() ? "another file" : names.get(names.size() - 1))
                                    + ", which is missing",
                            "Put all parts in one folder"));
        });
    }
}
