package dev.rolandic.analysis.ecog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.ecog.Sound;
import dev.rolandic.format.Formats;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import dev.rolandic.storage.Location;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntracranialTest {
    /** Stimuli at 0 and 1 s, with answers wanted up to 2 s after each. */
    private static Voice voice(double[] onsets, Event... corrections) {
        try (Recording audio = Formats.open(
                Location.of(SharedData.path("data/speech-audio/mary.wav").toString()))) {
            return new Voice(
                    new VoiceSettings("", "", "", 0.1, 0.3, new Range(0.1, 2), "", ""),
                    Sound.of(audio, new int[] {0}),
                    0,
                    onsets,
                    List.of(corrections),
                    List.of());
        }
    }

    @Test
    void whatFollowsTheNextStimulusIsNoAnswer() {
        assertThat(voice(new double[] {1.5}).answer(0, 1).fault()).isEqualTo("no response");
        Voice marked = voice(new double[] {0.4, 1.5}, new Event(1.4, 0, "drop"));
        assertThat(marked.answer(0, 1)).isEqualTo(new Voice.Answer(0.4, false, ""));
        assertThat(marked.answer(1, Double.POSITIVE_INFINITY).fault()).contains("dropped");
    }

    @ParameterizedTest
    @CsvSource({
        "MNI152Lin, electrodes.tsv, true",
        "Other, sub-1_space-mni_electrodes.tsv, true",
        "'', places.csv, true",
        "'', sub-1_space-ACPC_electrodes.tsv, false",
        "ACPC, sub-MNI012_space-ACPC_electrodes.tsv, false",
        "Other, sub-MNI012_electrodes.tsv, false"
    })
    void positionsThatNameAnotherSpaceAreNotMni(String system, String file, boolean mni) {
        assertThat(Contacts.mayBeMni(system, file)).isEqualTo(mni);
    }
}
