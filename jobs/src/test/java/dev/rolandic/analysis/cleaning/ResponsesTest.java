package dev.rolandic.analysis.cleaning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.recording.Event;
import dev.rolandic.settings.OptionalSetting;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponsesTest {
    private static final Responses RULES =
            new Responses(Map.of("21", List.of("key1")), List.of("key2"), 2, new OptionalSetting.Given<>(2.0), true);

    @ParameterizedTest
    @CsvSource({
        "key1,12.5,true,''",
        "key1,14,true,''",
        "key1,14.1,true,late response",
        "key2,12.5,false,wrong response",
        "key1,11.9,false,early response",
        "tone,12.5,false,no response"
    })
    void theFirstResponseIsScoredFromTheCue(String code, double onset, boolean correct, String fault) {
        Responses.Answer answer = RULES.score(
                        new Event(10, 0, "21"), List.of(new Event(11, 0, "tone"), new Event(onset, 0, code)))
                .orElseThrow();
        assertThat(List.of(answer.correct(), answer.fault())).isEqualTo(List.of(correct, fault));
        assertThat(RULES.score(new Event(10, 0, "10"), List.of())).isEmpty();
    }
}
