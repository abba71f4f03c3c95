package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.cli.Cli;
import dev.rolandic.cli.UntidyStudy;
import dev.rolandic.format.mat.MatWriter;
import dev.rolandic.format.mat.MatWriter.Array;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BidsNirsTest {
    private static final String RUN = "sub-P/nirs/sub-P_task-t_";

    @Test
    void optodesBadPairsAndBadSpansComeFromTheSidecars(@TempDir Path folder) throws IOException {
        UntidyStudy study = new UntidyStudy(folder);
        study.write(RUN + "channels.tsv", "name\ttype\tstatus\nTx3-Rx3 690nm\tNIRSCWAMPLITUDE\tbad\n");
        study.write(RUN + "events.tsv", "onset\tduration\ttrial_type\n20\t3.9\tBAD_motion\n");
        study.write(
                "sub-P/nirs/sub-P_coordsystem.json",
                "{\"NIRSCoordinateSystem\": \"CTF\", \"NIRSCoordinateUnits\": \"cm\"}");
        study.write(
                "sub-P/nirs/sub-P_optodes.tsv",
                IntStream.rangeClosed(1, 3)
                        .mapToObj(i -> "S" + i + "\t" + i + "\t0\t9\nD" + i + "\t" + i + "\t3.5\t9\n")
                        .collect(Collectors.joining("", "name\tx\ty\tz\n", "")));
        Files.write(
                study.data(RUN + "nirs.nirs"),
                MatWriter.PLAIN.file(Map.of(
                        "d", Array.of(400, 6, (t, c) -> 1 + 0.01 * Math.cos(t / 20.0)),
                        "t", Array.of(400, 1, (t, c) -> t / 5.0),
                        "SD",
                                Map.of(
                                        "Lambda", Array.ofRows(new double[] {690, 830}),
                                        "SpatialUnit", "mm",
                                        "SrcPos", Array.of(3, 3, (s, axis) -> axis == 0 ? s : 0),
                                        "DetPos", Array.of(3, 3, (d, axis) -> axis == 0 ? d : axis == 1 ? 3.5 : 0),
                                        "MeasList",
                                                Array.of(6, 4, (c, k) -> 1 + (k < 2 ? c / 2 : k == 3 ? c % 2 : 0))))));
        Path settings = Files.writeString(folder.resolve("study.conf"), "input = data\nfnirs {}");

        assertThat(Cli.run(settings, folder.resolve("out"), "--until", "fnirs")
                        .exits(0)
                        .err())
                .contains("35 mm apart", "the table was followed");
        List<Row> pairs = study.rows(Table.FNIRS_CHANNELS);
        assertThat(pairs).extracting(row -> row.flag(KEPT)).containsExactly(true, true, false);
        assertThat(pairs.get(1).number(SEPARATION_MM)).isCloseTo(35, within(1e-6));
        assertThat(pairs.get(1).doubles(POSITION)).containsExactly(new double[] {-17.5, 20, 90}, within(1e-4));
        double[] hbo = study.rows(Table.FNIRS).get(0).doubles(SAMPLES);
        assertThat(IntStream.range(0, hbo.length)
                        .filter(t -> Double.isNaN(hbo[t]))
                        .toArray())
                .isEqualTo(IntStream.range(100, 120).toArray());
    }
}
