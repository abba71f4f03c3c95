package dev.rolandic.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.analysis.Analyses;
import dev.rolandic.cli.UntidyRecording;
import dev.rolandic.cohort.Study;
import dev.rolandic.cohort.Survey;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a changed setting, file or participant recomputes, judged by fingerprints alone. */
class PlanTest {
    private static final String STUDY = """
            input = raw
            recordings.pattern = "{subject}.edf"
            conditions { a = [7], b = [9] }
            statistics.covariates = [age]
            mu {}
            """;

    private static final List<String> GROUP_TESTS = List.of("statistics", "descriptives", "questions");
    private static final List<String> FROM_CLUSTERS =
            List.of("clusters", "mu", "statistics", "descriptives", "questions");

    @TempDir
    Path folder;

    private Map<String, String> before;

    @BeforeEach
    void recordTwoPeople() throws IOException {
        new UntidyRecording(1).save(folder.resolve("raw/S1.edf"));
        new UntidyRecording(2).save(folder.resolve("raw/S2.edf"));
        participants("S1\tpws\t30\tleft\nS2\tcontrol\t31\tright\n");
        before = fingerprints("");
    }

    private void participants(String rows) throws IOException {
        Files.writeString(folder.resolve("raw/participants.tsv"), "participant_id\tgroup\tage\thand\n" + rows);
    }

    private Plan plan(String text, String... until) throws IOException {
        Path file = Files.writeString(folder.resolve("study.conf"), text);
        return Preparation.plan(
                Analyses.readStudy(Location.of(file.toString()), new Study.Overrides(null, null, List.of())),
                Analyses.ALL,
                Stream.of(until).findFirst());
    }

    /** By "S1 ica" for a session's step, and by its name for a group step. */
    private Map<String, String> fingerprints(String settings) throws IOException {
        Plan plan = plan(STUDY + settings);
        try (Engine engine = new Engine(1, false, new PrintWriter(Writer.nullWriter()), false)) {
            Preparation prepared = Preparation.of(plan, engine, new Survey.Options(true, true));
            Map<String, String> fingerprints = new LinkedHashMap<>();
            prepared.jobs()
                    .forEach(job -> job.running()
                            .forEach(step -> fingerprints.put(
                                    job.session().subject() + " " + step.name(),
                                    job.fingerprint(step.writes().get(0)))));
            List<Outcome> everyone = prepared.jobs().stream()
                    .map(job -> Outcome.untried(job.session(), Outcome.Status.INCLUDED, ""))
                    .toList();
            GroupRun group = new GroupRun(
                    engine,
                    Lake.readOnly(plan.study().output()),
                    everyone,
                    plan.groupSteps(),
                    prepared::fingerprint,
                    new SummaryTables(plan.cohort().listed(), everyone).fingerprints());
            plan.groupSteps()
                    .forEach(step -> fingerprints.put(
                            step.name(), group.fingerprints().get(step.writes().get(0))));
            return fingerprints;
        }
    }

    private List<String> recomputed(String settings) throws IOException {
        return fingerprints(settings).entrySet().stream()
                .filter(step -> !step.getValue().equals(before.get(step.getKey())))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static List<String> allOf(String subject) {
        return Stream.concat(
                        Stream.of("epochs", "ica", "artefacts", "sources", "spectra", "ersp")
                                .map(step -> subject + " " + step),
                        FROM_CLUSTERS.stream())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ersp.cycles = [4, 20]     | S1 ersp, S2 ersp, statistics, descriptives, questions
            spectra.segment = 2 s     | S1 spectra, S2 spectra, clusters, mu, statistics, descriptives, questions
            mu.peak = 2 dB            | mu, statistics, descriptives, questions
            statistics.alpha = 0.01   | statistics, descriptives, questions
            seed = 2                  | clusters, mu, statistics, descriptives, questions
            """)
    void aSettingRecomputesItsStepAndThoseThatFollowFromIt(String setting, String steps) throws IOException {
        assertThat(recomputed(setting)).containsExactly(steps.split(", ", -1));
    }

    @Test
    void limitsCriteriaNamesAndAnotherSpellingOfAValueRecomputeNothing() throws IOException {
        assertThat(recomputed(
                        "limits.subject-time = 1 h\ninclusion.min-epochs = 3\nname = Other\nepochs.reject = 0.2 mV"))
                .isEmpty();
    }

    @Test
    void onePersonsFileOrBadChannelRecomputesNobodyElse() throws IOException {
        assertThat(recomputed("channels.bad-in.S1 = [Cz]")).isEqualTo(allOf("S1"));
        new UntidyRecording(3).save(folder.resolve("raw/S2.edf"));
        assertThat(recomputed("")).isEqualTo(allOf("S2"));
    }

    @Test
    void aNewParticipantRecomputesOnlyTheirOwnStepsAndTheGroups() throws IOException {
        new UntidyRecording(3).save(folder.resolve("raw/S3.edf"));
        assertThat(recomputed("")).isEqualTo(allOf("S3"));
    }

    @Test
    void aCorrectedColumnRecomputesOnlyWhatReadsIt() throws IOException {
        participants("S1\tpws\t30\tright\nS2\tcontrol\t31\tright\n");
        assertThat(recomputed("")).containsExactly("descriptives");
        participants("S1\tpws\t40\tleft\nS2\tcontrol\t31\tright\n");
        assertThat(recomputed("")).isEqualTo(GROUP_TESTS);
    }

    @Test
    void aSectionAsksForItsStepAndForWhatThatReads() throws IOException {
        String base = "input = raw\nrecordings.pattern = \"{subject}.edf\"\nconditions.a = 7\n";
        assertThat(plan(base + "spectra {}").running()).containsExactly("epochs", "ica", "spectra", "report");
        assertThat(plan(base + "spectra {}", "ica").running()).containsExactly("epochs", "ica");
        assertThat(plan(base + "erp {}\nstatistics {}\nsources {}").running())
                .containsExactly("epochs", "averages", "erp", "questions", "report");
        assertThat(plan(base + "profiles {}").running())
                .containsExactly("envelopes", "electrodes", "profiles", "report");
        assertThatThrownBy(() -> plan(base, "ica")).hasMessageContaining("Use one of: epochs, report");
    }
}
