package dev.rolandic.format.edf;

import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.Format;
import dev.rolandic.format.InputFile;
import dev.rolandic.recording.Recording;
import java.util.List;

/** EDF, EDF+C and EDF+D (Kemp et al. 1992; Kemp and Olivan 2003), and BioSemi's 24-bit BDF with its "+" forms. */
public final class EdfFormat implements Format {
    @Override
    public String name() {
        return "EDF, BDF";
    }

    @Override
    public List<String> extensions() {
        return List.of(".edf", ".bdf");
    }

    @Override
    public boolean recognises(InputFile file, byte[] start) {
        return Bytes.has(start, 1, "BIOSEMI")
                || (Bytes.has(start, 0, "0")
                        && start.length >= 8
                        && Decoding.field(start, 0, 8).trim().equals("0"));
    }

    @Override
    public Recording open(InputFile file) {
        return Bytes.handOver(
                file, source -> new EdfRecording(file.path(), source, EdfHeader.read(file.path(), source)));
    }
}
