package dev.rolandic.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.InputException;
import dev.rolandic.analysis.cleaning.DroppedTrial;
import dev.rolandic.analysis.cleaning.DroppedTrials;
import dev.rolandic.analysis.components.Decision;
import dev.rolandic.analysis.components.Decisions;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.format.table.Saved;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SideTablesTest {
    @TempDir
    Path folder;

    private Cohort read(String key, byte[] table) throws IOException {
        Files.write(folder.resolve("table"), table);
        Path file = Files.writeString(
                folder.resolve("study.conf"), "input = raw\nconditions.speech = 1\n" + key + " = table");
        Study study = Analyses.readStudy(Location.of(file.toString()), new Study.Overrides(null, null, List.of()));
        Cohort cohort = new Cohort(
                study,
                Stream.of("007", "Zoë", "NA")
                        .map(id -> new Participant(id, Optional.empty(), Map.of(), List.of()))
                        .toList(),
                Analyses.ALL);
        new Plan(cohort, Analyses.ALL, Optional.empty());
        study.settings().requireNoProblems();
        return cohort;
    }

    @Test
    void participantsReadTheSameHoweverTheyAreSaved() throws IOException {
        for (var way : Saved.everyWay("participant_id,group,age\n007,PWS,23.5\nsub-zoë,pws,n/a\nabsent,control,40\n")
                .entrySet()) {
            Cohort cohort = read("recordings.participants", way.getValue());
            assertThat(cohort.listed())
                    .as(way.getKey())
                    .extracting(Participant::attributes)
                    .containsExactly(Map.of("group", "PWS", "age", "23.5"), Map.of("group", "PWS"), Map.of());
            assertThat(cohort.study().settings().warnings()).containsExactly("table has no row for NA.");
        }
    }

    @Test
    void trialListsReadTheSameHoweverTheyAreSaved() throws IOException {
        for (var way : Saved.everyWay("subject,condition,trial,reason\n007,Speech,12,bégaie\nNA,n/a,3,n/a\n")
                .entrySet()) {
            Cohort cohort = read("epochs.drop", way.getValue());
            assertThat(cohort.listed())
                    .as(way.getKey())
                    .extracting(person -> DroppedTrials.of(cohort, person))
                    .containsExactly(
                            List.of(new DroppedTrial("speech", "", 12, "listed in epochs.drop: bégaie")),
                            List.of(),
                            List.of(new DroppedTrial("", "", 3, "listed in epochs.drop")));
        }
    }

    @Test
    void overridesReadTheSameHoweverTheyAreSaved() throws IOException {
        for (var way : Saved.everyWay(
                        "subject,component,decomposition,accepted\n007,4,ica-12e4,TRUE\nZoë,5,ica-ab,no\n")
                .entrySet()) {
            assertThat(Decisions.of(read("mu.overrides", way.getValue())))
                    .as(way.getKey())
                    .containsExactly(
                            new Decision("007", "1", 4, "ica-12e4", true, ""),
                            new Decision("Zoë", "1", 5, "ica-ab", false, ""));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            recordings.participants | id,group/7,a                                         | may have dropped the zeros
            recordings.participants | id,group/007,a/007,b                                 | line 3: an earlier row says something else
            recordings.participants | name,group/007,a                                     | no header line was found
            epochs.drop             | subject,trial/008,1                                  | subject 008 has no recordings
            epochs.drop             | subject,trial/007,0                                  | from 1 up
            epochs.drop             | subject,trial,condition/007,1,song                   | there is no condition song
            epochs.drop             | subject,trial,session/007,1,2                        | does not name one of the subject's sessions
            mu.overrides            | subject,component,decomposition,accepted/007,1,x,eh  | is no decision
            """)
    void whatIsAmbiguousIsRefusedWithItsCause(String key, String table, String message) {
        assertThatThrownBy(() -> read(key, table.replace('/', '\n').getBytes(UTF_8)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(key, message);
    }
}
