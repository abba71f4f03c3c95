package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.recording.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MethodsTextTest {
    private static String methods(UntidyStudy study, String settings) throws IOException {
        Path output = study.folder().resolve("out");
        Cli.run(
                        study.study(
                                "recordings.pattern = \"{subject}.edf\"\nfilter.band = [0.5 Hz, 30 Hz]\nchannels.deviation = off\n"
                                        + settings),
                        output,
                        "--cores",
                        1)
                .exits(0);
        String page = Files.readString(output.resolve("report/methods.html"));
        return page.substring(page.indexOf("The analysis was run"), page.indexOf("Subjects needed"));
    }

    @Test
    @Tag("slow")
    void aStepThatWasSkippedIsCountedOrAbsent(@TempDir Path folder) throws IOException {
        UntidyStudy study = new UntidyStudy(folder);
        UntidyRecording blinking = new UntidyRecording(1);
        for (int trial = 1; trial <= UntidyRecording.TRIALS; trial += 2) {
            for (int t = -32; t <= 32; t++) {
                for (String site : List.of("Fp1", "Fp2", "F3", "Fz", "F4")) {
                    blinking.signal(site)[3 * 128 * trial + 40 + t] +=
                            (float) ((site.startsWith("Fp") ? 250 : 80) * Math.exp(-t * t / 150.0));
                }
            }
        }
        blinking.save(study.data("A.edf"));
        UntidyRecording still = new UntidyRecording(2);
        still.events.add(new Event(9, 1, "BAD_cough"));
        still.save(study.data("B.edf"));
        String asked = "epochs { blinks = 100 uV, reject = off }\nfilter { resample = 128 Hz, line = 50 Hz }\n";

        assertThat(methods(study, asked))
                .contains("(Ille et al. 2002) in 1 of 2 sessions", "Of 36 epochs, 35 were kept; 1 touched a span")
                .doesNotContain("resampled", "line noise", "interpolated");
        assertThat(methods(study, asked + "recordings.skip = [A]")).doesNotContain("blinks");
    }
}
