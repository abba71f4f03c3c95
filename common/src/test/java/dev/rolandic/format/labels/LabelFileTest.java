package dev.rolandic.format.labels;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Range;
import dev.rolandic.SharedData;
import dev.rolandic.TestFile;
import dev.rolandic.classify.Labelling;
import dev.rolandic.format.Damage;
import dev.rolandic.recording.Event;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class LabelFileTest {
    private static final String GRID =
            "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n0\n9\n<exists>\n2\n\"IntervalTier\"\n\"a\"\n0\n9\n2\n0\n1\n\"\"\n1\n9\n\"say \"\"7\"\"\"\n\"TextTier\"\n\"b\"\n0\n9\n1\n2.5\n\"x\"\n";

    @Test
    void audacityTracksMayHavePointsSpectralLinesAndDecimalCommas() {
        assertThat(LabelFile.read(
                        new TestFile(
                                "a.txt",
                                "\uFEFF4,5\t6,0\tStutter 1\r\n\\\t100.0\t900.0\r\n1.5\t1.5\t\r\n".getBytes(UTF_8)),
                        ""))
                .containsExactly(new Event(1.5, 0, ""), new Event(4.5, 1.5, "Stutter 1"));
    }

    @Test
    void textGridsGiveLabelledIntervalsAndPoints() {
        TestFile file = new TestFile("sample.TextGrid", GRID.getBytes(StandardCharsets.UTF_16));
        assertThat(LabelFile.read(file, "")).containsExactly(new Event(1, 8, "say \"7\""), new Event(2.5, 0, "x"));
        assertThatThrownBy(() -> LabelFile.read(file, "c")).hasMessageContaining("Use one of: a, b");
        Damage.endsInAValueOrAMessage(
                new TestFile("sample.TextGrid", GRID.getBytes(UTF_8)),
                damaged -> assertThat(LabelFile.read(damaged, "")).hasSizeLessThan(9));
    }

    @Test
    void praatsLongFormReads() {
        Event first = LabelFile.read(TestFile.of(SharedData.path("data/speech-audio/bobby_words.TextGrid")), "word")
                .get(0);
        assertThat(first.label()).isEqualTo("BOBBY");
        assertThat(first.onsetSeconds() + first.durationSeconds()).isCloseTo(0.41156462585, within(1e-9));
    }

    @Test
    void labelsAreMatchedMergedWidenedAndShifted() {
        List<Event> labels = List.of(
                new Event(1, 0, "cue"),
                new Event(10, 1, "STUTTER 1"),
                new Event(11.5, 1, "stutter"),
                new Event(20, 0, "Stutter 3"));
        assertThat(new Labelling(List.of("stutter*"), null, 1, -2).spans(labels, 0.5))
                .containsExactly(new Range(8, 10.5), new Range(17.75, 18.25));
        assertThat(new Labelling(List.of("cue"), new Range(3, 13), 1, 0).spans(labels, 0.5))
                .containsExactly(new Range(4, 14));
    }
}
