package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Signals;
import dev.rolandic.cli.Cli;
import dev.rolandic.cli.Results;
import dev.rolandic.cli.UntidyRecording;
import dev.rolandic.cli.UntidyStudy;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Event;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults of real recordings, each planted in a clean one. */
class UntidyRecordingsTest {
    private static final String BRAINVISION =
            "conditions { a = [\"Comment/7\"], b = [\"Comment/9\"] }\nrecordings.pattern = \"{subject}_{run}.vhdr\"\n";
    private static final String EDF = "recordings.pattern = \"{subject}_{run}.edf\"\n";

    private final UntidyRecording first = new UntidyRecording(1);
    private final UntidyRecording second = new UntidyRecording(2);
    private UntidyStudy study;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        study = new UntidyStudy(folder);
    }

    @Test
    void aChannelThatFailsInOneRunOfThreeIsBad() throws IOException {
        Random random = new Random(3);
        second.signals.set(UntidyRecording.SITES.indexOf("P4"), Signals.of(60 * 128, t -> 9 * random.nextGaussian()));
        Arrays.fill(second.signal("F3"), 12);
        first.save(study.data("P_1.vhdr"));
        second.save(study.data("P_2.vhdr"));
        new UntidyRecording(3).save(study.data("P_3.vhdr"));
        study.run(BRAINVISION);
        assertThat(study.channel("F3").text(REASON)).isEqualTo("flat in P_2.vhdr");
        assertThat(study.channel("P4").text(REASON)).contains("correlates", "P_2.vhdr");
        assertThat(study.dropped()).isEmpty();
    }

    @Test
    void aRunWithManyDeadChannelsLosesItsTrialsAndNotTheSessionItsChannels() throws IOException {
        second.signals.subList(0, 6).forEach(signal -> Arrays.fill(signal, 0));
        first.save(study.data("P_1.edf"));
        second.save(study.data("P_2.edf"));
        new UntidyRecording(3).save(study.data("P_3.edf"));
        assertThat(study.run(EDF)).contains("P_2.edf: none of its 18 trials was kept");
        assertThat(study.rows(Table.CHANNELS)).allMatch(row -> row.text(STATUS).equals("good"));
    }

    @Test
    void anElectrodeThatDiesNearTheEndOfARunCostsTheTrialsAfterIt() throws IOException {
        Arrays.fill(first.signal("C4"), 46 * 128, 60 * 128, 0);
        first.save(study.data("P_1.edf"));
        study.run(EDF);
        assertThat(study.dropped()).isEqualTo(Map.of(48L, "flat at C4", 51L, "flat at C4", 54L, "flat at C4"));
    }

    @Test
    void aReferenceOfZerosIsGoodOnceItIsNamed() throws IOException {
        Arrays.fill(first.signal("M2"), 0);
        first.save(study.data("P_1.vhdr"));
        assertThat(study.run(BRAINVISION)).contains("M2 is flat throughout", "channels.recorded-reference");
        study.run(BRAINVISION + "channels.recorded-reference = m2\nfilter.band = off\nepochs.reference = [M2, Cz]");
        assertThat(study.firstEpoch("M2"))
                .containsExactly(Signals.of(192, t -> -first.signal("Cz")[320 + (int) t] / 2), within(0.02f));
    }

    @Test
    void labelsWithAnEarAsSuffixArePlacedAndStillAnswerToTheirStoredName() throws IOException {
        first.labels.replaceAll(site -> site + "-A1");
        first.save(study.data("P_1.vhdr"));
        study.run(BRAINVISION + "channels.bad = [\"O1-A1\", O2]");
        assertThat(study.channel("C4").text(LABEL)).isEqualTo("C4-A1");
        assertThat(study.channel("C4").doubles(POSITION))
                .containsExactly(new double[] {Math.sqrt(0.5), 0, Math.sqrt(0.5)}, within(1e-6));
        assertThat(Stream.of("O1", "O2").map(name -> study.channel(name).text(STATUS)))
                .containsOnly("bad");
    }

    @Test
    void bipolarLabelsGetNoPosition() throws IOException {
        first.labels.replaceAll(
                site -> site + "-" + UntidyRecording.SITES.get((UntidyRecording.SITES.indexOf(site) + 1) % 16));
        first.save(study.data("P_1.edf"));
        study.run(EDF);
        assertThat(study.rows(Table.CHANNELS)).hasSize(16).noneMatch(row -> row.has(POSITION));
    }

    @Test
    void aHeadsetsOwnChannelsAndPlaceholdersAreNotEeg() throws IOException {
        Stream.concat(
                        Stream.of("Battery", "Gyro 1", "EQ.AF3", "open", "open", "n.c.", "n.c."),
                        IntStream.range(0, 20).mapToObj(i -> "Unheard-of " + i))
                .forEach(label -> first.with(label, Signals.of(60 * 128, t -> t % 128)));
        first.save(study.data("P_1.vhdr"));
        study.run(BRAINVISION);
        assertThat(study.rows(Table.CHANNELS))
                .filteredOn(row -> !row.text(STATUS).equals("unused"))
                .extracting(row -> row.text(CHANNEL))
                .isEqualTo(UntidyRecording.SITES);
        assertThat(Stream.of("Battery", "Gyro 1", "EQ.AF3", "open", "n.c.")
                        .map(name -> study.channel(name).text(TYPE)))
                .containsOnly("misc");
    }

    @Test
    void markedSpansAndBoundariesDropTheTrialsThatTheyTouch() throws IOException {
        first.events.addAll(List.of(
                new Event(6.75, 2, "Bad Interval/Userdefined"),
                new Event(13, 1.5, "BAD_jaw"),
                new Event(30.25, 20, "boundary"),
                new Event(36, 0.5, "badge")));
        first.save(study.data("P_1.vhdr"));
        assertThat(study.run(BRAINVISION)).contains("3 of its 18 trials touched a span");
        assertThat(study.dropped())
                .isEqualTo(Map.of(
                        6L,
                        "marked bad: Bad Interval/Userdefined",
                        9L,
                        "marked bad: Bad Interval/Userdefined",
                        30L,
                        "marked bad: Comment/boundary"));
        study.run(BRAINVISION + "recordings.bad-spans = [\"*badge\"]");
        assertThat(study.dropped()).containsOnlyKeys(36L);
    }

    @Test
    void wholeNumbersMatchHoweverWrittenAndARunWithoutTrialsNamesItsCodes() throws IOException {
        first.events.replaceAll(event -> new Event(event.onsetSeconds(), 0, event.label() + ".00"));
        second.events.replaceAll(event -> new Event(event.onsetSeconds(), 0, "1" + event.label()));
        first.save(study.data("P_1.edf"));
        second.save(study.data("P_2.edf"));
        assertThat(study.run(EDF)).contains("P_2.edf: no event belongs to a condition", "17, 19");
        assertThat(study.rows(Table.TRIALS)).hasSize(UntidyRecording.TRIALS);
    }

    @Test
    void aRateThatOneHeaderRoundsIsTheSameRate() throws IOException {
        second.intervalMicroseconds = "7813";
        second.save(study.data("P_1.vhdr"));
        first.save(study.data("P_2.vhdr"));
        study.run(BRAINVISION + "filter.band = off\nepochs.reference = recorded");
        assertThat(study.rows(Table.EPOCHS)).hasSize(36 * 16).allMatch(row -> row.number(SAMPLING_RATE_HZ) == 128);
        assertThat(study.firstEpoch("Cz"))
                .containsExactly(Arrays.copyOfRange(second.signal("Cz"), 320, 512), within(0.03f));
    }

    @Test
    void aTriggerChannelWithTheResolutionOfTheEegGivesItsStoredCodes() throws IOException {
        float[] line = new float[60 * 128];
        first.events.forEach(event -> Arrays.fill(
                line,
                (int) Math.round(event.onsetSeconds() * 128),
                (int) Math.round(event.onsetSeconds() * 128) + 5,
                0.05f * (64 + Integer.parseInt(event.label()))));
        first.events.clear();
        first.with("Port", line).save(study.data("P_1.vhdr"));
        study.run("recordings.pattern = \"{subject}_{run}.vhdr\"\nchannels.types.Port = trigger\ntriggers.mask = 0x0F");
        assertThat(study.rows(Table.TRIALS))
                .extracting(row -> row.text(CONDITION))
                .hasSize(18)
                .startsWith("a", "b", "a");
    }

    @Test
    void groupsAndCounterbalancedCodesComeFromTheParticipantsTable() throws IOException {
        first.save(study.data("P_1.edf"));
        study.write("people.csv", "subject,Count quality,Target code,other\nP,poor,9.0,7\n");
        String settings = EDF + "recordings { participants = data/people.csv, group-column = \"Count quality\" }\n"
                + "conditions { a = [\"{Target code}\"], b = [\"{other}\"] }";
        study.run(settings);
        assertThat(study.rows(Table.TRIALS))
                .extracting(row -> row.text(CONDITION))
                .startsWith("b", "a");
        assertThat(new Results(study.folder().resolve("out"))
                        .rows(Table.SUBJECTS)
                        .get(0)
                        .text(GROUP))
                .isEqualTo("poor");

        second.save(study.data("Q_1.edf"));
        second.save(study.data("R_1.edf"));
        study.write("people.csv", "subject,Count quality,Target code,other\nP,poor,9,7\nQ,good,,9\nR,good,7,7\n");
        assertThat(Cli.call("check", study.study(settings)).exits(2).err())
                .contains("gives no {Target code} for Q", "for R, the code 7 stands in a and b");
    }
}
