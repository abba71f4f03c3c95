package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.format.mat.MatWriter;
import dev.rolandic.format.mat.MatWriter.Array;
import dev.rolandic.lake.Columns;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Four pairs of a Homer file at 5 Hz see the same light: one whole, and three with ever more samples missing. */
class NirsGapsTest {
    private static final int SAMPLES = 600;

    @TempDir
    Path folder;

    private static double intensity(int t, int channel) {
        boolean missing =
                switch (channel) {
                    case 2 -> t == 0 || (t >= 200 && t < 203);
                    case 5 -> t >= 300 && t < 330;
                    case 6 -> t % 5 == 0;
                    default -> false;
                };
        return missing ? Double.NaN : 1 + 0.01 * (1 + channel % 2) * Math.cos(2 * Math.PI * t / 150);
    }

    @Test
    @Tag("slow")
    void shortGapsAreBridgedLongOnesStayUnknownAndBothAreCounted() throws IOException {
        Files.write(
                Files.createDirectory(folder.resolve("in")).resolve("P1.nirs"),
                MatWriter.PLAIN.file(Map.of(
                        "d", Array.of(SAMPLES, 8, NirsGapsTest::intensity),
                        "t", Array.of(SAMPLES, 1, (t, c) -> t / 5.0),
                        "SD",
                                Map.of(
                                        "Lambda", Array.ofRows(new double[] {690, 830}),
                                        "SpatialUnit", "mm",
                                        "SrcPos", Array.of(4, 3, (s, axis) -> axis == 0 ? 50 * s : 0),
                                        "DetPos", Array.of(4, 3, (d, axis) -> axis == 0 ? 50 * d : axis == 1 ? 30 : 0),
                                        "MeasList",
                                                Array.of(8, 4, (c, k) -> 1 + (k < 2 ? c / 2 : k == 3 ? c % 2 : 0))))));
        Path study = Files.writeString(folder.resolve("study.conf"), """
                input = in
                recordings.pattern = "{subject}.nirs"
                fnirs.motion = off
                """);
        Results results = new Results(folder.resolve("out"));
        assertThat(Cli.run(study, results.folder(), "--until", "fnirs").exits(0).err())
                .contains(
                        "interpolation (of 600 samples: 4 in S2_D2)",
                        "no haemoglobin values (of 600 samples: 30 in S3_D3)");
        List<Row> pairs = results.rows(Table.FNIRS_CHANNELS, "P1");
        assertThat(pairs).extracting(row -> row.flag(KEPT)).containsExactly(true, true, true, false);
        assertThat(results.folder().resolve("tables/fnirs_quality.csv"))
                .content()
                .contains("P1,1,4,1,");
        assertThat(pairs.get(3).text(REASON)).contains("120 of its 600 samples");
        List<double[]> hbo = results.rows(Table.FNIRS, "P1").stream()
                .filter(row -> row.text(CHROMOPHORE).equals("HbO"))
                .map(row -> row.doubles(Columns.SAMPLES))
                .toList();
        double peak = Math.abs(hbo.get(0)[300]);
        assertThat(hbo.get(1)).containsExactly(hbo.get(0), within(0.01 * peak));
        assertThat(IntStream.range(0, SAMPLES)
                        .filter(t -> Double.isNaN(hbo.get(2)[t]))
                        .toArray())
                .isEqualTo(IntStream.range(300, 330).toArray());
    }

    /** Two uncorrelated square waves of amplitudes 3 and 1 have variances of 9 and 1. */
    @Test
    void theShareOfMotionLeavesGapsOut() {
        assertThat(NirsQuality.motionShare(
                        new double[] {9, 7, Double.NaN, 3, 1}, new double[] {6, 4, Double.NaN, 6, 4}))
                .isCloseTo(0.9, within(1e-9));
    }
}
