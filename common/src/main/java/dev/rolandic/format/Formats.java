package dev.rolandic.format;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.edf.EdfFormat;
import dev.rolandic.recording.Recording;
import java.util.List;

/** Opens a recording in whichever format it has. */
public final class Formats {
    private static final List<Format> ALL = List.of(new EdfFormat());

    private Formats() {}

    public static Recording open(InputFile file) {
        byte[] start;
        try (ByteSource source = file.open()) {
            start = new byte[(int) Math.min(512, source.size())];
            source.readFully(0, start, 0, start.length);
        }
        for (Format format : ALL) {
            if (format.recognises(start)) {
                return format.open(file);
            }
        }
        throw InputException.inFile(
                file.path(),
                start.length == 0
                        ? "the file is empty"
                        : "this is not a recording in a known format ("
                                + Text.list(ALL.stream().map(Format::name).toList()) + ")",
                "Copy or export it again, or leave it out of the study");
    }
}
