package dev.rolandic.cli;

import dev.rolandic.recording.Event;
import dev.rolandic.simulate.EdfWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A folder with recordings in raw/, and the study file beside it. */
record NewUser(Path folder) {
    static final String TEN_TWENTY = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2";

    Path study() {
        return folder.resolve("study.conf");
    }

    /** Writes noise that all channels share in part, with events a and b in turn from 4 s on. */
    NewUser records(String name, String labels, int rateHz, int events, double apartSeconds) throws IOException {
        List<String> channels = List.of(labels.split(" ", -1));
        Random random = new Random(name.hashCode());
        float[][] signals = new float[channels.size()][rateHz * (int) (30 + events * apartSeconds)];
        for (int t = 0; t < signals[0].length; t++) {
            double shared = 10 * random.nextGaussian();
            for (float[] signal : signals) {
                signal[t] = (float) (shared + 10 * (random.nextDouble() - 0.5));
            }
        }
        Files.write(
                Files.createDirectories(folder.resolve("raw")).resolve(name + ".edf"),
                EdfWriter.write(
                        channels,
                        signals,
                        rateHz,
                        IntStream.range(0, events)
                                .mapToObj(i -> new Event(4 + i * apartSeconds, 0, i % 2 == 0 ? "a" : "b"))
                                .toList()));
        return this;
    }

    /** Runs init on raw/, and takes the # off every event code. */
    String starts(String... options) throws IOException {
        Cli.call(Stream.concat(Stream.of("init", folder.resolve("raw"), "--output", study()), Stream.of(options))
                        .toArray())
                .exits(0);
        Files.writeString(study(), Files.readString(study()).replace("# code-", "code-"));
        return Files.readString(study());
    }

    /** Checks a study of raw/ that has these settings. */
    Cli checks(String settings) throws IOException {
        Files.writeString(
                study(),
                "input = raw\n" + (settings.contains("pattern") ? "" : "recordings.pattern = \"{subject}.edf\"\n")
                        + settings);
        return check();
    }

    Cli check() {
        return Cli.call("check", study());
    }
}
