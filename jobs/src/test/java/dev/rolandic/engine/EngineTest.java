package dev.rolandic.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineTest {
    @ParameterizedTest
    @CsvSource({"8,16,1,8", "8,16,5,3", "8,4,9,1"})
    void noMoreSubjectsRunAtOnceThanFitTheHeap(int cores, long heapGb, long subjectGb, int expected) {
        assertThat(Engine.concurrentSubjects(cores, heapGb << 30, subjectGb << 30))
                .isEqualTo(expected);
    }

    @Test
    void aLocalRunBindsToLoopbackAndOpensNoPage() {
        try (Engine engine = new Engine(1, false, new PrintWriter(new StringWriter()), false)) {
            assertThat(engine.spark().getConf().get("spark.driver.bindAddress")).isEqualTo("127.0.0.1");
            assertThat(engine.spark().sc().uiWebUrl().isDefined()).isFalse();
        }
    }
}
