package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rolandic.InputException;
import dev.rolandic.analysis.PlantedSession;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.ica.ArtefactSettings;
import dev.rolandic.analysis.ica.ArtefactsStep;
import dev.rolandic.analysis.ica.Decomposition;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.simulate.MuSubject;
import dev.rolandic.stats.Descriptive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemovalTest {
    private static PlantedSession session;

    @BeforeAll
    static void record(@TempDir Path folder) throws IOException {
        session = PlantedSession.in(folder);
    }

    private static FeaturesStep features(Study study) {
        return new FeaturesStep(
                FeatureSettings.of(study),
                ArtefactSettings.of(study),
                Cleaning.of(study),
                List.of(),
                List.of(new RunNotes(null, 0, 0)));
    }

    private static SessionData measured(String remove) {
        Study study = session.study(
                "artefacts.remove=" + remove,
                "ica.exclude=[Fp2]",
                "features.sets=[channels, components]",
                "features.measure=samples",
                "features.rate=8 Hz",
                "features.scale-runs=false");
        return session.through(study, new ArtefactsStep(ArtefactSettings.of(study)), features(study));
    }

    private static List<String> names(SessionData data) {
        return data.rows(Table.FEATURE_NAMES).stream()
                .map(row -> row.text(CHANNEL))
                .toList();
    }

    /** The absolute correlation of a channel's feature with a planted source that went through the same filter. */
    private static double likeness(SessionData data, String channel, String source) {
        float[] planted = Cleaning.of(session.study())
                .chain(MuSubject.RATE_HZ)
                .get(0)
                .apply(session.source(source).microvolts());
        int column = names(data).indexOf(channel);
        List<Row> rows = data.rows(Table.FEATURES);
        return Math.abs(Descriptive.correlation(
                rows.stream().mapToDouble(row -> row.floats(VALUES)[column]).toArray(),
                rows.stream()
                        .mapToDouble(row -> planted[(int) Math.round(row.number(TIME_S) * MuSubject.RATE_HZ)])
                        .toArray()));
    }

    private static Row labelOf(SessionData data, String source) {
        List<String> channels = Decomposition.channels(data);
        double[] planted = channels.stream()
                .mapToDouble(name -> session.source(source).map()[MuSubject.CHANNELS.indexOf(name)])
                .toArray();
        Row component = Collections.max(
                data.rows(Table.COMPONENTS),
                Comparator.comparingDouble(row -> Math.abs(Descriptive.correlation(row.doubles(MAP), planted))));
        return data.rows(Table.COMPONENT_LABELS).get(component.integer(COMPONENT) - 1);
    }

    @Test
    void aPlantedBlinkLeavesTheFrontalFeaturesAndMuStays() {
        SessionData before = measured("[]");
        SessionData after = measured("[eye]");
        assertThat(Stream.of("eyes", "left muscle", "right muscle", "left mu", "occipital alpha")
                        .map(source -> labelOf(after, source).text(LABEL)))
                .containsExactly("eye", "muscle", "muscle", "brain", "brain");
        assertThat(labelOf(after, "left muscle").text(EVIDENCE)).contains("EMG channel");
        for (String channel : List.of("Fp1", "Fp2")) {
            assertThat(likeness(before, channel, "eyes")).isGreaterThan(0.7);
            assertThat(likeness(after, channel, "eyes")).isLessThan(0.15);
        }
        assertThat(likeness(after, "C3", "left mu")).isGreaterThan(0.6);

        List<String> remaining = new ArrayList<>(names(before));
        remaining.remove(Integer.toString(labelOf(after, "eyes").integer(COMPONENT)));
        assertThat(names(after)).isEqualTo(remaining);
    }

    @Test
    void featuresDependOnTheLabelsOnlyIfTheyRemoveSomethingFromEeg() {
        FeaturesStep plain = features(session.study());
        assertThat(plain.reads()).doesNotContain(Table.COMPONENT_LABELS, Table.COMPONENTS);
        assertThat(plain.artefacts()).isEqualTo(ArtefactSettings.UNUSED);
        assertThat(features(session.study("artefacts.remove=eye")).reads())
                .contains(Table.COMPONENT_LABELS, Table.COMPONENTS, Table.DECOMPOSITIONS);
        assertThat(features(session.study("features.sets=fnirs", "artefacts.remove=eye"))
                        .fingerprint(List.of()))
                .isEqualTo(features(session.study("features.sets=fnirs")).fingerprint(List.of()));
    }

    @Test
    void aWrongNetworkFileOrLabelIsASettingsError() {
        assertThatThrownBy(() -> session.study(
                        "artefacts.iclabel=\"" + session.folder().resolve("S1.edf") + "\"", "artefacts.remove=[blink]"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("artefacts.iclabel", "S1.edf", "ICLabelNet.onnx", "\"blink\"", "line-noise");
    }
}
