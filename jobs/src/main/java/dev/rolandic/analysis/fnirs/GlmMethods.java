package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.Outcome;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The methods text's sentences on the fNIRS GLM. */
final class GlmMethods {
    private GlmMethods() {}

    static String describe(Findings findings) {
        GlmSettings glm = GlmSettings.of(findings.study());
        List<Row> runs = findings.with(Outcome.Status.INCLUDED).stream()
                .flatMap(outcome -> findings.lake().read(Table.GLM_RUNS, outcome.session()).stream())
                .filter(run -> run.integer(LONG_PAIRS) > 0)
                .toList();
        return "A general linear model was fitted to the HbO and HbR of each run, without any band-pass, in "
                + signals(PairSignals.of(findings.study()), glm) + ". Recordings of 10 Hz or more were first averaged"
                + " down to between 5 and 10 Hz. Each condition was a boxcar " + durations(glm)
                + ", convolved with SPM's canonical response (Friston et al. 1998). The model also held a constant"
                + drift(runs)
                + scalp(runs, glm) + ". "
                + (glm.noiseSeconds() > 0
                        ? "Data and design were prewhitened with an autoregressive model over "
                                + Text.number(glm.noiseSeconds())
                                + " s (Barker et al. 2013), here fitted by iterated least squares to residuals that"
                                + " kept their drift. "
                        : "It was fitted by ordinary least squares. ")
                + "A session's runs were combined by inverse variance. Block averages were taken from "
                + glm.windowSeconds().describe("s")
                + " of the preprocessed haemoglobin, less the mean before the onset.";
    }

    private static String signals(PairSignals signals, GlmSettings glm) {
        List<String> named = signals.named().entrySet().stream()
                .map(own -> own.getValue().equals(List.of(own.getKey()))
                        ? own.getKey()
                        : "the mean of " + Text.series(own.getValue()) + " (“" + own.getKey() + "”)")
                .toList();
        return signals.everyLongPair()
                ? "each pair of " + glm.longMm().describe("mm")
                        + (named.isEmpty() ? "" : " and in " + Text.series(named))
                : Text.series(named);
    }

    private static String durations(GlmSettings glm) {
        List<String> fixed = glm.durationsSeconds().entrySet().stream()
                .map(own -> Text.number(own.getValue()) + " s for " + own.getKey())
                .toList();
        return "of " + (fixed.isEmpty() ? "" : Text.series(fixed) + ", and otherwise of ")
                + "each event's recorded duration ("
                + Text.number(glm.durationSeconds().orElse(ConditionEvents.ASSUMED_SECONDS))
                + " s where there was none)";
    }

    private static String drift(List<Row> runs) {
        DoubleSummaryStatistics hz =
                runs.stream().mapToDouble(run -> run.number(DRIFT_HZ)).summaryStatistics();
        if (hz.getMax() <= 0) {
            return "";
        }
        String highest = Text.number(hz.getMax(), 2);
        return ", and cosines for the drift up to "
                + (Text.number(hz.getMin(), 2).equals(highest)
                        ? highest + " Hz"
                        : "a cut-off of " + Text.number(hz.getMin(), 2) + " to " + highest + " Hz");
    }

    private static String scalp(List<Row> runs, GlmSettings glm) {
        long with = runs.stream().filter(run -> run.integer(SHORT_PAIRS) > 0).count();
        return with == 0
                ? ", but no short-channel regressors"
                : ", with the mean HbO and HbR of the pairs under " + Text.number(glm.shortUnderMm())
                        + " mm as regressors"
                        + (with < runs.size() ? " in " + with + " of " + runs.size() + " runs" : "");
    }
}
