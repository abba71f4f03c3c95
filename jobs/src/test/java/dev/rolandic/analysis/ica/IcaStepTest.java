package dev.rolandic.analysis.ica;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rolandic.InputException;
import dev.rolandic.Signals;
import dev.rolandic.analysis.PlantedSession;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Study;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.simulate.MuSubject;
import dev.rolandic.stats.Descriptive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IcaStepTest {
    private static PlantedSession session;

    @BeforeAll
    static void record(@TempDir Path folder) throws IOException {
        session = PlantedSession.in(folder);
    }

    private static double deviation(SessionData data, String channel) {
        return Descriptive.rootMeanSquare(
                Arrays.stream(CleanEpochs.of(data, List.of(channel)).data())
                        .mapToDouble(epoch -> BadChannels.deviation(epoch[0]))
                        .toArray());
    }

    @Test
    void anIncludedChannelEntersScaledAndItsWeightsApplyToTheStoredEpochs() {
        SessionData data = session.through(session.study("ica.beside-eeg=[emg, eog]"));
        assertThat(Decomposition.channels(data)).hasSize(33).endsWith("EMG");
        assertThat(Decomposition.positions(data).get(32)).isEmpty();
        assertThat(data.rows(Table.COMPONENTS)).hasSize(32);

        Row muscle =
                Collections.max(data.rows(Table.COMPONENTS), Comparator.comparingDouble(row -> row.doubles(MAP)[32]));
        assertThat(Descriptive.correlation(
                        new PlacedChannels(Decomposition.positions(data)).pick(muscle.doubles(MAP)),
                        session.source("left muscle").map()))
                .isGreaterThan(0.98);

        float[][] stored = CleanEpochs.of(data, Decomposition.channels(data)).data()[5];
        float[][] rebuilt = Matrices.mix(
                Matrices.transpose(data.rows(Table.COMPONENTS).stream()
                        .map(row -> row.doubles(MAP))
                        .toArray(double[][]::new)),
                Decomposition.activations(data).data()[5]);
        double typical = Descriptive.median(MuSubject.CHANNELS.stream()
                .mapToDouble(name -> deviation(data, name))
                .toArray());
        assertThat(deviation(data, "EMG")).isGreaterThan(PlantedSession.EMG_GAIN);
        assertThat(Signals.correlation(rebuilt[11], stored[11])).isGreaterThan(0.9999);
        assertThat(BadChannels.deviation(rebuilt[32]) / BadChannels.deviation(stored[32]))
                .isCloseTo(typical / deviation(data, "EMG"), withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "average; []; 31",
                "average; [tp9]; 31",
                "[TP9, TP10]; [Cz]; 30",
                "[TP9, TP10]; [TP9, TP10]; 30",
                "recorded; []; 32"
            })
    void theReferenceCostsADimensionOnlyIfAllItsChannelsEnter(String reference, String exclude, int rank) {
        Study study = session.study("epochs.reference=" + reference, "ica.exclude=" + exclude, "ica.max-iterations=1");
        SessionData data = session.through(study);
        assertThat(IcaInput.of(data, IcaSettings.of(study), Cleaning.of(study).reference())
                        .rank())
                .isEqualTo(rank);
        assertThat(data.rows(Table.COMPONENTS)).hasSize(rank);
    }

    @Test
    void anExcludedNameThatNoChannelHasIsRefused() {
        assertThatThrownBy(() -> session.through(session.study("ica.exclude=[M1]")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("S1.edf", "ica.exclude names M1", "Fp1");
    }
}
