package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.clean.BssCca;
import dev.rolandic.clean.Prep;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.Tally;
import dev.rolandic.settings.PathSetting;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Stream;

/** The methods text's sentences on the continuous stage and the corrections, from what they did to the included sessions. */
final class CorrectionMethods {
    /** What is counted. All but the last two count sessions. */
    enum Count {
        ZAPLINE_AT_HZ,
        NOTCH_AT_HZ,
        TESTED_BY_PREP,
        REGRESSED,
        REMOVED_COMPONENTS,
        LIMIT_MICROVOLTS,
        BAD_SECONDS,
        SECONDS
    }

    private CorrectionMethods() {}

    static void count(SessionData data, Tally tally) {
        Row epochs = data.rows(Table.EPOCH_CLEANING).get(0);
        if (epochs.has(LEARNT_LIMIT_UV)) {
            tally.addValue(Count.LIMIT_MICROVOLTS, Math.rint(epochs.number(LEARNT_LIMIT_UV)));
        }
        if (!data.has(Table.CLEANED_RUNS)) {
            return;
        }
        List<Row> runs = data.rows(Table.CLEANED_RUNS);
        runs.stream()
                .filter(run -> run.integer(COMPONENTS) > 0)
                .map(run -> run.number(LINE_HZ))
                .distinct()
                .forEach(hz -> tally.addValue(Count.ZAPLINE_AT_HZ, hz));
        runs.stream()
                .filter(run -> run.flag(NOTCHED))
                .map(run -> run.number(LINE_HZ))
                .distinct()
                .forEach(hz -> tally.addValue(Count.NOTCH_AT_HZ, hz));
        tally.addIf(Count.TESTED_BY_PREP, runs.get(0).flag(PREP));
        tally.add(Count.BAD_SECONDS, Math.round(QualityRows.seconds(data, Table.BAD_SEGMENTS)));
        tally.add(Count.SECONDS, Math.round(QualityRows.seconds(data, Table.RECORDINGS)));
        String method = data.has(Table.ARTEFACT_FITS)
                ? data.rows(Table.ARTEFACT_FITS).get(0).text(METHOD)
                : "";
        tally.addIf(Count.REGRESSED, method.equals(ArtefactIcaStep.EOG));
        if (method.equals(ArtefactIcaStep.ICA)) {
            tally.addValue(Count.REMOVED_COMPONENTS, epochs.integer(LOST_DIMENSIONS));
        }
    }

    static String continuous(Findings findings, ContinuousSettings settings) {
        Tally tally = findings.tally();
        List<String> sentences = new ArrayList<>();
        tally.values(Count.ZAPLINE_AT_HZ)
                .forEach((hz, count) -> sentences.add("Line noise at " + Text.number(hz)
                        + " Hz was removed by ZapLine (de Cheveigné 2020)" + findings.inSessions(count) + "."));
        tally.values(Count.NOTCH_AT_HZ)
                .forEach((hz, count) -> sentences.add("Notches at " + Text.number(hz) + " Hz and its harmonics removed "
                        + (tally.values(Count.ZAPLINE_AT_HZ).containsKey(hz) ? "what remained" : "line noise")
                        + findings.inSessions(count) + "."));
        sentences.add(
                "Cleaning was decided on a copy of the continuous recordings that was high-passed at 1 Hz and held nothing above 100 Hz.");
        long tested = tally.count(Count.TESTED_BY_PREP);
        settings.prep()
                .given()
                .filter(criteria -> tested > 0)
                .ifPresent(criteria -> sentences.add(
                        "Channels were tested against a robust average reference as in PREP (Bigdely-Shamlo et al. 2015)"
                                + findings.inSessions(tested) + ", for " + Text.series(tests(criteria)) + "."));
        if (settings.muscle().on()) {
            MuscleSettings muscle = settings.muscle();
            sentences.add(
                    "Muscle was removed from each trial by BSS-CCA (De Clercq et al. 2006; De Vos et al. 2010), with one spatial filter for the whole trial that took out "
                            + muscle.sources()
                                    .given()
                                    .map(count -> "the " + count
                                            + " least autocorrelated sources, or half of all if that was fewer.")
                                    .orElse(
                                            "those of the less autocorrelated half of the sources whose log-log spectrum had a slope above "
                                                    + Text.number(muscle.slope()) + " within "
                                                    + BssCca.SLOPE_HZ.describe("Hz")
                                                    + " and that correlated with some channel beyond chance."));
        }
        settings.segmentDeviations()
                .given()
                .ifPresent(deviations -> sentences.add("A second was marked as a bad segment if over "
                        + Text.percent(settings.segmentChannelShare()) + " of the channels had an RMS more than "
                        + Text.number(deviations) + " robust deviations above their own median."));
        sentences.add(
                "Bad segments made up " + tally.count(Count.BAD_SECONDS) + " of " + tally.count(Count.SECONDS) + " s.");
        if (PathSetting.isPath(OverrideTable.path(findings.study()))) {
            sentences.add("The decisions listed in a table overrode the automatic ones.");
        }
        return String.join(" ", sentences);
    }

    private static List<String> tests(Prep.Criteria criteria) {
        return Stream.of(
                        Double.isFinite(criteria.deviation())
                                ? "amplitude (robust z beyond " + Text.number(criteria.deviation()) + ")"
                                : "",
                        Double.isFinite(criteria.noise())
                                ? "noise above 50 Hz where the rate allowed (robust z over "
                                        + Text.number(criteria.noise()) + ")"
                                : "",
                        "flatness or a correlation under " + Text.number(criteria.correlation()) + " in over "
                                + Text.percent(criteria.correlationShare())
                                + " of the seconds (at least half with fewer than " + Prep.DENSE_CHANNELS
                                + " channels)",
                        criteria.ransac() > 0
                                ? "a correlation under " + Text.number(criteria.ransac())
                                        + " with their RANSAC prediction in over "
                                        + Text.percent(criteria.ransacShare())
                                        + " of 5 s windows where " + Prep.DENSE_CHANNELS + " positions were known"
                                : "")
                .filter(test -> !test.isEmpty())
                .toList();
    }

    static String components(Findings findings, ArtefactIcaSettings settings) {
        Tally tally = findings.tally();
        NavigableMap<Double, Long> removed = tally.values(Count.REMOVED_COMPONENTS);
        List<String> sentences = new ArrayList<>();
        if (!removed.isEmpty()) {
            sentences.add(
                    "ICA (Picard; Ablin et al. 2018) was fitted on that copy without its bad channels and segments, on the average reference"
                            + findings.inSessions(tally.count(Count.REMOVED_COMPONENTS)) + ". Components that "
                            + (settings.labeller().iclabel() == null
                                    ? "Rolandic's fixed rules labelled "
                                    : "ICLabel (Pion-Tonachini et al. 2019), at a probability of "
                                            + Text.percent(settings.probability()) + " or more, labelled ")
                            + String.join(
                                            ", ",
                                            settings.remove().stream()
                                                    .map(Text::label)
                                                    .toList())
                                    .replaceFirst(", (?=[^,]*$)", " or ")
                            + " were subtracted from the analysed band (Winkler et al. 2015), which removed "
                            + range(removed) + " components per session.");
        }
        if (tally.count(Count.REGRESSED) > 0) {
            sentences.add("The EEG had too few channels for ICA and was regressed on the EOG"
                    + findings.inSessions(tally.count(Count.REGRESSED)) + ".");
        }
        return String.join(" ", sentences);
    }

    static String epochs(Findings findings) {
        Tally tally = findings.tally();
        NavigableMap<Double, Long> limits = tally.values(Count.LIMIT_MICROVOLTS);
        return limits.isEmpty()
                ? ""
                : " One peak-to-peak limit for all conditions was learnt for each session by cross-validation (Jas et al. 2017)"
                        + findings.inSessions(tally.count(Count.LIMIT_MICROVOLTS)) + ", and was " + range(limits)
                        + " µV.";
    }

    private static String range(NavigableMap<Double, Long> values) {
        return (values.size() > 1 ? Text.number(values.firstKey()) + " to " : "") + Text.number(values.lastKey());
    }
}
