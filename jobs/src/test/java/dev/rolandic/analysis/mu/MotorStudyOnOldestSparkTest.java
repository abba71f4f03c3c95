package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.AUC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import dev.rolandic.cli.Child;
import dev.rolandic.cli.OldestSpark;
import dev.rolandic.cli.Results;
import dev.rolandic.lake.Table;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All that holds for the motor study, from the packaged jar under the oldest Spark's spark-submit. */
@Tag("cluster")
class MotorStudyOnOldestSparkTest extends MotorStudyTest {
    private static Results submitted;

    @BeforeAll
    static void submit(@TempDir Path scratch) throws Exception {
        submitted = new Results(scratch.resolve("results"));
        Path study = SharedData.PROJECT.resolve("conf/motor-mu.conf");
        Path input = SharedData.path("data/motor-eeg");
        try (Child run = OldestSpark.launch(
                scratch,
                "run",
                study,
                "--input",
                input,
                "--output",
                submitted.folder(),
                "--set",
                "classify.models=[logistic, forest]",
                "--set",
                "classify.trees=20")) {
            run.exits(0);
        }
    }

    @Override
    Results results() {
        return submitted;
    }

    @Test
    void itRanOnSpark35WithTheVectorKernel() throws IOException {
        assertThat(submitted.summary().findValue("spark_version").asText()).startsWith("3.5.");
        assertThat(submitted.summary().get("kernels"))
                .singleElement()
                .asString()
                .contains("vector (");
    }

    /** MLlib fits every fold of a forest of trials. A fit that learnt nothing would score them all alike. */
    @Test
    void mllibFitsAndSavesAForest() {
        assertThat(submitted.where(Table.CLASSIFIER_SCORES, "model", "forest"))
                .singleElement()
                .matches(score -> score.number(AUC) > 0.5);
        assertThat(submitted.folder().resolve("spark-models/mu/forest")).isNotEmptyDirectory();
    }

    @Test
    void noStatisticsOrPageIndexCanMakeAReaderSkipRows() throws IOException {
        Path table = submitted.folder().resolve("lake/mu_band_power/all.parquet");
        try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(table))) {
            assertThat(reader.getRowGroups().get(0).getColumns()).allSatisfy(column -> {
                assertThat(column.getColumnIndexReference()).isNull();
                assertThat(column.getStatistics().isEmpty()).isTrue();
            });
        }
    }
}
