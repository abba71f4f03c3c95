package dev.rolandic.analysis.components;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.analysis.ica.Decomposition;
import dev.rolandic.artefact.Label;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.head.MuCriteria;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.spectral.Spectrum;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Which of a session's components are left mu, right mu and the lips. It looks at that session alone, and never at the
 * task.
 *
 * @param lipShare as in {@link MuSettings}; unset in a study without a lip cluster
 */
public record Selection(MuCriteria criteria, List<Decision> decisions, OptionalSetting<Double> lipShare)
        implements Serializable {
    public static final List<String> SIDES = List.of("left", "right");
    public static final String LIP = "lip";
    static final OptionalSetting<Double> NO_LIPS = new OptionalSetting.Unset<>(Double.NaN);
    public static final List<Table> READS = List.of(
            Table.CHANNELS,
            Table.TRIALS,
            Table.EPOCHS,
            Table.DECOMPOSITIONS,
            Table.COMPONENTS,
            Table.DIPOLES,
            Table.SPECTRA,
            Table.COMPONENT_LABELS);

    /** The rules for one session, with the decisions on its own components alone. */
    public static Selection of(Cohort cohort, Session session) {
        MuSettings settings = MuSettings.of(cohort.study());
        return new Selection(
                settings.criteria(),
                Decisions.of(cohort).stream()
                        .filter(decision -> decision.sessionId().equals(session))
                        .toList(),
                cohort.study().has("emg") ? new OptionalSetting.Given<>(settings.lipShare()) : NO_LIPS);
    }

    /** The component that explains most of the EMG channels, with the share that it explains. */
    public record Lip(int component, double share) {}

    public static String side(Row dipole) {
        return SIDES.get(dipole.number(X_MM) < 0 ? 0 : 1);
    }

    /** The criteria's verdict on a component's rows of dipoles, spectra and component_labels, unless a reviewer has decided. */
    public MuCriteria.Verdict judge(Session session, Row dipole, Row spectrum, Row label) {
        MuCriteria.Verdict own = criteria.judge(
                Positions.of(dipole),
                dipole.has(BRODMANN) ? OptionalInt.of(dipole.integer(BRODMANN)) : OptionalInt.empty(),
                dipole.number(RESIDUAL_VARIANCE),
                new Spectrum(spectrum.doubles(FREQUENCIES_HZ), spectrum.doubles(POWER_DB)),
                dipole.flag(IN_BRAIN),
                Optional.of(label.text(LABEL))
                        .filter(name ->
                                !name.equals(Text.label(Label.BRAIN)) && !name.equals(Text.label(Label.OTHER))));
        return decisions.stream()
                .filter(decision -> decision.component() == dipole.integer(COMPONENT)
                        && decision.sessionId().equals(session))
                .findFirst()
                .map(decision -> new MuCriteria.Verdict(
                        decision.accepted(),
                        !decision.accepted(),
                        own.margin(),
                        (decision.accepted() ? "accepted" : "rejected") + " in mu.overrides"
                                + (decision.reason().isEmpty() ? "" : " (" + decision.reason() + ")")
                                + "; by the criteria: " + own.reason()))
                .orElse(own);
    }

    /** Empty if no EMG channel entered ICA, or no component explains enough of it. */
    public static Optional<Lip> lip(SessionData data, double minShare) {
        int[] emg = data.rows(Table.CHANNELS).stream()
                .filter(row -> row.text(TYPE).equals(ChannelType.EMG.label()))
                .mapToInt(row -> Decomposition.channels(data).indexOf(row.text(CHANNEL)))
                .filter(index -> index >= 0)
                .toArray();
        double[] variances = data.rows(Table.COMPONENTS).stream()
                .mapToDouble(row -> {
                    double[] map = row.doubles(MAP);
                    return row.number(EXPLAINED_VARIANCE)
                            * Arrays.stream(emg)
                                    .mapToDouble(c -> map[c] * map[c])
                                    .sum()
                            / Matrices.dot(map, map);
                })
                .toArray();
        double total = Arrays.stream(variances).sum();
        return IntStream.range(0, variances.length)
                .mapToObj(i -> new Lip(i + 1, variances[i] / total))
                .filter(lip -> lip.share >= minShare)
                .max(Comparator.comparingDouble(Lip::share));
    }

    /** The indices of each source's components, for the sources that the session has. */
    public Map<String, int[]> members(Session session, SessionData data) {
        Map<String, int[]> members = new LinkedHashMap<>();
        List<Row> dipoles = data.rows(Table.DIPOLES);
        for (String side : SIDES) {
            members.put(
                    side,
                    IntStream.range(0, dipoles.size())
                            .filter(i -> side(dipoles.get(i)).equals(side)
                                    && judge(
                                                    session,
                                                    dipoles.get(i),
                                                    data.rows(Table.SPECTRA).get(i),
                                                    data.rows(Table.COMPONENT_LABELS)
                                                            .get(i))
                                            .accepted())
                            .toArray());
        }
        lipShare.given()
                .flatMap(share -> lip(data, share))
                .ifPresent(lip -> members.put(LIP, new int[] {lip.component - 1}));
        members.values().removeIf(indices -> indices.length == 0);
        return members;
    }
}
