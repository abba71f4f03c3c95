package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.SharedData;
import dev.rolandic.Signals;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Event;
import dev.rolandic.simulate.EdfWriter;
import dev.rolandic.stats.Descriptive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Triangles from 200 to 400 ms, whose height is 1 µV more or less in turn, times the channel's number. */
class ErpMeasuresTest {
    private static final List<String> CAP = List.of("C3", "C4", "P3", "P4");
    /** The mean of a triangle of height 1 over its 21 samples. */
    private static final double UNIT_MEAN = 10 / 21.0;

    private static final int TRIALS_EACH = 12;
    private static final double QUANTUM = 0.01;

    @TempDir
    static Path folder;

    private static Path study;
    private static Cli run;
    private static Results results;

    private static void record(String name, List<String> cap, double target) throws IOException {
        float[][] signals = IntStream.range(0, cap.size())
                .mapToObj(c -> Signals.of(100 * (2 * TRIALS_EACH + 2), t -> {
                    int second = t / 100;
                    double height = (second % 2 == 0 ? target : 2) + (second / 2 % 2 == 0 ? 1 : -1);
                    return 20 + (c + 1) * height * Math.max(0, 1 - Math.abs(t % 100 - 30) / 10.0);
                }))
                .toArray(float[][]::new);
        List<Event> events = IntStream.rangeClosed(1, 2 * TRIALS_EACH)
                .mapToObj(second -> new Event(second, 0, second % 2 == 0 ? "2" : "1"))
                .toList();
        Files.write(
                Files.createDirectories(folder.resolve("raw")).resolve(name + ".edf"),
                EdfWriter.write(cap, signals, 100, events));
    }

    @BeforeAll
    static void runThreePeople() throws IOException {
        record("S1_a", CAP, 4);
        record("S1_b", CAP, 8);
        record("S2_a", CAP, 9);
        record("S3_a", CAP, 12);
        study = Files.writeString(folder.resolve("study.conf"), """
                input = raw
                recordings.pattern = "{subject}_{session}.edf"
                conditions { standard = [1], target = [2] }
                channels.bad-in.S3 = [P4]
                filter.band = off
                epochs { window = [-200 ms, 600 ms], reference = recorded }
                signals { most { channels = [c4, P3, P4] }, parietal { channels = [P3, P4] } }
                erp-measures {
                  windows {
                    p3 { window = [200 ms, 400 ms], polarity = positive }
                    rise { window = [230 ms, 270 ms], polarity = negative }
                    plain = [300 ms, 400 ms]
                  }
                  differences.effect = [target, standard]
                }
                """);
        run = Cli.run(study, folder.resolve("out")).exits(0);
        results = new Results(folder.resolve("out"));
    }

    private static Row measure(String subject, String signal, String window, String measure) {
        List<Row> rows = results.where(
                Table.MEASURES,
                "subject",
                subject,
                "condition",
                "effect",
                "signal",
                signal,
                "window",
                window,
                "measure",
                measure);
        assertThat(rows).hasSize(1);
        return rows.get(0);
    }

    @Test
    void aDifferenceWaveHasThePlantedScoresAndTheErrorOfBothConditions() throws IOException {
        Row amplitude = measure("S2", "C4", "p3", "amplitude");

        assertThat(amplitude.number(VALUE)).isCloseTo(2 * 7 * UNIT_MEAN, within(QUANTUM));
        assertThat(amplitude.number(SME)).isCloseTo(2 * UNIT_MEAN * Math.sqrt(2.0 / (TRIALS_EACH - 1)), within(1e-3));
        assertThat(measure("S2", "C4", "p3", "latency").number(VALUE)).isCloseTo(300, within(0.1));
        assertThat(measure("S2", "C4", "p3", "peak-amplitude").number(VALUE)).isCloseTo(14, within(QUANTUM));
        assertThat(Files.readAllLines(folder.resolve("out/tables/measures.csv")))
                .startsWith("subject,session,condition,signal,measure,band,window,value,unit,sme,trials,at_edge,note")
                .contains(
                        "S2,a,effect,C4,peak-latency,,p3,300,ms,0,24,false,",
                        "S2,a,effect,C4,peak-latency,,rise,230,ms,0,24,true,",
                        "S2,a,effect,C4,latency,,rise,,ms,,24,,no negative area");
        assertThat(results.where(Table.MEASURES, "window", "plain"))
                .hasSize(3 * (3 * 6 + 4))
                .allMatch(row -> row.text(MEASURE).equals("amplitude"));
    }

    @Test
    void aMeanNeedsMoreThanHalfOfItsChannelsAndSaysWhichItLacks() {
        assertThat(measure("S2", "most", "p3", "amplitude").number(VALUE))
                .isCloseTo(3 * 7 * UNIT_MEAN, within(QUANTUM));
        assertThat(measure("S3", "most", "p3", "amplitude").number(VALUE))
                .isCloseTo(2.5 * 10 * UNIT_MEAN, within(QUANTUM));
        assertThat(measure("S3", "most", "p3", "amplitude").text(NOTE)).isEqualTo("without P4");
        assertThat(results.where(Table.MEASURES, "subject", "S3"))
                .extracting(row -> row.text(SIGNAL))
                .containsOnly("most", "C3", "C4", "P3");
        assertThat(run.out() + run.err())
                .contains(
                        "the signal most is the mean of only 2 of its 3 channels",
                        "the signal parietal is not measured, since P4 is bad and was not interpolated",
                        "Some people lack the signals parietal, P4");
    }

    @Test
    void aPersonWithTwoSessionsCountsOnce() {
        // The effects are 4, 7 and 10 µV high, and Student's t for two degrees of freedom is 4.303.
        Row mean = results.where(
                        Table.MEASURE_MEANS,
                        "condition",
                        "effect",
                        "signal",
                        "C3",
                        "window",
                        "p3",
                        "measure",
                        "amplitude")
                .get(0);
        Row wave = results.where(Table.SIGNAL_GRAND_AVERAGES, "condition", "effect", "signal", "C3")
                .get(0);

        assertThat(mean.integer(PEOPLE)).isEqualTo(3);
        assertThat(mean.number(MEAN)).isCloseTo(7 * UNIT_MEAN, within(QUANTUM));
        assertThat(mean.number(CI_HIGH)).isCloseTo((7 + 4.303 * Math.sqrt(3)) * UNIT_MEAN, within(QUANTUM));
        assertThat(mean.number(RMS_SME))
                .isCloseTo(UNIT_MEAN * Math.sqrt(2.0 / (TRIALS_EACH - 1) * (0.5 + 1 + 1) / 3), within(1e-3));
        assertThat(wave.doubles(SAMPLES)[50]).isCloseTo(7, within(QUANTUM));
        assertThat(wave.doubles(STANDARD_ERROR)[50]).isCloseTo(Math.sqrt(3), within(QUANTUM));
    }

    @Test
    void theReportShowsThemAndNoOtherAnalysisRuns() throws IOException {
        assertThat(results.computed())
                .containsOnlyKeys(
                        "epochs", "erp-measures", "grand-averages", "measures", "measure-tests", "questions", "report");
        assertThat(new Results(folder.resolve("out")).report())
                .contains("Grand averages of 3 people", "3.33 (-0.22 to 6.88)", "target minus standard");
    }

    @Test
    void aSessionsBootstrapDependsOnNeitherOtherPeopleNorOtherSignals() {
        Cli.run(
                        study,
                        folder.resolve("alone"),
                        "--set",
                        "recordings.skip=[S1, S3]",
                        "--set",
                        "signals={ channels = [P3], most = off }")
                .exits(0);
        Object[] cell = {"subject", "S2", "signal", "P3"};

        assertThat(new Results(folder.resolve("alone")).where(Table.MEASURES, cell))
                .isNotEmpty()
                .hasToString(results.where(Table.MEASURES, cell).toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            erp-measures.windows.late=[500 ms, 700 ms]        | windows.late: 0.5 to 0.7 s lies outside the epoch
            erp-measures.baseline=[-300 ms, 0 ms]             | baseline: -0.3 to 0 s lies outside the epoch
            erp-measures.windows.p3.polarity=up               | Write one of: positive, negative
            erp-measures.windows={p3=off, rise=off, plain=off} | windows: there is none
            erp-measures.differences.effect=[target, standrd] | there is no condition standrd. Use one of: standard, target
            erp-measures.differences.effect=[target]          | two different conditions are needed
            erp-measures.differences.target=[target, standard] | would be taken for a condition
            signals.channels=[C3, Pz]                         | there is no channel Pz. Use one of: C3, C4, P3, P4
            signals.most.channels=[C3, C44]                   | there is no channel C44
            signals.most.channels=[C3, c3]                    | are the same channel
            signals.chanels=[C3]                              | neither the key channels nor a named signal
            signals.c3.channels=[C3, C4]                      | two signals would have the name c3
            signals={channels=off, most=off, parietal=off}    | there is none to measure
            """)
    void checkSaysWhatIsWrong(String setting, String message) {
        assertThat(Cli.call("check", study, "--set", setting).exits(2).err()).contains(message);
    }

    @Test
    void anInterpolatedChannelIsMeasuredAndSaysSo(@TempDir Path own) throws IOException {
        Cli.call("simulate", "mu", "--subjects", 1, "--trials", 10, "--channels", 19, "--output", own)
                .exits(0);
        Path file = Files.writeString(own.resolve("own.conf"), """
                input = recordings
                recordings.pattern = "{subject}.edf"
                conditions.left = [left]
                channels.bad = [C3]
                filter.band = [1 Hz, 30 Hz]
                epochs { window = [-200 ms, 600 ms], reject = off }
                erp-measures.windows.early = [100 ms, 200 ms]
                """);
        Cli.run(file, own.resolve("out")).exits(0);

        assertThat(new Results(own.resolve("out")).rows(Table.MEASURES))
                .hasSize(19)
                .filteredOn(row -> row.has(NOTE))
                .extracting(row -> row.text(SIGNAL) + ": " + row.text(NOTE))
                .containsExactly("C3: C3 interpolated");
    }

    @Test
    @Tag("slow")
    void storedAveragesGiveThePublishedGrandAveragesOfEachGroup(@TempDir Path own) throws IOException {
        Path file = Files.writeString(own.resolve("study.conf"), """
                recordings {
                  pattern = "{group:ad=adults|ch=children}-{condition:sta=standard|nov=novel}.set"
                  subject-per-epoch = "{subject}-*"
                }
                conditions { standard = [1], novel = [3] }
                filter.band = off
                epochs { window = [-200 ms, 800 ms], reference = recorded, reject = off }
                signals.channels = [Cz]
                erp-measures { baseline = off, windows.p2 = [211.5 ms, 212.5 ms] }
                """);
        Cli.run(file, own.resolve("out"), "--input", SharedData.path("data/auditory-erp"))
                .exits(0);
        Results stored = new Results(own.resolve("out"));

        assertThat(stored.where(Table.MEASURE_MEANS, "group", "adults", "condition", "novel")
                        .get(0)
                        .number(MEAN))
                .isCloseTo(6.93, within(0.01));
        double[] children = stored.where(Table.SIGNAL_GRAND_AVERAGES, "group", "children", "condition", "novel")
                .get(0)
                .doubles(SAMPLES);
        assertThat(children[Descriptive.largest(children)]).isCloseTo(11.22, within(0.01));
        assertThat(stored.rows(Table.MEASURES)).hasSize(2 * 64).noneMatch(row -> row.has(SME));
        assertThat(stored.where(Table.MEASURES, "subject", "01", "condition", "standard")
                        .get(0)
                        .integer(TRIALS))
                .isEqualTo(437);
    }
}
