package dev.rolandic.analysis.dipoles;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.head.Meshes;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The BEM, the atlas and sLORETA through the command line. */
class SourcesTest {
    private static final List<String> SURFACES = List.of("inner_skull.surf", "outer_skull.surf", "outer_skin.surf");

    @TempDir
    Path folder;

    /** A simulated cohort, and beside it a head of three spheres in MNI space. */
    private Path study(int subjects, int trials, String more) throws IOException {
        Cli.call("simulate", "mu", "--subjects", subjects, "--trials", trials, "--channels", 19, "--output", folder)
                .exits(0);
        Path head = Files.createDirectory(folder.resolve("head"));
        for (int i = 0; i < 3; i++) {
            Files.write(
                    head.resolve(SURFACES.get(i)),
                    Meshes.file(Meshes.sphere(3, 83 + 7 * i, new Vector3D(0, -16, -3)), Meshes.footer("0 0 0")));
        }
        Files.writeString(head.resolve("talairach.xfm"), "Linear_Transform = 1 0 0 0  0 1 0 0  0 0 1 0;");
        return Files.writeString(
                folder.resolve("study.conf"), "sources.bem = head\n" + more, StandardOpenOption.APPEND);
    }

    private static double fromPlantedMm(Row row) {
        return Positions.of(row).distance(new Vector3D(row.text(SIDE).equals("left") ? -39 : 39, -18, 50));
    }

    @Test
    void aFaultyHeadOrAtlasStopsTheRunBeforeAnythingIsWritten() throws IOException {
        Path study = study(1, 1, "");
        Path output = folder.resolve("out");
        Map.of(
                        "sources.atlas=study.conf", "not a single-file NIfTI-1",
                        "sources.transform=study.conf", "not one Linear_Transform",
                        "sources.bem=recordings", "inner_skull.surf: there is no such file",
                        "sources.conductivities=[0.3,0.3,0.006]", "the skull conducts better")
                .forEach((setting, words) -> assertThat(Cli.run(study, output, "--set", setting)
                                .exits(2)
                                .err())
                        .contains(words));
        Files.copy(
                folder.resolve("head/outer_skin.surf"),
                folder.resolve("head/inner_skull.surf"),
                StandardCopyOption.REPLACE_EXISTING);
        assertThat(Cli.run(study, output).exits(2).err())
                .contains("sources.bem", "inner_skull.surf: it does not lie wholly inside");
        assertThat(output).doesNotExist();
    }

    @Test
    @Tag("slow")
    void plantedMuIsFoundInTheSensorimotorCortex() throws IOException {
        Path study = study(6, 10, """
                sources.atlas = "%s"
                sloreta.grid = 8 mm
                clusters { restarts = 1, count = 3, weights { map = 0, spectrum = 0 } }
                ersp { time-step = 500 ms, frequency-step = 4 Hz }
                """.formatted(SharedData.path("data/head/brodmann.nii.gz")));
        Path output = folder.resolve("out");
        Cli.run(study, output).exits(0);
        Results results = new Results(output);
        List<Row> mu = results.rows(Table.MU_COMPONENTS).stream()
                .filter(row -> row.flag(ACCEPTED))
                .toList();
        assertThat(mu)
                .filteredOn(row -> fromPlantedMm(row) < 15)
                .hasSize(12)
                .allSatisfy(row -> assertThat(results.rows(Table.DIPOLES, row.text(SUBJECT))
                                .get(row.integer(COMPONENT) - 1)
                                .integer(BRODMANN))
                        .isIn(1, 2, 3, 4, 6));
        assertThat(results.rows(Table.SLORETA_PEAKS)).hasSize(2).allSatisfy(peak -> {
            assertThat(fromPlantedMm(peak)).isLessThan(12);
            assertThat(peak.integer(BRODMANN)).isIn(1, 2, 3, 4, 6);
            assertThat(peak.has(P_ADJUSTED)).isFalse();
            assertThat((long) peak.integer(SUBJECTS))
                    .isEqualTo(mu.stream()
                            .filter(row -> row.text(SIDE).equals(peak.text(SIDE)))
                            .map(row -> row.text(SUBJECT))
                            .distinct()
                            .count());
        });
        assertThat(new Results(output).report())
                .contains("sLORETA of left mu", "boundary element model", "would be circular");

        Map<String, String> tables = results.tables();
        Location solution = Location.of(output.resolve(".rolandic/bem").toString())
                .list()
                .get(0)
                .location();
        Optional<Long> solvedAt = solution.stat().map(Location.Entry::modifiedMillis);
        Files.delete(output.resolve("lake/sloreta/all.parquet"));
        Cli.run(study, output, "--cores", 1).exits(0);
        assertThat(results.computed()).containsKey("sloreta");
        assertThat(results.tables()).isEqualTo(tables);
        assertThat(solution.stat().map(Location.Entry::modifiedMillis)).isEqualTo(solvedAt);
    }
}
