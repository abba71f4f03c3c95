package dev.rolandic.analysis.ica;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The built-in labels against ICLabel, on the five people of the motor recordings whom the rules were not tuned on. The
 * aim is to remove at most 2% of its brain components and to find 90% of its eyes. The rules fall short of both, as
 * docs/reference/accuracy.md says, and this holds them to the figures given there.
 */
@Tag("slow")
class HeldOutLabelsTest {
    private static final Pattern LIKELIEST = Pattern.compile("ICLabel gives (\\S+) ([0-9.]+)%");

    @TempDir
    Path folder;

    @Test
    void theRulesRemoveAtMostOneOfIcLabelsBrainComponentsAndFindFourFifthsOfItsEyes() throws IOException {
        String network = System.getenv("ROLANDIC_ICLABEL");
        SharedData.require(network != null, "ROLANDIC_ICLABEL does not name ICLabelNet.onnx");
        List<Row> rules = labels("off");
        List<Row> icLabel = labels(network);

        List<String> ofBrain = whereSure("brain", icLabel, rules);
        assertThat(ofBrain).hasSizeGreaterThan(30);
        assertThat(ofBrain.stream().filter(List.of("eye", "muscle", "heart")::contains))
                .hasSizeLessThanOrEqualTo(1);

        List<String> ofEyes = whereSure("eye", icLabel, rules);
        assertThat(ofEyes).hasSizeGreaterThan(5);
        assertThat(10 * Collections.frequency(ofEyes, "eye"))
                .as("%s", ofEyes)
                .isGreaterThanOrEqualTo(8 * ofEyes.size());
    }

    /** The second run reuses the first one's ICA. */
    private List<Row> labels(String network) throws IOException {
        Path study = Files.writeString(folder.resolve("labels.conf"), """
                recordings { pattern = "{subject}/{subject}R{run:03|07|11}.edf", skip = [S001, S002, S003, S004, S005] }
                conditions {}
                filter { band = [1 Hz, off], line = 60 Hz }
                epochs { window = [0 s, 2 s], reference = average, reject = off }
                artefacts.iclabel = "%s"
                """.formatted(network));
        Path output = folder.resolve("out");
        Cli.run(study, output, "--input", SharedData.path("data/motor-eeg"), "--until", "artefacts")
                .exits(0);
        return Stream.of("S006", "S007", "S008", "S009", "S010")
                .flatMap(subject -> new Results(output).rows(Table.COMPONENT_LABELS, subject).stream())
                .toList();
    }

    /** The built-in labels of the components to which ICLabel gives at least 80% of being this. */
    private static List<String> whereSure(String label, List<Row> icLabel, List<Row> rules) {
        return IntStream.range(0, rules.size())
                .filter(c -> {
                    Matcher likeliest = LIKELIEST.matcher(icLabel.get(c).text(EVIDENCE));
                    assertThat(likeliest.find()).isTrue();
                    return likeliest.group(1).equals(label) && Double.parseDouble(likeliest.group(2)) >= 80;
                })
                .mapToObj(c -> rules.get(c).text(LABEL))
                .toList();
    }
}
