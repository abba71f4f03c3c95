package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.SharedData;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.simulate.EdfWriter;
import dev.rolandic.simulate.MuSubject;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One simulated recording as EDF, and again as BrainVision in a BIDS tree whose sidecars hold the events. */
class BidsTest {
    private static final MuSubject SUBJECT = MuSubject.simulate(new MuSubject.Design(10, -4, -2), new Random(1));
    private static final String RUN = "sub-007/ses-pre/eeg/sub-007_ses-pre_task-move_run-1_";

    @TempDir
    Path folder;

    private Path study;
    private Path output;

    private Path write(String path, String text) throws IOException {
        Files.createDirectories(folder.resolve(path).getParent());
        return Files.writeString(folder.resolve(path), text);
    }

    @BeforeEach
    void writeDataSet() throws IOException {
        write("bids/dataset_description.json", "{}");
        write("bids/participants.tsv", "\uFEFFparticipant_id\tgroup\tage\nsub-007\tpws\tn/a\n");
        write("bids/task-move_eeg.json", "{\"SamplingFrequency\": 128}");
        write("bids/task-move_channels.tsv", "name\ttype\tstatus\nC3\tEEG\tn/a\n");
        write("bids/task-rest_channels.tsv", "name\ttype\tstatus\nC3\tEEG\tbad\n");
        write("bids/derivatives/sub-007/eeg/sub-007_task-move_eeg.edf", "not raw data");
        write(
                "bids/" + RUN + "events.tsv",
                SUBJECT.events().stream()
                        .map(e -> e.onsetSeconds() + "\tn/a\t" + e.label() + "\n")
                        .collect(Collectors.joining("", "\uFEFFonset\tduration\ttrial_type\n", "")));
        write(
                "bids/" + RUN + "eeg.vhdr",
                "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile=$b.eeg\nDataFormat=BINARY\nNumberOfChannels=32\nSamplingInterval=7812.5\n"
                        + "[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32\n[Channel Infos]\n"
                        + IntStream.range(0, 32)
                                .mapToObj(c -> "Ch" + (c + 1) + "=" + MuSubject.CHANNELS.get(c) + ",,0.001,mV\n")
                                .collect(Collectors.joining()));
        ByteBuffer samples =
                ByteBuffer.allocate(4 * 32 * SUBJECT.signals()[0].length).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, samples.capacity() / 4).forEach(i -> samples.putFloat(SUBJECT.signals()[i % 32][i / 32]));
        // As DataLad keeps it: a link to content that lies elsewhere under another name.
        Files.createSymbolicLink(
                folder.resolve("bids/" + RUN + "eeg.eeg"), Files.write(folder.resolve("annexed"), samples.array()));
        study = write(
                "study.conf", "input = bids\nconditions { left = left, right = right }\ninclusion.min-epochs = 5\n");
        output = folder.resolve("out");
    }

    private List<Row> rows(Table table) {
        return Lake.readOnly(Location.of(output.toString())).read(table, new Session("007", "pre"));
    }

    @Test
    void theEpochsAreThoseOfTheEdfOriginalAndEveryFileOfARecordingIsWatched() throws IOException {
        Files.write(
                write("edf/007.edf", ""),
                EdfWriter.write(MuSubject.CHANNELS, SUBJECT.signals(), MuSubject.RATE_HZ, SUBJECT.events()));
        Cli.run(
                        study,
                        folder.resolve("original"),
                        "--input",
                        folder.resolve("edf"),
                        "--set",
                        "recordings.pattern={subject}.edf")
                .exits(0);
        assertThat(Cli.run(study, output).exits(0).err()).doesNotContain("Warning");
        assertThat(rows(Table.EPOCHS))
                .hasSize(20 * 32)
                .zipSatisfy(new Results(folder.resolve("original")).rows(Table.EPOCHS, "007"), (ours, original) -> {
                    assertThat(ours.text(CONDITION)).isEqualTo(original.text(CONDITION));
                    assertThat(ours.floats(SAMPLES)).containsExactly(original.floats(SAMPLES), within(0.01f));
                });
        Results results = new Results(output);
        assertThat(results.rows(Table.SUBJECTS).get(0).text(GROUP)).isEqualTo("pws");

        write("bids/participants.tsv", "participant_id\tgroup\tage\nsub-007\tpws\t31\n");
        Cli.run(study, output).exits(0);
        assertThat(results.computed()).doesNotContainKey("epochs");
        assertThat(results.rows(Table.SUBJECTS).get(0).text(COVARIATES)).isEqualTo("{\"age\":\"31\"}");
        assertThat(Cli.call("check", study, "--output", output).exits(0).out()).containsPattern("epochs +0 +1");
        Files.write(folder.resolve("annexed"), new byte[128], StandardOpenOption.APPEND);
        assertThat(Cli.call("check", study, "--output", output).exits(0).out()).containsPattern("epochs +1 +0");
    }

    @Test
    void theNearestSidecarsAndALabBookDecideChannelsPositionsAndTrials() throws IOException {
        write(
                "bids/" + RUN + "channels.tsv",
                "name\ttype\tstatus\tstatus_description\nCz\tEEG\tbad\tloose\nFp1\tVEOG\tgood\tn/a\n");
        write("bids/" + RUN + "eeg.json", "{\"SamplingFrequency\": 256}");
        // In metres, with the nose along x, and with Pz moved 10° forwards.
        write(
                "bids/sub-007/ses-pre/eeg/sub-007_ses-pre_space-CTF_electrodes.tsv",
                MuSubject.CHANNELS.stream()
                        .map(name -> {
                            Vector3D p = (name.equals("Pz")
                                            ? StandardSites.at(35, 180)
                                            : StandardSites.find(name)
                                                    .orElseThrow()
                                                    .position())
                                    .scalarMultiply(0.09);
                            return name + "\t" + p.getY() + "\t" + -p.getX() + "\t" + (p.getZ() + 0.04) + "\n";
                        })
                        .collect(Collectors.joining("", "name\tx\ty\tz\n", "")));
        write("book.csv", "subject;condition;trial;reason\n007;right;2;stuttered\n");
        assertThat(Cli.run(study, output, "--set", "epochs.drop=book.csv")
                        .exits(0)
                        .err())
                .contains("states 256 Hz");

        Map<String, Row> channels =
                rows(Table.CHANNELS).stream().collect(Collectors.toMap(row -> row.text(CHANNEL), row -> row));
        assertThat(channels.get("Cz").text(REASON)).endsWith("loose");
        assertThat(channels.get("Fp1").text(TYPE)).isEqualTo("eog");
        assertThat(Math.toDegrees(
                        Vector3D.angle(new Vector3D(channels.get("Pz").doubles(POSITION)), StandardSites.at(35, 180))))
                .isLessThan(2);
        assertThat(rows(Table.TRIALS))
                .filteredOn(row -> !row.flag(KEPT))
                .extracting(row -> row.number(ONSET_S))
                .containsExactly(SUBJECT.events().stream()
                        .filter(event -> event.label().equals("right"))
                        .toList()
                        .get(1)
                        .onsetSeconds());
    }

    @Test
    void severalTasksMustBeChosenFromAndCheckListsEveryProblem() throws IOException {
        write("bids/sub-008/eeg/sub-008_task-rest_eeg.edf", "garbage");
        assertThat(Cli.call("check", study).exits(2).err()).contains("recordings.tasks", "move, rest");
        assertThat(Cli.call("check", study, "--set", "recordings.tasks=[move, rest]")
                        .exits(2)
                        .err())
                .contains("008 would fail", "sub-008_task-rest_eeg.edf");
        assertThat(Cli.call(
                                "check",
                                study,
                                "--set",
                                "recordings.tasks=move",
                                "--set",
                                "conditions.left=T9",
                                "--set",
                                "filter.band=[1 Hz, 90 Hz]",
                                "--set",
                                "epochs.drop=gone.csv")
                        .exits(2)
                        .err())
                .contains("T9 occurs in no recording", "Nyquist", "gone.csv");
        assertThat(folder.resolve("results")).doesNotExist();
    }

    @Test
    void anEventCodeTypedInAnotherCaseIsPointedOut() throws IOException {
        Files.writeString(folder.resolve("bids/" + RUN + "events.tsv"), "9\t0\tLeft\n", StandardOpenOption.APPEND);
        assertThat(Cli.call("check", study).exits(0).err()).contains("\"Left\" is in no condition");
    }

    @Test
    void initLeavesOnlyTheConditionsToName() throws IOException {
        Path starter = folder.resolve("first.conf");
        Cli.call("init", folder.resolve("bids"), "--output", starter).exits(0);
        assertThat(starter).content(UTF_8).contains("10 times in 1 file", "eeg: Fp1, Fp2", "mu {}");
        assertThat(Cli.call("check", starter).exits(2).err()).contains("conditions: there is none");
        Files.writeString(starter, Files.readString(starter).replace("# code-", ""));
        assertThat(Cli.call("check", starter).exits(0).out())
                .contains("left: 10 events")
                .containsPattern("statistics +1 +0");
        assertThat(Cli.call("init", folder.resolve("bids"), "--output", starter)
                        .exits(2)
                        .err())
                .contains("exists with other content");
    }

    @Test
    void inspectGivesEachChannelsMeanAndDeviationInMicrovolts() throws IOException {
        JsonNode json = new ObjectMapper()
                .readTree(Cli.call("inspect", folder.resolve("bids/" + RUN + "eeg.vhdr"), "--json")
                        .exits(0)
                        .out());
        double[] c3 = Matrices.toDoubles(SUBJECT.signals()[12]);
        assertThat(json.get("sampling_rate_hz").asDouble()).isEqualTo(128);
        assertThat(json.get("samples").asInt()).isEqualTo(c3.length);
        assertThat(json.at("/channels/12").asText()).isEqualTo("C3");
        assertThat(json.at("/channel_stats/12/mean").asDouble()).isCloseTo(Descriptive.mean(c3), within(1e-5));
        assertThat(json.at("/channel_stats/12/std").asDouble())
                .isCloseTo(Descriptive.rootMeanSquare(Descriptive.centred(c3)), within(1e-5));
        assertThat(Cli.call("inspect", folder.resolve("bids/" + RUN + "eeg.eeg"))
                        .exits(2)
                        .err())
                .contains("eeg.vhdr instead");
    }

    @Test
    void thePublicEcogDataSetIsFoundWithItsChannelTypes() throws IOException {
        Cli.call("init", SharedData.path("data/grip-ecog"), "--output", folder.resolve("ecog.conf"))
                .exits(0);
        assertThat(folder.resolve("ecog.conf"))
                .content(UTF_8)
                .contains("ecog: ECOG_RIGHT_0", "seeg: LFP_RIGHT_0", "misc: MOV_RIGHT");
    }
}
