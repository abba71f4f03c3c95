package dev.rolandic.format.edf;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Format;
import dev.rolandic.format.InputFile;
import dev.rolandic.recording.Recording;
import java.util.List;

/** EDF, EDF+C and EDF+D (Kemp et al. 1992; Kemp and Olivan 2003). */
public final class EdfFormat implements Format {
    @Override
    public String name() {
        return "EDF";
    }

    @Override
    public List<String> extensions() {
        return List.of(".edf", ".bdf");
    }

    @Override
    public boolean recognises(InputFile file, byte[] start) {
        return start.length >= 8 && Decoding.field(start, 0, 8).trim().equals("0");
    }

    @Override
    public Recording open(InputFile file) {
        ByteSource source = file.open();
        try {
            return new EdfRecording(file.path(), source, EdfHeader.read(file.path(), source));
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }
}
