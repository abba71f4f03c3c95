package dev.rolandic.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import dev.rolandic.GeneratedPage;
import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.components.MuSettings;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Step;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.StudyText;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
    private static final String BASE = """
            input = raw, mu {}
            recordings.pattern = "{subject}.edf"
            conditions { go = [007, "S  1"], stop = T2 }
            """;

    @TempDir
    Path folder;

    private Study read(byte[] content, String... assignments) throws IOException {
        Path file = Files.write(folder.resolve("study.conf"), content);
        Study study =
                Analyses.readStudy(Location.of(file.toString()), new Study.Overrides(null, null, List.of(assignments)));
        new Plan(new Cohort(study, List.of(), Analyses.ALL), Analyses.ALL, Optional.empty());
        study.settings().requireNoProblems();
        return study;
    }

    private Study read(String more, String... assignments) throws IOException {
        return read((BASE + more).getBytes(UTF_8), assignments);
    }

    @Test
    void unitsAreConvertedCodesStayTextAndPathsStartAtTheFile() throws IOException {
        Study study = read("epochs { window = [-3000 ms, 4s], reject = 0.15 mV }\nmu.residual-variance = 15%");
        assertThat(Cleaning.of(study).windowSeconds()).isEqualTo(new Range(-3, 4));
        assertThat(Cleaning.of(study).rejection().limitMicrovolts()).isEqualTo(150);
        assertThat(MuSettings.of(study).criteria().residualVariance()).isEqualTo(0.15);
        assertThat(Cleaning.of(study).conditionOf("007")).contains("go");
        assertThat(Cleaning.of(study).conditionOf("7")).isEmpty();
        assertThat(Cleaning.of(study).conditionOf(" S 1")).contains("go");
        assertThat(study.input().path()).isEqualTo(folder.resolve("raw").toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void aFileSavedOnWindowsReadsTheSame(String encoding) throws IOException {
        String text = (encoding.startsWith("UTF") ? "\uFEFF" : "")
                + (BASE + "epochs.reject = 150\u00A0µV\n").replace("\n", "\r\n");
        assertThat(Cleaning.of(read(text.getBytes(Charset.forName(encoding)))))
                .isEqualTo(Cleaning.of(read("epochs.reject = 150 uV")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            filter.bnad = [3 Hz, 30 Hz]          | line 4: filter.bnad is not a setting. Did you mean filter.band?
            reject = 100 uV                      | Did you mean epochs.reject?
            filter = 3 Hz                        | filter is a section
            epochs.reject = 100                  | line 4: epochs.reject: "100" has no unit. Write 100 uV
            epochs.reject = 100 Hz               | has the wrong unit
            epochs.reject = null                 | a single value is needed
            filter.band = [34 Hz, 3 Hz]          | Put the lower value first
            filter.band = [0,5 Hz, 34 Hz]        | decimal points, not commas
            mu.residual-variance = 0.3           | a percentage
            ersp.baseline = [-5 s, -4 s]         | lies outside the epoch, -3 to 4 s. Move it inside, or widen epochs.window
            ersp.baseline = [-3 s, -2.6 s]       | the longest wavelet trims 0.56 s
            statistics.windows.late = [3 s, 4 s] | statistics.windows.late: 3 to 4 s does not lie on the ERSP's time points
            filter.band = [3 Hz, 20 Hz]          | mu.beta-band: 17 to 30 Hz does not lie on the spectra's frequencies
            ersp.baseline = [3 s, 3.8 s]         | line 4: ersp.baseline: no time is left to test after the baseline's end at 3.8 s
            epochs.window = [-3 s, 0.5 s]        | line 4: epochs.window: no time is left to test after the event
            filter.band = [0.1 Hz, 2 Hz]         | line 4: filter.band: the ERSP takes its part within 3 to 40 Hz
            filter.band = [0.1 Hz, 4 Hz]         | line 4: filter.band: the spectra take its part within 3 to 40 Hz
            filter.band = [3 Hz, 25 Hz]          | widen filter.band, which ersp.band follows
            conditions.again = [T2]              | the code T2 belongs to stop too
            conditions.baseline = [T0]           | Choose another
            recordings.pattern = "{run}.edf"     | it has no {subject}
            recordings.pattern = "../{subject}"  | leaves the input folder
            recordings.pattern = {subject}.edf   | straight double quotes
            input = "C:\\data"                   | write paths with /
            include "gone.conf"                  | gone.conf: there is no such study file
            include "study.conf"                 | includes itself
            include url("http://127.0.0.1:9/x")  | only files can be included
            """)
    void aMistakeSaysWhereItIsAndWhatToChange(String line, String message) {
        assertThatThrownBy(() -> read(line))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(".conf", message);
    }

    @Test
    void conditionsShareABaselineOnlyWithThoseTheyAreComparedWith() throws IOException {
        String more = "conditions { a = A, b = B, c = C, d = D }\n";
        assertThat(ErspSettings.baselines(read(more)).get("a")).containsExactly("a", "b", "c", "d", "go", "stop");
        assertThat(ErspSettings.baselines(
                        read(more + "statistics.designs { one = [a, b], two = [b, c], three = [go, stop] }")))
                .containsEntry("c", List.of("a", "b", "c"))
                .containsEntry("go", List.of("go", "stop"))
                .containsEntry("d", List.of("d"));
        assertThat(ErspSettings.baselines(read("ersp.shared-baseline = false"))).containsEntry("go", List.of("go"));
    }

    @Test
    void theCommandLineWinsAndIsNamedInErrors() throws IOException {
        assertThat(ErspSettings.of(read("ersp.cycles = [4, 9]", "ersp.cycles=[3, 12]"))
                        .wavelets()
                        .cycles())
                .isEqualTo(new Range(3, 12));
        assertThat(read("", "recordings.pattern={subject}/a.edf").recordings().pattern())
                .hasToString("{subject}/a.edf");
        assertThatThrownBy(() -> read("", "ica.tolerence=1e-4"))
                .hasMessage("--set: ica.tolerence is not a setting. Did you mean ica.tolerance?");
    }

    @Test
    void theSavedSettingsGiveTheSameStudy() throws IOException {
        Study study = read(
                "name = \"a \\\"b\\\" ${c} // d\"\nconditions.\"1.5 <é>\" = [true, \"null\"]\nstatistics.bands { theta = [4 Hz, 7 Hz], beta = off }\nemg {}\nindividuals {}\nconnectivity {}\nica.beside-eeg = emg\n"
                        + "filter.band = [3 Hz, 34 Hz]\nsignals { z.channels = [O1, O2], channels = [Cz], a.channels = Pz }\nerp-measures.windows.p3 = [0.3 s, 0.5 s]");
        Path file = Files.writeString(
                folder.resolve("study.conf"),
                study.text(Set.of(
                        "fnirs", "glm", "clean", "power", "time-frequency", "coupling", "single-trials", "combat")));
        Study saved = Analyses.readStudy(Location.of(file.toString()), new Study.Overrides(null, null, List.of()));
        assertThat(saved)
                .usingRecursiveComparison()
                .ignoringFields("settings", "recordings.pattern", "modality")
                .isEqualTo(study);
        assertThat(fingerprints(saved)).isEqualTo(fingerprints(study));
        assertThat(ErspSettings.statistics(study).bandsHz()).containsOnlyKeys("alpha", "theta");
    }

    @Test
    void everySettingIsReadAndDocumented() throws IOException {
        StringBuilder page = new StringBuilder(
                Files.readString(SharedData.PROJECT.resolve("jobs/src/test/resources/settings-introduction.md")));
        List<String> keys = new ArrayList<>();
        Settings settings = read("").settings();
        document(settings, settings.defaults().root(), "", page, keys);
        assertThat(settings.used()).containsExactlyInAnyOrderElementsOf(keys);
        GeneratedPage.assertCurrent("settings.md", page.toString());
    }

    private static void document(
            Settings settings, ConfigObject section, String prefix, StringBuilder page, List<String> keys) {
        for (String name : Settings.inOrder(section)) {
            ConfigValue value = section.get(name);
            String meaning = String.join("", value.origin().comments()).strip();
            assertThat(meaning).as(prefix + name).isNotEmpty();
            if (value instanceof ConfigObject inner && !settings.isOpen(prefix + name)) {
                if (prefix.isEmpty()) {
                    page.append("\n## " + name + "\n\n" + meaning + "\n"
                            + (inner.isEmpty() ? "" : "\n| setting | default | meaning |\n| --- | --- | --- |\n"));
                }
                document(settings, inner, prefix + name + ".", page, keys);
            } else {
                if (prefix.isEmpty() && page.indexOf("\n## ") >= 0) {
                    page.append("\n## " + name + "\n\n| setting | default | meaning |\n| --- | --- | --- |\n");
                }
                keys.add(prefix + name);
                page.append(GeneratedPage.row("`" + prefix + name + "`", "`" + show(value) + "`", meaning));
            }
        }
    }

    private static String show(ConfigValue value) {
        return value instanceof ConfigObject open
                ? Settings.inOrder(open).stream()
                        .map(name -> name + " = " + StudyText.show(open.get(name)))
                        .collect(Collectors.joining(", ", "{", "}"))
                : StudyText.show(value);
    }

    /** Of every step's settings, whether or not the study asks for it. */
    private static List<String> fingerprints(Study study) {
        Cohort cohort = new Cohort(study, List.of(), Analyses.ALL);
        Participant anyone = new Participant("S1", Optional.empty(), Map.of(), List.of());
        return Analyses.ALL.stream()
                .flatMap(analysis -> Stream.<Step>concat(
                        analysis.sessionSteps(cohort, anyone).stream(), analysis.groupSteps(cohort).stream()))
                .map(step -> step.fingerprint(List.of()))
                .toList();
    }
}
