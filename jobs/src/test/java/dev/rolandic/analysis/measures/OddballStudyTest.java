package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rolandic.SharedData;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** conf/oddball-erp.conf on raw Muse recordings, beside SciPy and MNE-Python. */
@Tag("slow")
class OddballStudyTest {
    @Test
    void everyonesTargetLessStandardAgreesWithTheReference(@TempDir Path folder) {
        Cli.run(
                        SharedData.PROJECT.resolve("conf/oddball-erp.conf"),
                        folder,
                        "--input",
                        SharedData.path("data/muse-p300"))
                .exits(0);
        JsonNode reference = SharedData.json("reference/muse-p300.json").get("subjects");
        List<Row> differences =
                new Results(folder).where(Table.MEASURES, "condition", "target-standard", "measure", "amplitude");

        assertThat(differences).hasSize(4 * reference.size()).allSatisfy(row -> {
            JsonNode target = reference.get(row.text(SUBJECT)).get("target");
            JsonNode standard = reference.get(row.text(SUBJECT)).get("other");
            String at = "/mean_uv/" + row.text(SIGNAL);
            assertThat(row.number(VALUE))
                    .isCloseTo(target.at(at).asDouble() - standard.at(at).asDouble(), within(0.01));
            assertThat(row.integer(TRIALS))
                    .isEqualTo(target.get("kept").asInt() + standard.get("kept").asInt());
        });
    }
}
