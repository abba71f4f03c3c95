package dev.rolandic.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.rolandic.analysis.Analyses;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CohortTest {
    @TempDir
    Path folder;

    private List<Participant> find(String pattern, String... files) throws IOException {
        for (String file : files) {
            Files.createDirectories(folder.resolve("raw").resolve(file).getParent());
            Files.createFile(folder.resolve("raw").resolve(file));
        }
        Path file = Files.writeString(
                folder.resolve("study.conf"), "input = raw\nrecordings.pattern = \"" + pattern + "\"");
        Study study = Analyses.readStudy(Location.of(file.toString()), new Study.Overrides(null, null, List.of()));
        List<Participant> cohort = Cohort.find(study, Analyses.ALL).listed();
        study.settings().requireNoProblems();
        return cohort;
    }

    @Test
    void runsAreGatheredInNumericalOrderAndARepeatedNameMustAgree() throws IOException {
        List<Participant> cohort = find(
                "{subject}/{subject}R{run}.edf",
                "007/007R10.edf",
                "007/007R2.EDF",
                "007/008R1.edf",
                "007/._007R3.edf",
                "007/007R2.edf.event");
        assertThat(cohort).extracting(Participant::subject).containsExactly("007");
        assertThat(cohort.get(0).files()).extracting(RawFile::path).containsExactly("007/007R2.EDF", "007/007R10.edf");
    }

    @Test
    void sessionsAreSeparateAndListedValuesFilter() throws IOException {
        assertThat(find(
                        "{group}/{subject} (v{session})_{run:a|b}.edf",
                        "pws/x (v1)_a.edf",
                        "pws/x (v2)_b.edf",
                        "pws/x (v3)_c.edf"))
                .extracting(
                        Participant::subject,
                        p -> p.session().orElseThrow(),
                        p -> p.attributes().get("group"))
                .containsExactly(tuple("x", "1", "pws"), tuple("x", "2", "pws"));
    }

    @Test
    void idsThatDifferOnlyInCaseAreRefused() {
        assertThatThrownBy(() -> find("{subject}_{run}.edf", "S1_1.edf", "s1_2.edf"))
                .hasMessageContaining("differ only in case");
    }

    @Test
    void anIdUsedByTwoSitesIsRefused() {
        assertThatThrownBy(() -> find("{site}/{subject}.edf", "a/S1.edf", "b/S1.edf"))
                .hasMessageContainingAll("a/S1.edf", "b/S1.edf", "another site");
    }

    @Test
    void aPatternThatMatchesNothingShowsWhatIsThere() {
        assertThatThrownBy(() -> find("{subject}.edf", "S1/S1R1.edf")).hasMessageContaining("for example, S1/S1R1.edf");
    }
}
