package dev.rolandic.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rolandic.SharedData;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.fnirs.Pair;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Optics;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10-20    | 128 | 20 | 8   | mu {}                    | erp {
            10-20    | 128 | 40 | 0.9 | csd = recorded           | mu {}
            10-20    | 64  | 20 | 8   | band = [3 Hz, 25 Hz]     | mu {}
            10-20    | 128 | 8  | 8   | inclusion.min-epochs = 2 | erp {
            10-20    | 128 | 0  | 0   | conditions {}            | FILL IN
            Fz Cz Pz | 128 | 40 | 0.9 | csd = off                | reference = average
            C3 C4    | 128 | 20 | 8   | ica {}                   | mu {}
            """)
    void theStarterSuitsTheRecordingsAndPassesCheck(
            String labels, int rateHz, int events, double apartSeconds, String has, String lacks) throws IOException {
        NewUser user = new NewUser(folder)
                .records("S01", labels.equals("10-20") ? NewUser.TEN_TWENTY : labels, rateHz, events, apartSeconds);
        assertThat(user.starts()).contains(has).doesNotContain(lacks);
        assertThat(user.check().exits(0).out()).contains("No problem was found");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"40, 0.9", "20, 8", "0, 0"})
    void theStarterForTwoChannelsAtTwoRatesRunsToItsReport(int events, double apartSeconds) throws IOException {
        NewUser user = new NewUser(folder)
                .records("S01", "X1 X2", 64, events, apartSeconds)
                .records("S02", "X1 X2", 100, events, apartSeconds);
        user.starts();
        user.check().exits(0);
        assertThat(Cli.call("run", user.study()).exits(0).out()).contains("2 of 2 subjects completed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            erp            | 20 | 8   | ica.remove = [eye, muscle, heart] | mu {}
            ERP            | 20 | 8   | reject = auto                     | mu {}
            time-frequency | 40 | 0.9 | ersp.baseline                     | erp {
            rest           | 20 | 8   | conditions {}                     | FILL IN
            """)
    void theNamedKindOfStudyWinsOverTheGuessAndPassesCheck(
            String kind, int events, double apartSeconds, String has, String lacks) throws IOException {
        NewUser user = new NewUser(folder).records("S01", NewUser.TEN_TWENTY, 128, events, apartSeconds);
        assertThat(user.starts("--for", kind)).contains("clean {", has).doesNotContain(lacks);
        assertThat(user.check().exits(0).out()).contains("No problem was found");
    }

    @Test
    void contactsThatAreStoredAsEegCanBeNamedAsEcog() throws IOException {
        NewUser user = new NewUser(folder).records("S01", "G1 G2 G3 G4", 512, 24, 4);
        assertThat(user.starts("--for", "ecog"))
                .contains("high-gamma = [70 Hz, 150 Hz]")
                .doesNotContain("clean {");
        assertThat(user.check().exits(0).out()).contains("No problem was found");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eyes-one-person | fnirs          | Write --for rest
            tapping-fnirs   | erp            | Write --for fnirs
            auditory-erp    | time-frequency | Write --for erp
            eyes-one-person | p300           | erp, time-frequency, rest, fnirs, ecog
            """)
    void aKindThatTheRecordingsCannotServeIsRefused(String name, String kind, String message) {
        Path study = folder.resolve("study.conf");
        assertThat(Cli.call("init", SharedData.path("data/" + name), "--for", kind, "--output", study)
                        .exits(2)
                        .err())
                .contains(message);
        assertThat(study).doesNotExist();
    }

    @Test
    void whatAnFnirsFileLeavesOpenIsAskedFor() {
        assertThat(nirsStarter(Optics.Quantity.INTENSITY, 850, 30))
                .contains("band = [0.01 Hz, 0.4 Hz]")
                .doesNotContain("FILL IN");
        assertThat(nirsStarter(Optics.Quantity.INTENSITY, 850, 0.03)).contains("FILL IN", "# distance =");
        assertThat(nirsStarter(Optics.Quantity.INTENSITY, 1064, 30)).contains("FILL IN", "# coefficients.\"1064\"");
        assertThat(nirsStarter(Optics.Quantity.HBO, Double.NaN, 30)).contains("FILL IN", "# stored-unit =");
    }

    /** For one channel at 1 Hz that states no unit. */
    private String nirsStarter(Optics.Quantity quantity, double wavelengthNm, double apartMm) {
        Optics optics = new Optics(1, 1, quantity, wavelengthNm, Vector3D.ZERO, new Vector3D(apartMm, 0, 0));
        List<RecordingOutline> recordings = List.of(new RecordingOutline(
                RawFile.alone(Location.of(folder.resolve("a.snirf").toString())),
                List.of(new Channel("S1_D1", ChannelType.NIRS, "", 1)),
                0,
                Map.of(),
                Optional.empty(),
                List.of(),
                List.of(new Pair("S1_D1", List.of(optics), new int[] {0})),
                false));
        return new StarterAnalysis(recordings, new EventCodes(recordings), false).text();
    }

    @Test
    void aChannelIsListedOnceHoweverItIsSpelt() throws IOException {
        assertThat(new NewUser(folder)
                        .records("S01", "Fz Cz", 128, 0, 0)
                        .records("S02", "FZ Cz..", 128, 0, 0)
                        .starts())
                .contains("eeg: Fz, Cz\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            head         | no recording in a format that Rolandic reads
            speech-audio | it holds only sound
            """)
    void aFolderWithNothingToAnalyseIsRefused(String name, String message) {
        Path study = folder.resolve("study.conf");
        assertThat(Cli.call("init", SharedData.path("data/" + name), "--output", study)
                        .exits(2)
                        .err())
                .contains(message);
        assertThat(study).doesNotExist();
    }
}
