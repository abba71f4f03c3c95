package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.CleanEpochs;
import dev.rolandic.analysis.signals.Signal;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Study;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits the first-level model to each signal's single trials, and passes its contrasts up as if they were conditions. */
record SingleTrialsStep(TrialModel model, List<TrialQuantity> quantities, Signals signals) implements SignalStep {
    static final String BETA_MEASURE = "beta";

    /** The run warns if more of a session's trials than this lack a value. */
    private static final double MOST_MISSING = 0.2;

    /** @param trials the places among the kept epochs of those that enter */
    private record Fit(TrialDesign design, List<TrialDesign.Contrast> contrasts, int[] trials, int missing) {}

    /** On voltage if the study has ERP measures, and on power if these measures include time-frequency. */
    static SingleTrialsStep of(Cohort cohort, Signals signals, List<Measure> asked) {
        Study study = cohort.study();
        List<TrialQuantity> quantities = new ArrayList<>();
        if (study.has(ErpMeasureSettings.SECTION)) {
            ErpMeasureSettings erp = ErpMeasureSettings.of(study);
            Map<String, Range> windows = new LinkedHashMap<>();
            erp.windows().forEach((name, window) -> windows.put(name, window.seconds()));
            quantities.add(new TrialQuantity.Voltage(erp.baselineSeconds(), windows));
        }
        if (asked.stream().anyMatch(measure -> measure.scalars() == Table.CHANGE_MEASURES)) {
            ErspSettings ersp = ErspSettings.of(study);
            quantities.add(new TrialQuantity.LogPower(
                    ersp.wavelets(),
                    ersp.epochSeconds(),
                    ChangeStep.bands(study),
                    ErspSettings.statistics(study).windowsSeconds()));
        }
        return new SingleTrialsStep(TrialColumns.of(cohort).model(), quantities, signals);
    }

    @Override
    public Declaration declaration() {
        return declared(SingleTrialSettings.SECTION, 1, Table.TRIAL_CONTRASTS, Table.TRIAL_MEASURES, Table.TRIAL_MAPS);
    }

    /** How many rows of the measures table it gives; none for a model that is refused. */
    long rowsPerSignal() {
        long contrasts = model.isTooLarge() ? 0 : model.contrasts().size();
        return contrasts
                * quantities.stream().mapToInt(TrialQuantity::windowCount).sum();
    }

    @Override
    public List<Row> run(SessionData data) {
        Fit fit = fit(data);
        List<Row> rows = new ArrayList<>();
        fit.contrasts.forEach(contrast -> rows.add(Table.TRIAL_CONTRASTS
                .row()
                .with(CONDITION, model.name(contrast.cell()))
                .with(TRIALS, fit.trials.length)
                .with(TRIALS_WITHOUT_VALUE, fit.missing)
                .with(REASON, contrast.reason().isEmpty() ? null : contrast.reason())));
        List<Signal> all = varyingSignals(data);
        for (TrialQuantity quantity : quantities) {
            List<Signal> own = all.stream().filter(quantity::suits).toList();
            if (!own.isEmpty()) {
                rows.addAll(estimate(fit, quantity, own));
            }
        }
        return rows;
    }

    private Fit fit(SessionData data) {
        List<Row> kept = CleanEpochs.trials(data);
        TrialLines lines = new TrialLines(model.variables(), data.rows(Table.TRIALS), data.files());
        Map<Integer, double[]> values = new LinkedHashMap<>();
        IntStream.range(0, kept.size())
                .filter(e -> model.conditions().contains(kept.get(e).text(CONDITION)))
                .forEach(e -> values.put(e, lines.values(kept.get(e))));
        int eligible = values.size();
        values.values().removeIf(trial -> !Arrays.stream(trial).allMatch(Double::isFinite));
        TrialDesign design = new TrialDesign(model, List.copyOf(values.values()));
        return new Fit(
                design,
                design.contrasts(),
                values.keySet().stream().mapToInt(e -> e).toArray(),
                eligible - values.size());
    }

    /** Each trial is transformed once and added to every contrast's map, so no more than one is held. */
    private List<Row> estimate(Fit fit, TrialQuantity quantity, List<Signal> own) {
        TrialQuantity.Points points = quantity.of(own);
        double[][][] maps = new double[own.size()][fit.contrasts.size()][points.count()];
        double[][][] windowMeans = new double[own.size()][points.windows().size()][fit.trials.length];
        for (int t = 0; t < fit.trials.length; t++) {
            double[][] trial = points.ofTrial().apply(fit.trials[t]);
            for (int s = 0; s < trial.length; s++) {
                for (int c = 0; c < fit.contrasts.size(); c++) {
                    double[] weights = fit.contrasts.get(c).weights().orElse(null);
                    if (weights != null) {
                        Matrices.addScaled(maps[s][c], weights[t], trial[s]);
                    }
                }
                for (int w = 0; w < points.windows().size(); w++) {
                    windowMeans[s][w][t] =
                            mean(trial[s], points.windows().get(w).points());
                }
            }
        }
        List<Row> rows = new ArrayList<>();
        for (int s = 0; s < own.size(); s++) {
            for (int c = 0; c < fit.contrasts.size(); c++) {
                TrialDesign.Contrast contrast = fit.contrasts.get(c);
                Row start = SignalStack.row(
                                Table.TRIAL_MEASURES,
                                model.name(contrast.cell()),
                                own.get(s).name(),
                                note(fit, contrast, own.get(s)),
                                fit.trials.length)
                        .with(MEASURE, BETA_MEASURE)
                        .with(UNIT, model.unit(contrast.cell(), quantity.unit(own.get(s))));
                if (contrast.weights().isPresent()) {
                    rows.add(points.axes()
                            .copy()
                            .from(start, CONDITION, SIGNAL, UNIT)
                            .with(VALUES, maps[s][c]));
                }
                for (int w = 0; w < points.windows().size(); w++) {
                    TrialQuantity.Window window = points.windows().get(w);
                    double[] values = windowMeans[s][w];
                    Row row =
                            start.copy().with(BAND, window.band().orElse(null)).with(WINDOW, window.name());
                    contrast.weights()
                            .ifPresent(weights -> row.with(VALUE, Matrices.dot(weights, values))
                                    .with(SME, fit.design.standardError(weights, values)));
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    private static double mean(double[] values, int[] points) {
        double sum = 0;
        for (int point : points) {
            sum += values[point];
        }
        return sum / points.length;
    }

    private static String note(Fit fit, TrialDesign.Contrast contrast, Signal signal) {
        return Stream.of(
                        contrast.reason(),
                        fit.missing == 0 ? "" : Text.count(fit.missing, "trial") + " with n/a left out",
                        signal.note())
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("; "));
    }

    @Override
    public void assess(SessionData data, Assessment assessment) {
        SignalStep.super.assess(data, assessment);
        for (Row contrast : data.rows(Table.TRIAL_CONTRASTS)) {
            if (contrast.has(REASON)) {
                assessment.warn("the single-trial contrast \"" + contrast.text(CONDITION) + "\" is left out, since "
                        + contrast.text(REASON));
            }
        }
        data.rows(Table.TRIAL_CONTRASTS).stream()
                .limit(1)
                .filter(row -> row.integer(TRIALS_WITHOUT_VALUE)
                        > MOST_MISSING * (row.integer(TRIALS) + row.integer(TRIALS_WITHOUT_VALUE)))
                .forEach(row -> assessment.warn("over " + Text.percent(MOST_MISSING)
                        + " of the trials have n/a in a column of single-trials.model, and are left out of it"));
    }

    @Override
    public String methods(Findings findings) {
        return "In each session, the single trials of " + Text.series(model.conditions())
                + " were fitted by least squares (Pernet et al. 2011) with an indicator per condition and the terms "
                + Text.series(model.termNames())
                + ". Numeric covariates were centred within the session and not scaled, and trials with a missing value were left out. "
                + quantities.stream().map(TrialQuantity::describe).collect(Collectors.joining(" "))
                + " A contrast's estimate went to the group level if it was estimable and rested on at least "
                + TrialDesign.FEWEST_TRIALS + " trials of each level.";
    }
}
