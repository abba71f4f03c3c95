package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.SharedData;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real tapping recordings against scikit-learn's scores. */
@Tag("slow")
class TappingStudyTest {
    @TempDir
    Path folder;

    private List<Row> scores(Path input, String... settings) {
        Cli.run(
                        SharedData.PROJECT.resolve("conf/tapping-fnirs.conf"),
                        folder.resolve("out"),
                        Stream.concat(
                                        Stream.of("--input", input, "--set", "classify.chance=0"),
                                        Arrays.stream(settings).flatMap(setting -> Stream.of("--set", setting)))
                                .toArray())
                .exits(0);
        return new Results(folder.resolve("out")).rows(Table.CLASSIFIER_SCORES);
    }

    @Test
    void withSubjectsHeldOutEachModelScoresAsScikitLearnDoes() {
        assertThat(scores(SharedData.path("data/tapping-fnirs"), "classify.validation=subjects"))
                .zipSatisfy(
                        List.of(0.67, 0.67, 0.77, 0.78),
                        (score, expected) -> assertThat(score.number(AUC)).isGreaterThan(expected - 0.05));
    }

    @Test
    void subjectsWhosePrunedPairsDifferAreStillCompared() {
        Row score = scores(
                        SharedData.path("data/tapping-fnirs"),
                        "classify.validation=subjects",
                        "classify.models=logistic",
                        "fnirs.snr=20",
                        "fnirs.motion=1.5",
                        "features.rate=1 Hz")
                .get(0);
        assertThat(score.text(NOTE)).contains("Some rows lack");
        assertThat(score.number(AUC)).isGreaterThan(0.55);
    }

    @Test
    void trialsFollowTheSameRulesAsInEegAndPairsArePrunedByTheDistanceThatIsSet() throws IOException {
        Path input = Files.createDirectories(folder.resolve("in"));
        Files.createSymbolicLink(
                input.resolve("a.nirs"), SharedData.path("data/tapping-fnirs/subj1/Fingertapping_08192013.nirs"));
        Files.writeString(input.resolve("events.csv"), "onset,label\n20,x\n40,x\n40,x\n60,y\n80,x\n100,y\n");
        Results results = new Results(folder.resolve("out"));
        Cli.run(Files.writeString(folder.resolve("study.conf"), """
                input = in
                recordings { pattern = "{subject}.nirs", events = events.csv }
                conditions { after = [x], other = [x], cue = [y] }
                epochs.preceded-by.after = [cue]
                fnirs { distance = 11 mm, separation = [10 mm, 12 mm], snr = off, motion = off }
                features { rows = epochs, window = [0 s, 5 s] }
                labels.positive = after
                """), results.folder(), "--until", "features")
                .exits(0);
        assertThat(results.rows(Table.FNIRS_CHANNELS, "a")).isNotEmpty().allMatch(row -> row.flag(KEPT));
        assertThat(results.rows(Table.FEATURES, "a"))
                .extracting(row -> row.number(TIME_S) + " " + row.flag(POSITIVE))
                .containsExactly("20.0 false", "40.0 false", "60.0 false", "80.0 true", "100.0 false");
    }

    /** One row a second, 20 trees and three folds, to keep this short. */
    @Test
    void randomOnsetsScoreAtChanceUnlessRowsAreShuffled() throws IOException {
        Path data = SharedData.path("data/tapping-fnirs");
        Path input = folder.resolve("in");
        List<Row> all = new ArrayList<>();
        for (int draw = 0; draw < 3; draw++) {
            Random random = new Random(draw);
            for (String file : Results.hashes(data, path -> true).keySet().stream()
                    .sorted()
                    .toList()) {
                Files.createDirectories(input.resolve(file).getParent());
                if (draw == 0) {
                    Files.createSymbolicLink(input.resolve(file), data.resolve(file));
                }
                Files.writeString(
                        input.resolve(file + ".csv"),
                        random.doubles(12, 0, 378)
                                .mapToObj(onset -> onset + ",x\n")
                                .collect(Collectors.joining("", "onset,label\n", "")));
            }
            all.addAll(scores(
                    input,
                    "recordings.events={subject}/{run}.nirs.csv",
                    "features.rate=1 Hz",
                    "classify.trees=20",
                    "classify.blocks=3",
                    "classify.validation=[subjects, blocks]"));
        }
        assertThat(all.stream()
                        .collect(Collectors.groupingBy(
                                row -> row.text(MODEL) + " " + row.text(VALIDATION),
                                Collectors.averagingDouble(row -> row.number(AUC)))))
                .hasSize(8)
                .allSatisfy((name, auc) -> assertThat(auc).as(name).isCloseTo(0.5, within(0.1)));
        assertThat(scores(
                                input,
                                "recordings.events={subject}/{run}.nirs.csv",
                                "classify.trees=20",
                                "classify.folds=3",
                                "classify.models=forest",
                                "classify.validation=shuffled")
                        .get(0)
                        .number(AUC))
                .isGreaterThan(0.9);
    }
}
