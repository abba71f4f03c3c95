package dev.rolandic.format;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.brainvision.BrainVisionFormat;
import dev.rolandic.format.cnt.CntFormat;
import dev.rolandic.format.edf.EdfFormat;
import dev.rolandic.format.eeglab.EeglabFormat;
import dev.rolandic.format.egi.EgiRawFormat;
import dev.rolandic.format.egi.MffFormat;
import dev.rolandic.format.fif.FifFormat;
import dev.rolandic.format.nirs.HomerFormat;
import dev.rolandic.format.nirs.SnirfFormat;
import dev.rolandic.format.text.TextFormat;
import dev.rolandic.format.wav.WavFormat;
import dev.rolandic.format.xdf.XdfFormat;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Opens a recording in whichever format it has, and holds every reader's result to the same limits. */
public final class Formats {
    private static final List<Format> ALL = List.of(
            new EdfFormat(),
            new BrainVisionFormat(),
            new EeglabFormat(),
            new SnirfFormat(),
            new HomerFormat(),
            new CntFormat(),
            new EgiRawFormat(),
            new MffFormat(),
            new WavFormat(),
            new XdfFormat(),
            new FifFormat(),
            new TextFormat());

    /** Files that belong to a recording, with the extensions that the one to open may have. */
    private static final Map<String, List<String>> COMPANIONS = Map.of(
            ".eeg",
            List.of(".vhdr", ".ahdr"),
            ".dat",
            List.of(".vhdr", ".ahdr"),
            ".vmrk",
            List.of(".vhdr"),
            ".amrk",
            List.of(".ahdr"),
            ".fdt",
            List.of(".set"));

    private Formats() {}

    /** Whether a file's name is that of a recording. */
    public static boolean isRecordingName(InputFile file) {
        return ALL.stream().anyMatch(format -> names(format, file));
    }

    /** Whether a file has a recording's name but other content, as a table of events in CSV has. */
    public static boolean isCompanion(InputFile file) {
        return ALL.stream().anyMatch(format -> names(format, file) && format.isCompanion(file));
    }

    private static boolean names(Format format, InputFile file) {
        String name = file.name().toLowerCase(Locale.ROOT);
        return format.extensions().stream().anyMatch(ending -> name.endsWith(ending) && !name.equals(ending));
    }

    public static Recording open(InputFile file) {
        return open(file, ReaderOptions.INFERRED);
    }

    public static Recording open(InputFile file, ReaderOptions options) {
        byte[] start = start(file);
        Format format = ALL.stream()
                .filter(candidate -> candidate.recognises(file, start))
                .findFirst()
                .orElseThrow(() -> unknown(file, start));
        Recording recording = format.open(file, options);
        try {
            check(file.path(), recording);
            return recording;
        } catch (RuntimeException e) {
            recording.close();
            throw e;
        }
    }

    private static byte[] start(InputFile file) {
        if (file.isFolder()) {
            return new byte[0];
        }
        try (ByteSource source = file.open()) {
            return Bytes.read(file.path(), source, 0, Math.min(1024, source.size()), ByteOrder.LITTLE_ENDIAN, "start")
                    .array();
        }
    }

    private static InputException unknown(InputFile file, byte[] start) {
        List<String> headers = COMPANIONS.getOrDefault(file.extension(), List.of());
        Optional<InputFile> header = headers.stream()
                .flatMap(extension -> file.parent().find(file.stem() + extension).stream())
                .findFirst();
        if (header.isPresent()) {
            return InputException.inFile(
                    file.path(),
                    "this is only part of a recording",
                    "Name " + header.get().name() + " instead");
        }
        if (Bytes.has(start, 0, "version https://git-lfs") || Bytes.has(start, 0, "/annex/objects")) {
            return InputException.inFile(
                    file.path(),
                    "this is a pointer to a file that was never fetched",
                    "Fetch it with git lfs pull or datalad get");
        }
        String again = "Copy or export it again, or leave it out of the study";
        if (start.length == 0 && !file.isFolder()) {
            return InputException.inFile(file.path(), "the file is empty", again);
        }
        String remedy = isRecordingName(file)
                ? again
                : headers.isEmpty()
                        ? "Convert it to one of these, or leave it out of the study"
                        : "If it belongs to a " + headers.get(0)
                                + " file, name that. Otherwise convert it to one of these";
        return OtherFormats.refusal(file, start)
                .orElseGet(() -> InputException.inFile(
                        file.path(),
                        "this is not a recording in a format that Rolandic reads ("
                                + Text.list(ALL.stream().map(Format::name).toList()) + ")",
                        remedy));
    }

    private static void check(String path, Recording recording) {
        Header header = recording.header();
        Limits.require(path, "channels", header.channels().size(), Limits.CHANNELS);
        Limits.require(path, "segments", header.segments().size(), Limits.SEGMENTS);
        Limits.require(path, "events", recording.events().size(), Limits.EVENTS);
        for (Channel channel : header.channels()) {
            if (!(channel.samplingRateHz() > 0 && channel.samplingRateHz() <= Limits.RATE_HZ)) {
                throw Bytes.damaged(path, "its sampling rate is " + channel.samplingRateHz() + " Hz");
            }
        }
        if (header.segments().isEmpty()
                || header.segments().stream()
                        .anyMatch(s -> s.samples() < 0
                                || s.samples() > Limits.SAMPLES_PER_CHANNEL
                                || !Double.isFinite(s.onsetSeconds()))) {
            throw Bytes.damaged(path, "its length makes no sense");
        }
        if (recording.events().stream()
                .anyMatch(event -> !Double.isFinite(event.onsetSeconds() + event.durationSeconds()))) {
            throw Bytes.damaged(path, "an event has no valid time");
        }
    }
}
