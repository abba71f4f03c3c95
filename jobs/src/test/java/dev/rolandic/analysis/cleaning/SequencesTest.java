package dev.rolandic.analysis.cleaning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.recording.Event;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SequencesTest {
    @Test
    void aStandardCountsAsPreDeviantOnlyBeforeADeviantAndOtherwiseAsPlain() {
        Sequences rules = new Sequences(Map.of(), Map.of("pre-deviant", List.of("deviant")));
        List<Event> stimuli = List.of(
                new Event(1, 0, "S"),
                new Event(2, 0, "S"),
                new Event(2, 0, "S"),
                new Event(3, 0, "D"),
                new Event(4, 0, "S"));
        assertThat(rules.assign(
                        stimuli, code -> code.equals("S") ? List.of("plain", "pre-deviant") : List.of("deviant")))
                .map(Optional::orElseThrow)
                .containsExactly("plain", "pre-deviant", "pre-deviant", "deviant", "plain");
    }
}
