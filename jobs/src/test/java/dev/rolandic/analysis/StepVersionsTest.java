package dev.rolandic.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import dev.rolandic.Text;
import dev.rolandic.cli.Cli;
import dev.rolandic.cohort.Study;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Column;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.pipeline.Step;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A stored result is reused for as long as its step's version stays. So on small fixed studies, a table may change only
 * if the version of its step, or of a step before it, has risen. The record says what the steps gave, not what is right.
 */
@Tag("slow")
class StepVersionsTest {
    private static final Path RECORD = SharedData.PROJECT.resolve("jobs/src/test/resources/step-outputs.txt");

    /** Processors differ in the last bits of ICA, which iteration magnifies. */
    private static final double TOLERANCE = 0.01;

    /** The options of rolandic simulate, and the settings that make its study small and complete. */
    private static final Map<String, String> STUDIES = new TreeMap<>(Map.of(
            "mu --subjects 4 --sites 2 --trials 10",
            "ica.components = 6\nersp.time-step = 200 ms\nsignals { channels = [C3, C4], hand { source = [-38 mm, -22 mm, 52 mm] } }\ntime-frequency {}\npower.fit.peaks = 0\ncoupling.measures = [coherence, wpli, envelope-correlation]",
            "speech-mu --subjects 2 --trials 6",
            "ica { algorithm = picard, components = 8 }\nconnectivity {}\ninclusion.min-epochs = 2\nsloreta.grid = 15 mm\nclusters.count = 3\nemg.count = 3\nersp.time-step = 200 ms",
            "n1 --subjects 3 --trials 6",
            """
            inclusion.min-epochs = 1
            erp-ica { components = 4, resamples = 0, max-p = 1, min-t = 1 }
            signals { channels = [E36], pair { channels = [E45, E108] } }
            erp-measures.windows.n1 { window = [75 ms, 175 ms], polarity = negative }
            """,
            "speech-ecog --subjects 1 --trials 14",
            "profiles { count = 3, resamples = 2 }",
            "mu --subjects 2 --trials 12",
            "clean { muscle.bss-cca = true, line = 50 Hz, line-components = 1, ica.components = 6 }\nepochs.reject = auto\ninclusion.min-epochs = 1",
            "therapy --subjects 4 --trials 30",
            "questions { severity = off, therapy.maps = cluster-mass }\nsignals.channels = [O1]\nersp.time-step = 200 ms\nerp-measures.windows.late = [300 ms, 500 ms]",
            "stutter --subjects 3",
            """
            glm {}
            recordings { pattern = "{subject}/{subject}_{run}.snirf", events = "../events.tsv" }
            fnirs.file = auto
            conditions { a = [a], b = [b] }
            features { sets = [fnirs], rate = 1 Hz }
            """,
            "stutter --subjects 2",
            "classify { models = [logistic, knn], validation = [subjects] }\nfeatures.rate = 1 Hz"));

    /** One table: the versions behind it, and a figure for its rows and for each column. */
    private record Output(String versions, Map<String, Double> figures) {
        static Output parse(String text) {
            String[] parts = text.split(" \\| ", -1);
            return new Output(
                    parts[0],
                    Arrays.stream(parts[1].split(" ", -1))
                            .map(figure -> figure.split("=", -1))
                            .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1]))));
        }

        String text() {
            return figures.entrySet().stream()
                    .map(figure -> figure.getKey() + "=" + Text.number(figure.getValue(), 5))
                    .collect(Collectors.joining(" ", versions + " | ", ""));
        }
    }

    @Test
    void noTableChangesUnlessAVersionRises(@TempDir Path folder) throws IOException {
        Map<String, Output> now = new TreeMap<>();
        for (Map.Entry<String, String> study : STUDIES.entrySet()) {
            now.putAll(run(folder, study.getKey(), study.getValue()));
        }
        assertThat(now.keySet().stream().map(key -> key.split(" ", -1)[1]))
                .as("Add a study for each new step")
                .containsAll(Arrays.stream(Table.values())
                        .filter(table -> table != Table.SUBJECTS)
                        .map(Table::label)
                        .toList());
        Map<String, Output> recorded = new TreeMap<>();
        Files.readAllLines(RECORD).stream()
                .map(line -> line.split(": ", 2))
                .forEach(line -> recorded.put(line[0], Output.parse(line[1])));
        List<String> changed = new ArrayList<>();
        now.forEach((table, output) -> {
            Output before = recorded.get(table);
            if (before != null && before.versions.equals(output.versions)) {
                before.figures.forEach((column, figure) -> {
                    double found = output.figures.getOrDefault(column, 0.0);
                    if (Math.abs(found - figure) > TOLERANCE * figure + 1e-3) {
                        changed.add(table + "." + column + ": " + figure + " → " + found);
                    }
                });
            }
        });
        assertThat(changed)
                .as("Raise the version of the first step that computes something else")
                .isEmpty();
        if (Boolean.getBoolean("rolandic.write-docs")) {
            Files.write(
                    RECORD,
                    now.entrySet().stream()
                            .map(table ->
                                    table.getKey() + ": " + table.getValue().text())
                            .toList());
        } else {
            assertThat(versions(recorded))
                    .as("Run the tests with -Drolandic.write-docs=true to record the new versions")
                    .isEqualTo(versions(now));
        }
    }

    private static Map<String, String> versions(Map<String, Output> outputs) {
        return outputs.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, table -> table.getValue().versions));
    }

    private static Map<String, Output> run(Path parent, String simulation, String settings) throws IOException {
        String kind = simulation.split(" ", -1)[0]
                + (settings.startsWith("clean") ? "-cleaned" : settings.startsWith("glm") ? "-glm" : "");
        Path folder = parent.resolve(kind);
        Cli.call(Stream.concat(Arrays.stream(("simulate " + simulation).split(" ", -1)), Stream.of("--output", folder))
                        .toArray())
                .exits(0);
        Path file = Files.writeString(folder.resolve("small.conf"), "include \"study.conf\"\n" + settings);
        Files.writeString(
                folder.resolve("events.tsv"),
                "onset\tduration\ttrial_type\n20\t9\ta\n60\t5\tb\n100\t7\ta\n150\t5\tb\n");
        String last = kind.endsWith("-cleaned") ? "epochs" : kind.endsWith("-glm") ? "glm-group" : "report";
        Cli.call("run", file, "--until", last).exits(0);
        Study study = Analyses.readStudy(Location.of(file.toString()), new Study.Overrides(null, null, List.of()));
        Lake lake = Lake.readOnly(study.output());
        Map<Table, Set<String>> behind = new EnumMap<>(Table.class);
        Map<String, Output> outputs = new TreeMap<>();
        Plan plan = Preparation.plan(study, Analyses.ALL, Optional.of(last));
        for (Step step : plan.steps().stream()
                .filter(own -> plan.running().contains(own.name()))
                .toList()) {
            Set<String> versions =
                    new TreeSet<>(Set.of(step.name() + "-" + step.declaration().version()));
            step.reads().forEach(table -> versions.addAll(behind.getOrDefault(table, Set.of())));
            // The tables of quality are written from whichever step judges the trials.
            for (Table table : Stream.concat(
                            step.writes().stream(),
                            step.writes().contains(Table.TRIALS)
                                    ? Stream.of(Table.QUALITY, Table.TRIAL_COUNTS)
                                    : step.writes().contains(Table.FNIRS_CHANNELS)
                                            ? Stream.of(Table.FNIRS_QUALITY)
                                            : Stream.empty())
                    .toList()) {
                behind.put(table, versions);
                List<Row> rows = table.schema().perSubject()
                        ? lake.sessions(table).stream()
                                .flatMap(session -> lake.read(table, session).stream())
                                .toList()
                        : lake.read(table);
                outputs.put(kind + " " + table.label(), new Output(String.join(" ", versions), figures(table, rows)));
            }
        }
        return outputs;
    }

    /** Of each column, the sum of its magnitudes, or how many texts it holds or true values. */
    private static Map<String, Double> figures(Table table, List<Row> rows) {
        Map<String, Double> figures = new LinkedHashMap<>(Map.of("(rows)", (double) rows.size()));
        for (Column column : table.schema().columns()) {
            figures.put(
                    column.name(),
                    rows.stream()
                            .filter(row -> row.has(column))
                            .map(row -> row.value(column))
                            .flatMapToDouble(value -> value instanceof float[] floats
                                    ? Arrays.stream(Matrices.toDoubles(floats))
                                    : DoubleStream.of(
                                            value instanceof Number number
                                                    ? number.doubleValue()
                                                    : value.equals(false) ? 0 : 1))
                            .filter(Double::isFinite)
                            .map(Math::abs)
                            .sum());
        }
        return figures;
    }
}
