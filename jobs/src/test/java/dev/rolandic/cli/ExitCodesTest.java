package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Test;

class ExitCodesTest {
    @Test
    void aFullDiskThatSparkMetItselfNamesTheTemporaryFolder() {
        StringWriter err = new StringWriter();
        Exception shuffle = new SparkException("Job aborted", new IOException("No space left on device"));
        assertThat(ExitCodes.report(shuffle, new PrintWriter(err))).isEqualTo(4);
        assertThat(err.toString()).contains(System.getProperty("java.io.tmpdir"), "temporary folder is full");
    }

    @Test
    void aLostExecutorMayPassAndAnyOtherFailedJobIsJudgedByItsCause() {
        assertThat(ExitCodes.of(new SparkException("Lost task 0.3: ExecutorLostFailure")))
                .isEqualTo(4);
        assertThat(ExitCodes.of(new SparkException("Job aborted", new InputException("wrong"))))
                .isEqualTo(2);
        assertThat(ExitCodes.of(new SparkException("Job aborted", new ArithmeticException())))
                .isEqualTo(1);
    }
}
