package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rolandic.SharedData;
import dev.rolandic.Signals;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Event;
import dev.rolandic.simulate.EdfWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class RestStudyTest {
    private static final Path CONF = SharedData.PROJECT.resolve("conf/arithmetic-rest.conf");

    @TempDir
    Path folder;

    private static double value(
            Results results, String subject, String condition, String signal, String measure, String band) {
        return results
                .where(Table.MEASURES, "subject", subject, "condition", condition, "signal", signal, "measure", measure)
                .stream()
                .filter(row -> band.equals(Objects.toString(row.value(BAND), "")))
                .findFirst()
                .orElseThrow()
                .number(VALUE);
    }

    /** With the tolerances that the reference states. */
    private static void assertMatches(Results results, String reference, Map<String, String> conditions) {
        SharedData.json("reference/" + reference)
                .get("subjects")
                .propertyStream()
                .forEach(person -> conditions.forEach((theirs, ours) -> {
                    JsonNode own = person.getValue().get(theirs);
                    own.get("band_db")
                            .propertyStream()
                            .forEach(channel -> channel.getValue()
                                    .propertyStream()
                                    .forEach(band -> assertThat(value(
                                                    results,
                                                    person.getKey(),
                                                    ours,
                                                    channel.getKey(),
                                                    "power",
                                                    band.getKey()))
                                            .isCloseTo(band.getValue().asDouble(), within(0.05))));
                    Stream.of("exponent", "offset")
                            .forEach(measure -> assertThat(
                                            value(results, person.getKey(), ours, "occipital", measure, ""))
                                    .isCloseTo(own.get(measure).asDouble(), within(0.05)));
                    assertThat(value(results, person.getKey(), ours, "occipital", "local-peak-frequency", "alpha"))
                            .isEqualTo(own.get("peak_alpha_hz").asDouble());
                }));
    }

    @Test
    void theArithmeticStudyMatchesMneAndSpecparamWithoutIca() throws IOException {
        Cli.run(CONF, folder, "--input", SharedData.path("data/arithmetic-rest"))
                .exits(0);
        Results results = new Results(folder);
        assertMatches(results, "arithmetic-rest.json", Map.of("rest", "rest", "count", "counting"));
        assertThat(results.computed()).doesNotContainKey("ica");
        JsonNode group = SharedData.json("reference/arithmetic-rest.json").get("group");
        List<Row> tests = results.where(Table.MEASURE_TESTS, "signal", "Pz", "measure", "power", "band", "alpha");
        Function<String, Double> t = contrast -> tests.stream()
                .filter(row -> row.text(CONTRAST).equals(contrast))
                .findFirst()
                .orElseThrow()
                .number(T);
        assertThat(-t.apply("rest − counting"))
                .isCloseTo(group.at("/count_minus_rest/Pz alpha dB/t").asDouble(), within(0.01));
        assertThat(-t.apply("1 − 0: × (rest − counting)"))
                .isCloseTo(group.at("/Pz_alpha_change/welch_t").asDouble(), within(0.01));
        assertThat(tests).noneMatch(row -> row.text(TEST).equals("baseline"));
    }

    @Test
    void eyesOpenAndClosedMatchToo() throws IOException {
        Path study = Files.writeString(folder.resolve("study.conf"), """
                recordings.pattern = "{subject}R{condition:01=eyes-open|02=eyes-closed}.edf"
                rest { segment = 2 s, span = [0 s, 60 s] }
                channels { deviation = off, correlation = off }
                filter.band = off
                epochs { reference = recorded, reject = off }
                signals.occipital { channels = [O1, O2], average = power }
                power { taper = hann, fit.band = [2 Hz, 30 Hz] }
                """);
        Cli.run(study, folder.resolve("out"), "--input", SharedData.path("data/eyes-one-person"))
                .exits(0);
        assertMatches(
                new Results(folder.resolve("out")),
                "eyes-one-person.json",
                Map.of("open", "eyes-open", "closed", "eyes-closed"));
    }

    /**
     * Two sites with other caps, rates and gains. A sine of 10 Hz has 10 µV for the 20 s of one event's duration, and 20 µV
     * from another event to the end. C4 lags C3 by a quarter of its cycle.
     */
    @Test
    void statesAreTheSpansOfEventsAndSitesAreMatchedByNameAndHarmonised() throws IOException {
        Random random = new Random(1);
        for (int person = 0; person < 8; person++) {
            boolean first = person < 4;
            int rateHz = first ? 100 : 128;
            double gain = (first ? 1 : 2) * (1 + 0.01 * person);
            List<String> cap = first ? List.of("C3", "C4", "Pz") : List.of("c4..", "EEG C3");
            float[][] signals = cap.stream()
                    .map(label -> Signals.of(
                            60 * rateHz,
                            t -> gain
                                    * (random.nextGaussian()
                                            + (t < 5 * rateHz ? 90 : t < 25 * rateHz ? 10 : t < 30 * rateHz ? 90 : 20)
                                                    * Math.sin(2 * Math.PI * 10 * t / rateHz
                                                            - (label.contains("4") ? Math.PI / 2 : 0)))))
                    .toArray(float[][]::new);
            Files.write(
                    Files.createDirectories(folder.resolve(first ? "raw/a" : "raw/b"))
                            .resolve("S" + person + ".edf"),
                    EdfWriter.write(cap, signals, rateHz, List.of(new Event(5, 20, "EO"), new Event(30, 0, "EC"))));
        }
        Path study = Files.writeString(folder.resolve("study.conf"), """
                input = raw
                recordings.pattern = "{site}/{subject}.edf"
                conditions { open = [EO], closed = [EC] }
                rest.segment = 2 s
                filter.band = off
                epochs { reference = recorded, reject = off }
                power { taper = multitaper, fit.band = off, bands { delta = off, theta = off, beta = off } }
                coupling { measures = [coherence, imaginary-coherence, wpli, envelope-correlation], among = [C3, C4] }
                combat {}
                """);
        Cli run = Cli.run(study, folder.resolve("out")).exits(0);
        Results results = new Results(folder.resolve("out"));
        assertThat(results.where(Table.TRIAL_COUNTS, "subject", "S0"))
                .extracting(row -> row.text(CONDITION), row -> row.integer(TRIALS))
                .containsExactly(tuple("open", 19), tuple("closed", 29));
        assertThat(value(results, "S0", "open", "C3", "power", "alpha"))
                .isCloseTo(10 * Math.log10(10 * 10 / 2.0), within(0.1));
        assertThat(value(results, "S0", "closed", "C3", "power", "alpha"))
                .isCloseTo(10 * Math.log10(20 * 20 / 2.0), within(0.1));
        assertThat(results.where(Table.MEASURES, "signal", "C3~C4", "measure", "wpli"))
                .hasSize(16)
                .allMatch(row -> row.integer(TRIALS) == 10 && row.number(VALUE) > 0.4);
        assertThat(run.err()).contains("Some people lack the signals Pz");
        List<Row> harmonised =
                results.where(Table.HARMONISED_MEASURES, "signal", "C3", "measure", "power", "condition", "open");
        Function<Field.OfNumber, Double> gap = column -> harmonised.stream()
                .mapToDouble(row -> (row.text(SITE).equals("b") ? 0.25 : -0.25) * row.number(column))
                .sum();
        assertThat(gap.apply(VALUE)).isGreaterThan(6);
        assertThat(gap.apply(HARMONISED_VALUE)).isCloseTo(0, within(0.3));
    }

    @Test
    void aReferenceChannelGetsNoMeasureAndAPersonWithoutOnePeakStaysInTheOtherCondition() {
        Cli.run(
                        CONF,
                        folder,
                        "--input",
                        SharedData.path("data/arithmetic-rest"),
                        "--set",
                        "epochs.reference=[Cz]",
                        "--set",
                        "coupling.among=[Cz, Fz, Pz]")
                .exits(0);
        Results results = new Results(folder);
        assertThat(results.rows(Table.MEASURES))
                .extracting(row -> row.text(SIGNAL))
                .contains("Fz~Pz")
                .noneMatch(signal -> signal.contains("Cz"));
        assertThat(results.where(
                        Table.MEASURE_TESTS, "measure", "peak-frequency", "test", "group", "condition", "rest"))
                .isNotEmpty()
                .allSatisfy(test -> assertThat(results.where(
                                Table.MEASURES,
                                "measure",
                                "peak-frequency",
                                "signal",
                                test.text(SIGNAL),
                                "condition",
                                "rest"))
                        .filteredOn(row -> row.has(VALUE))
                        .hasSize(test.integer(SUBJECTS)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            power.segment=4 s                                  | longer than the 2 s
            power.fit.band=[2 Hz, 3 Hz]                        | needs 8 frequencies
            coupling.among=[Pz, Pzz]                           | no channel Pzz
            time-frequency={}                                  | segments of rest lack
            mu={}                                              | segments of rest have no event
            signals.deep.source=[0 mm, 0 mm, 140 mm]           | inside the brain
            signals.theta.components=frontal                   | frontal-theta
            signals.motor={ area = 4, side = left }            | sources.atlas
            """)
    void checkNamesASettingThatCannotWork(String setting, String message) {
        assertThat(Cli.call(
                                "check",
                                CONF,
                                "--input",
                                SharedData.path("data/arithmetic-rest"),
                                "--output",
                                folder,
                                "--set",
                                setting)
                        .exits(2)
                        .err())
                .contains(message);
    }
}
