package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.InputException;
import dev.rolandic.SharedData;
import dev.rolandic.Text;
import dev.rolandic.analysis.Analyses;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Made-up trials in a real recording. */
@Tag("slow")
class SingleTrialsTest {
    private static final String MODEL = "~ stuttered + voice_latency + trial";
    private static final String STUTTERED = "stuttered: yes − no";
    private static final String EVENTS = IntStream.range(0, 56)
            .mapToObj(i -> {
                boolean stuttered = i * 7 % 11 < 5;
                return (3 + 2 * i) + (i % 2 == 0 ? "\tread\t" : "\tname\t") + (stuttered ? "yes\t" : "no\t")
                        + (i % 9 == 4 ? "n/a" : Text.fixed((stuttered ? 0.6 : 0.5) + i * 13 % 17 / 100.0, 2)) + "\n";
            })
            .collect(Collectors.joining("", "onset\ttrial_type\tstuttered\tvoice_latency\n", ""));

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    static Plan plan(Path file) {
        Study study = Analyses.readStudy(Location.of(file.toString()), new Study.Overrides(null, null, List.of()));
        Plan plan = Preparation.plan(study, Analyses.ALL, Optional.empty());
        study.settings().requireNoProblems();
        return plan;
    }

    static SessionData compute(Plan plan, Participant person, List<String> warnings) {
        return SessionData.computed(
                plan.sessionSteps(person).stream()
                        .filter(step -> plan.running().contains(step.name()))
                        .toList(),
                person.files(),
                warnings::add);
    }

    /** One person for each events table. */
    private Plan plan(String model, String... events) throws IOException {
        Path input = Files.createDirectories(
                Files.createTempDirectory(folder, "study").resolve("in"));
        for (int i = 0; i < events.length; i++) {
            Files.createSymbolicLink(input.resolve(i + ".edf"), SharedData.path("data/motor-eeg/S001/S001R03.edf"));
            Files.writeString(input.resolve(i + ".tsv"), events[i]);
        }
        return plan(Files.writeString(input.resolveSibling("study.conf"), """
                input = in
                recordings { pattern = "{subject}.edf", events = "{subject}.tsv" }
                conditions { read = [read], name = [name] }
                channels { deviation = off, correlation = off }
                filter.band = off
                epochs { window = [-1 s, 1.5 s], reference = recorded, reject = off }
                signals.channels = [C3]
                erp-measures.windows.late = [300 ms, 500 ms]
                ersp { band = [15 Hz, 25 Hz], baseline = [-0.5 s, -0.2 s] }
                time-frequency.bands { alpha = off, beta = [15 Hz, 25 Hz] }
                statistics.windows.task = [0.25 s, 0.75 s]
                single-trials.model = "%s"
                """.formatted(model)));
    }

    private SessionData session(Plan plan, int person) {
        return compute(plan, plan.cohort().analysed().get(person), warnings);
    }

    private static Row find(SessionData data, Table table, String contrast, String unit) {
        return data.rows(table).stream()
                .filter(row ->
                        row.text(CONDITION).equals(contrast) && row.text(UNIT).equals(unit))
                .findFirst()
                .orElseThrow();
    }

    private static void assertBeta(Row row, double value, double error, double shareOfError) {
        assertThat(row.number(VALUE)).isCloseTo(value, within(shareOfError * error));
        assertThat(row.number(SME)).isCloseTo(error, within(shareOfError * error));
    }

    /** MNE-Python 1.13's linear_regression, and statsmodels on its tfr_array_morlet, whose wavelets are cut later. */
    @Test
    void voltageAndPowerMatchMnePython() throws IOException {
        SessionData data = session(plan(MODEL, EVENTS), 0);
        Table table = Table.TRIAL_MEASURES;
        assertBeta(find(data, table, STUTTERED, "µV"), 15.400062, 17.929536, 1e-5);
        assertBeta(find(data, table, "voice_latency", "µV per unit of voice_latency"), -191.4589, 128.62712, 1e-5);
        assertBeta(find(data, table, "trial", "µV per unit of trial"), 0.0931064, 0.3857542, 1e-5);
        assertBeta(find(data, table, STUTTERED, "dB"), 0.38356, 0.69708, 0.02);
        assertBeta(find(data, table, "voice_latency", "dB per unit of voice_latency"), -5.65399, 5.00088, 0.02);
        assertBeta(find(data, table, "trial", "dB per unit of trial"), 0.051775, 0.014998, 0.02);
        assertThat(data.rows(table)).hasSize(6).allSatisfy(row -> {
            assertThat(row.integer(TRIALS)).isEqualTo(50);
            assertThat(row.text(NOTE)).isEqualTo("6 trials with n/a left out");
        });

        Row wave = find(data, Table.TRIAL_MAPS, STUTTERED, "µV");
        assertThat(wave.has(FREQUENCIES_HZ)).isFalse();
        assertThat(wave.doubles(VALUES)[point(wave, 0.25)]).isCloseTo(35.143107, within(1e-3));
        Row map = find(data, Table.TRIAL_MAPS, "trial", "dB per unit of trial");
        int times = map.doubles(VALUES).length / map.doubles(FREQUENCIES_HZ).length;
        assertThat(map.doubles(FREQUENCIES_HZ)[5]).isEqualTo(20);
        assertThat(map.doubles(VALUES)[5 * times + point(map, 0.5)]).isCloseTo(0.063738, within(1e-3));
    }

    private static int point(Row map, double seconds) {
        return (int) Math.round((seconds - map.number(START_S)) / map.number(STEP_S));
    }

    @Test
    void untidyTablesGiveTheTidyOnesResult() throws IOException {
        Plan plan = plan(
                MODEL,
                EVENTS,
                EVENTS.replace("yes", "TRUE").replace("\tno\t", "\tFalse\t").replace("n/a", ""),
                "Session 1\r\n" + EVENTS.replace("\t", ";").replace('.', ',').replace("voice_latency", "Voice Latency"),
                EVENTS.replace("yes", "1.0").replace("\tno\t", "\t0\t") + "3\tcough\t1\t9\n3\tread\t1\t0.6\n");
        String tidy = session(plan, 0).rows(Table.TRIAL_MEASURES).toString();
        assertThat(tidy).contains("15.400");
        for (int person = 1; person < 4; person++) {
            assertThat(session(plan, person).rows(Table.TRIAL_MEASURES)).hasToString(tidy);
        }
    }

    @Test
    void aSlipFailsItsOwnSessionAndNamesTheLine() throws IOException {
        Plan plan = plan(MODEL, EVENTS, EVENTS.replaceFirst("0\\.60", "0.6 s"), EVENTS + "3\tread\tno\t0.6\n");
        assertThat(plan.study().settings().warnings()).anyMatch(warning -> warning.contains("1.tsv, line 2"));
        assertThat(find(session(plan, 0), Table.TRIAL_MEASURES, STUTTERED, "µV").number(VALUE))
                .isCloseTo(15.4, within(0.001));
        assertThatThrownBy(() -> session(plan, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("1.tsv, line 2", "is not a number");
        assertThatThrownBy(() -> session(plan, 2)).hasMessageContainingAll("2.tsv, line 58", "the same onset");
    }

    @Test
    void someoneWithoutTheReferenceLevelGetsNoOtherInItsPlace() throws IOException {
        String blocks = EVENTS.replace("yes", "block");
        Plan plan = plan("~ stuttered", blocks, blocks.replace("\tno\t", "\trepetition\t"));
        assertThat(find(session(plan, 0), Table.TRIAL_MEASURES, "stuttered: block − no", "dB")
                        .has(VALUE))
                .isTrue();
        SessionData data = session(plan, 1);
        assertThat(data.rows(Table.TRIAL_MEASURES)).hasSize(4).noneMatch(row -> row.has(VALUE));
        assertThat(data.rows(Table.TRIAL_MAPS)).isEmpty();
        assertThat(warnings).anyMatch(warning -> warning.contains("\"stuttered: block − no\" is left out"));
    }

    @Test
    void aModelThatTheTablesCannotBearIsRefused() {
        assertThatThrownBy(() -> plan("~ stutered", EVENTS))
                .hasMessageContainingAll("no column stutered", "stuttered, voice_latency, condition, trial");
        assertThatThrownBy(() -> plan(MODEL, EVENTS.replace("\tno\t", "\t\t"))).hasMessageContaining("holds only yes");
        assertThatThrownBy(() -> plan(MODEL, EVENTS.replaceAll("(\\.\\d\\d)", "$1 s")))
                .hasMessageContaining("plain numbers with no unit");
        assertThatThrownBy(() -> plan("~ response_time", EVENTS)).hasMessageContaining("responses.correct");
        assertThatThrownBy(() -> plan("", EVENTS)).hasMessageContaining("no terms");
    }
}
