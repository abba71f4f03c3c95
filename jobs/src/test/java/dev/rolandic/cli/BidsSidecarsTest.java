package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rolandic.Signals;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Event;
import dev.rolandic.signal.BadChannels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the BIDS specification lets a data set say beside its recordings. */
class BidsSidecarsTest {
    private static final String RUN = "sub-P/ses-1/eeg/sub-P_ses-1_task-t_";

    private final UntidyRecording recording = new UntidyRecording(5);
    private UntidyStudy study;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        study = new UntidyStudy(folder);
    }

    private String events(int delaySeconds) {
        return recording.events.stream()
                .map(event -> (event.onsetSeconds() + delaySeconds) + "\t0\tn/a\t" + event.label() + "\n")
                .collect(Collectors.joining("", "onset\tduration\ttrial_type\tvalue\n", ""));
    }

    private void writeNumberedCap(Function<Vector3D, Vector3D> toStored) throws IOException {
        recording.labels.replaceAll(site -> "E" + UntidyRecording.SITES.indexOf(site));
        recording.save(study.data(RUN + "eeg.edf"));
        study.write(
                "sub-P/ses-1/eeg/sub-P_ses-1_electrodes.tsv",
                UntidyRecording.SITES.stream()
                        .map(site -> {
                            Vector3D stored = toStored.apply(StandardSites.find(site)
                                    .orElseThrow()
                                    .position()
                                    .scalarMultiply(9));
                            return "E" + UntidyRecording.SITES.indexOf(site) + "\t" + stored.getX() + "\t"
                                    + stored.getY() + "\t" + stored.getZ() + "\n";
                        })
                        .collect(Collectors.joining("", "name\tx\ty\tz\n", "")));
    }

    private void assertThatF4IsInPlace() {
        assertThat(Vector3D.angle(
                        new Vector3D(study.channel("E3").doubles(POSITION)),
                        StandardSites.find("F4").orElseThrow().position()))
                .isLessThan(0.01);
    }

    @Test
    void theAxesOfANamedOrADescribedSystemTurnANumberedCap() throws IOException {
        writeNumberedCap(right -> new Vector3D(-right.getX(), -right.getY(), right.getZ()));
        assertThat(study.run("")).contains("orientation of the cap", "was guessed");
        study.write(
                "sub-P/sub-P_coordsystem.json",
                "{\"EEGCoordinateSystem\": \"Other\", \"EEGCoordinateSystemDescription\": \"LPS orientation\"}");
        assertThat(study.run("")).doesNotContain("guessed");
        assertThatF4IsInPlace();
    }

    @Test
    void eeglabsSystemHasTheNoseAlongX() throws IOException {
        writeNumberedCap(right -> new Vector3D(right.getY(), -right.getX(), right.getZ()));
        study.write(
                "sub-P/ses-1/eeg/sub-P_ses-1_coordsystem.json",
                "{\"EEGCoordinateSystem\": \"EEGLAB\", \"EEGCoordinateUnits\": \"cm\"}");
        assertThat(study.run("")).doesNotContain("Warning");
        assertThatF4IsInPlace();
    }

    @Test
    void theSidecarNamesTheReferenceAndTheMains() throws IOException {
        Arrays.fill(recording.signal("M2"), 0);
        float[] clean = recording.signal("Cz").clone();
        recording.signals.set(
                9, Signals.of(clean.length, t -> clean[(int) t] + 30 * Math.sin(2 * Math.PI * 50 * t / 128)));
        recording.save(study.data(RUN + "eeg.edf"));
        study.write("task-t_eeg.json", "{\"EEGReference\": \"right mastoid\", \"PowerLineFrequency\": 50}");
        String settings = "filter.band = off\nepochs.reference = recorded\nchannels.correlation = off\nfilter.line = ";
        assertThat(study.run(settings + "60 Hz")).contains("PowerLineFrequency is 50 Hz");
        assertThat(BadChannels.deviation(study.firstEpoch("Cz"))).isGreaterThan(20);
        study.run(settings + "auto");
        assertThat(BadChannels.deviation(study.firstEpoch("Cz"))).isCloseTo(Math.hypot(10, 4), within(1.5));
        assertThat(study.channel("M2").text(STATUS)).isEqualTo("good");
        Cli.call("export", study.folder().resolve("out"), "--format", "bids").exits(0);
        assertThat(study.folder().resolve("out/bids/sub-P/eeg/sub-P_task-study_desc-clean_eeg.json"))
                .content()
                .contains("\"PowerLineFrequency\" : 50");
    }

    @Test
    void unitsOfTheChannelsTableHoldOnlyWhereTheRecordingsOwnCannot() throws IOException {
        study.write(RUN + "events.tsv", events(0));
        study.write(
                "task-t_channels.tsv",
                UntidyRecording.SITES.stream()
                        .map(site -> site + "\tEEG\tmV\n")
                        .collect(Collectors.joining("", "name\ttype\tunits\n", "")));
        for (double resolution : new double[] {0.05, 0.00005}) {
            recording.resolution = resolution;
            recording.save(study.data(RUN + "eeg.vhdr"));
            study.run("filter.band = off\nepochs.reference = recorded");
            assertThat(study.firstEpoch("Cz"))
                    .containsExactly(Arrays.copyOfRange(recording.signal("Cz"), 320, 512), within(0.03f));
        }
    }

    @Test
    void badSpansCountFromTheRecordingAndFromAnyLabelColumn() throws IOException {
        recording.events.add(new Event(20, 1, "BAD_own"));
        recording.save(study.data(RUN + "eeg.edf"));
        recording.events.remove(UntidyRecording.TRIALS);
        study.write(RUN + "events.tsv", events(0) + "41\t2\tbad_listed\tn/a\n");
        study.run("recordings.event-column = value");
        assertThat(study.dropped()).isEqualTo(Map.of(21L, "marked bad: BAD_own", 42L, "marked bad: bad_listed"));
    }

    @Test
    void aRunStoredTwiceCountsOnceAndEntitiesChoose() throws IOException {
        recording.save(study.data(RUN + "rec-clean_eeg.edf"));
        new UntidyRecording(6).save(study.data(RUN + "rec-raw_eeg.edf"));
        study.write(RUN + "rec-clean_events.tsv", events(0));
        study.write(RUN + "rec-raw_events.tsv", events(0));
        assertThat(study.run("")).contains("left out", "rec = [clean, raw]");
        assertThat(study.rows(Table.TRIALS))
                .hasSize(18)
                .allMatch(row -> row.text(FILE).contains("rec-raw"));
        assertThat(study.run("recordings.entities.rec = clean")).doesNotContain("Warning");
        assertThat(study.rows(Table.TRIALS))
                .hasSize(18)
                .allMatch(row -> row.text(FILE).contains("rec-clean"));
        study.write(RUN + "rec-raw_events.tsv", events(1));
        assertThat(study.run("")).contains("pooled");
        assertThat(study.rows(Table.TRIALS)).hasSize(36);
    }

    @Test
    void columnsOfSessionsAndScansDescribeAndSelect() throws IOException {
        recording.save(study.data(RUN + "run-1_eeg.edf"));
        new UntidyRecording(6).save(study.data(RUN + "run-2_eeg.edf"));
        study.write("sub-P/sub-P_sessions.tsv", "session_id\tdose\nses-0\t5\nses-1\t20\n");
        study.write(
                "sub-P/ses-1/sub-P_ses-1_scans.tsv",
                "filename\tquality\neeg/sub-P_ses-1_task-t_run-1_eeg.edf\taborted\neeg/sub-P_ses-1_task-t_run-2_eeg.edf\tfine\n");
        study.run("recordings.entities.quality = fine");
        assertThat(study.rows(Table.RECORDINGS))
                .singleElement()
                .matches(row -> row.text(FILE).contains("run-2"));
        assertThat(new Results(study.folder().resolve("out"))
                        .rows(Table.SUBJECTS)
                        .get(0)
                        .text(COVARIATES))
                .contains("\"dose\":\"20\"");
    }
}
