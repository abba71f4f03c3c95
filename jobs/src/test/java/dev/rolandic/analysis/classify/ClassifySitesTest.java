package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Event;
import dev.rolandic.simulate.EdfWriter;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two caps that lack C3, over a 10 Hz field that grows from left to right and doubles in labelled spans. */
@Tag("slow")
class ClassifySitesTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeStudy() throws IOException {
        record("a/1", "Fp1 Fp2 F3 F4 T7 C5 C1 Cz C4 T8 P3 P4 O1 O2");
        record("b/2", "Fpz F7 Fz F8 FC3 FC4 T7 Cz T8 CP3 CP4 P7 Pz P8 Oz");
        Files.writeString(folder.resolve("study.conf"), """
                input = recordings
                recordings.pattern = "{site}/{subject}.edf"
                epochs.reference = recorded
                features { montage = [c3], scale-runs = false, rate = 1 Hz, bands { theta = off } }
                classify { models = [knn], validation = [sites], sampling = [all], chance = 0, combat = true }
                """);
    }

    private void record(String name, String cap) throws IOException {
        List<String> channels = List.of(cap.split(" ", -1));
        Random random = new Random(name.hashCode());
        float[][] signals = new float[channels.size()][40 * 128];
        for (int c = 0; c < signals.length; c++) {
            double x = StandardSites.find(channels.get(c))
                    .map(site -> site.position().getX())
                    .orElse(0.0);
            for (int t = 0; t < signals[c].length; t++) {
                signals[c][t] = (float) ((t < 20.5 * 128 ? 1 : 2) * (20 + 10 * x) * Math.sin(2 * Math.PI * 10 * t / 128)
                        + 0.3 * random.nextGaussian());
            }
        }
        Path file = folder.resolve("recordings/" + name + ".edf");
        Files.createDirectories(file.getParent());
        Files.write(file, EdfWriter.write(channels, signals, 128, List.of(new Event(20.5, 19.5, "up"))));
    }

    private Cli run(Object... more) {
        return Cli.run(folder.resolve("study.conf"), folder.resolve("out"), more);
    }

    @Test
    void differentCapsLineUpAndTheOutputSaysHowSitesWereAligned() throws IOException {
        record("b/3", "E1 E2 E3 E4");
        record("b/4", "F4 F8 C4 T8 P4 P8");
        assertThat(run().exits(3).err())
                .contains("no good channel has a position", "no good channel lies within 60° of C3");
        Results results = new Results(folder.resolve("out"));
        // C3 lies at x = −sin 45°. A sine's power is half its squared amplitude, and alpha, the first band, is 6 Hz
        // wide.
        double alphaDb = 10 * Math.log10(Math.pow(20 - 10 * Math.sqrt(0.5), 2) / 2 / 6);
        for (String subject : List.of("1", "2")) {
            assertThat(Lake.readOnly(Location.of(folder.resolve("out").toString()))
                            .read(Table.FEATURES, new Session(subject, Session.ONLY)))
                    .filteredOn(row -> row.number(TIME_S) == 10)
                    .singleElement()
                    .satisfies(row -> assertThat(row.doubles(VALUES)[0]).isCloseTo(alphaDb, within(0.2)));
        }
        Row score = results.rows(Table.CLASSIFIER_SCORES).get(0);
        assertThat(score.number(AUC)).isGreaterThan(0.9);
        assertThat(score.text(NOTE)).contains("Sites unseen in training (a", "own unlabelled rows");
        assertThat(new Results(folder.resolve("out")).report())
                .contains("spherical splines to C3", "removed by ComBat");
        assertThat(Cli.call(
                                "predict",
                                folder.resolve("out"),
                                folder.resolve("recordings/a/1.edf"),
                                "--output",
                                folder.resolve("new.txt"))
                        .exits(2)
                        .err())
                .contains("classify.combat = false");
    }

    @Test
    void settingsThatCannotWorkAreRefused() throws IOException {
        assertThat(run("--set", "features.montage=[C3, C33]").exits(2).err()).contains("\"C33\" is not a 10-05 site");
        assertThat(run("--set", "recordings.pattern=\"a/{subject}.edf\"")
                        .exits(2)
                        .err())
                .contains("classify.combat: not everyone has a site");
        Files.writeString(folder.resolve("people.csv"), "subject,group\n1,patient\n2,control\n");
        assertThat(run(
                                "--set",
                                "features.rows=people",
                                "--set",
                                "features.montage=10-20",
                                "--set",
                                "recordings.participants=people.csv",
                                "--set",
                                "labels.positive=patient")
                        .exits(2)
                        .err())
                .contains("site and group coincide")
                .doesNotContain("features.montage");
    }
}
