package dev.rolandic.analysis.ica;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rolandic.SharedData;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.stats.Descriptive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Infomax and artefact removal through the command line. */
@Tag("slow")
class ComponentsTest {
    @TempDir
    Path folder;

    @Test
    void infomaxRecoversTheReferenceMaps() {
        JsonNode reference = SharedData.json("reference/ica-maps.json");
        List<String> subjects = List.of("S001", "S002");
        Cli.run(
                        SharedData.PROJECT.resolve("conf/motor-mu.conf"),
                        folder,
                        "--input",
                        SharedData.path("data/motor-eeg"),
                        "--until",
                        "ica",
                        "--set",
                        "ica.algorithm=infomax",
                        "--set",
                        "recordings.skip=[S003, S004, S005, S006, S007, S008, S009, S010]")
                .exits(0);
        Results results = new Results(folder);
        List<String> channels = reference
                .get("channels")
                .valueStream()
                .map(name -> StandardSites.key(name.asText()))
                .toList();
        List<Boolean> recovered = new ArrayList<>();
        for (String subject : subjects) {
            List<String> used =
                    results.rows(Table.DECOMPOSITIONS, subject).get(0).texts(CHANNEL_NAMES);
            List<Row> components = results.rows(Table.COMPONENTS, subject);
            for (JsonNode expected : reference.get(subject)) {
                double[] whole = SharedData.numbers(expected.get("map"));
                double[] map = used.stream()
                        .mapToDouble(name -> whole[channels.indexOf(StandardSites.key(name))])
                        .toArray();
                recovered.add(components.stream()
                        .anyMatch(row -> Math.abs(Descriptive.correlation(row.doubles(MAP), map)) >= 0.9));
            }
        }
        assertThat(Collections.frequency(recovered, true))
                .isGreaterThanOrEqualTo((int) Math.ceil(0.8 * recovered.size()));
    }

    @Test
    void removalRunsIcaAndTheLabelsAndPredictDoesTheSame() throws IOException {
        Cli.call("simulate", "mu", "--subjects", 2, "--trials", 10, "--channels", 19, "--output", folder)
                .exits(0);
        Path study = Files.writeString(folder.resolve("removal.conf"), """
                input = recordings
                recordings.pattern = "{subject}.edf"
                epochs { window = [0 s, 2 s], reject = off }
                artefacts.remove = [eye, muscle]
                labels.match = [left]
                features.rate = 2 Hz
                classify { models = [knn], chance = 0 }
                """);
        Path output = folder.resolve("out");
        Cli.run(study, output).exits(0);
        assertThat(new Results(output).computed()).containsKeys("ica", "artefacts", "features");
        assertThat(new Results(output).report()).contains("Components labelled muscle and eye were");
        // Each simulated person has one pair of eyes and two muscles.
        assertThat(Cli.call(
                                "predict",
                                output,
                                folder.resolve("recordings/S001.edf"),
                                "--output",
                                folder.resolve("new.txt"))
                        .exits(0)
                        .out())
                .contains("Projected out 3 of");
    }
}
