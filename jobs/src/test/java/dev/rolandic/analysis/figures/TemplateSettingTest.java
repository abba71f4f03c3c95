package dev.rolandic.analysis.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.InputException;
import dev.rolandic.analysis.Analyses;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.pipeline.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class TemplateSettingTest {
    @TempDir
    Path folder;

    private Study naming(byte[] template) throws IOException {
        Files.write(folder.resolve("t1.nii"), template);
        return Templates.study(folder, "figures.template = t1.nii");
    }

    private static List<String> fingerprints(Study study) {
        Cohort cohort = new Cohort(study, List.of(), Analyses.ALL);
        Participant anyone = new Participant("S1", Optional.empty(), Map.of(), List.of());
        return Analyses.ALL.stream()
                .flatMap(analysis -> Stream.<Step>concat(
                        analysis.sessionSteps(cohort, anyone).stream(), analysis.groupSteps(cohort).stream()))
                .map(step -> step.fingerprint(List.of()))
                .toList();
    }

    @Test
    void aTemplateChangesNoStep() throws IOException {
        assertThat(fingerprints(naming(Templates.template()))).isEqualTo(fingerprints(Templates.study(folder, "")));
    }

    @Test
    void aFaultyTemplateIsRefusedWithItsNameAndTheCause() {
        Map.of(
                        "where a brain in MNI space lies", Templates.volume(0, 1),
                        "ends before its voxels do", Arrays.copyOf(Templates.template(), 30_000),
                        "not a single-file NIfTI-1", new byte[500])
                .forEach((cause, file) -> assertThatThrownBy(() -> naming(file))
                        .isInstanceOf(InputException.class)
                        .hasMessageContainingAll("figures.template", "t1.nii", cause));
    }
}
