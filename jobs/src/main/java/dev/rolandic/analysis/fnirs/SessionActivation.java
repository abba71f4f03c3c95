package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.fnirs.GlmFit;
import dev.rolandic.fnirs.NirsSeries;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.spectral.Grid;
import dev.rolandic.stats.FalseDiscovery;
import dev.rolandic.stats.MeanCourse;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers a session's fits and blocks run by run, and makes the rows of its weights, contrasts and block averages. */
final class SessionActivation {
    static final String MICROMOLAR = "µM";
    static final String COLLINEAR =
            "the other regressors explain over 95% of the condition's own, so its weight is poorly determined";
    private static final double LEAST_OWN_SHARE = 0.05;
    private static final double BLOCK_RATE_HZ = 4;

    /** What the runs gave for one chromophore of one signal. */
    private record Gathered(
            String signal, String band, List<GlmFit> fits, List<MeanCourse> blocks, Set<String> missingPairs) {
        Row row(Table table, String condition) {
            return table.row().with(CONDITION, condition).with(SIGNAL, signal).with(BAND, band);
        }
    }

    private final GlmSettings settings;
    private final List<String> conditions;
    private final double[] blockSeconds;
    private final Map<List<String>, Gathered> all = new LinkedHashMap<>();
    private final Set<String> assumedDurations = new HashSet<>();

    SessionActivation(GlmSettings settings, List<String> conditions) {
        this.settings = settings;
        this.conditions = conditions;
        blockSeconds = Grid.multiples(settings.windowSeconds(), 1 / BLOCK_RATE_HZ);
    }

    void add(
            String signal,
            String band,
            List<String> missingPairs,
            ConditionEvents events,
            GlmFit fit,
            NirsSeries filtered) {
        Gathered own = all.computeIfAbsent(
                List.of(signal, band),
                key -> new Gathered(
                        signal,
                        band,
                        new ArrayList<>(),
                        Stream.generate(MeanCourse::new)
                                .limit(conditions.size())
                                .toList(),
                        new LinkedHashSet<>()));
        own.fits.add(fit);
        own.missingPairs.addAll(missingPairs);
        assumedDurations.addAll(events.assumed());
        for (int c = 0; c < conditions.size(); c++) {
            double[] onsets =
                    events.seconds().get(c).stream().mapToDouble(Range::from).toArray();
            filtered.blocks(onsets, blockSeconds).forEach(own.blocks.get(c)::add);
        }
    }

    List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        List<Row> contrasts = new ArrayList<>();
        for (int c = 0; c < conditions.size(); c++) {
            for (Gathered own : all.values()) {
                Row weight = contrast(own, List.of(c));
                contrasts.add(weight);
                rows.add(Table.GLM_MEASURES
                        .row()
                        .from(weight, CONDITION, SIGNAL, BAND, VALUE, SME, TRIALS, NOTE)
                        .with(MEASURE, NirsAnalysis.BETA)
                        .with(UNIT, MICROMOLAR));
                MeanCourse blocks = own.blocks.get(c);
                if (blocks.count() > 0) {
                    rows.add(own.row(Table.BLOCK_AVERAGES, conditions.get(c))
                            .with(TRIALS, blocks.count())
                            .with(SAMPLING_RATE_HZ, BLOCK_RATE_HZ)
                            .with(START_S, blockSeconds[0])
                            .with(SAMPLES, blocks.mean()));
                }
            }
        }
        for (int c = 0; c < conditions.size(); c++) {
            for (int other = c + 1; other < conditions.size(); other++) {
                List<Integer> both = List.of(c, other);
                all.values().forEach(own -> contrasts.add(contrast(own, both)));
            }
        }
        Row.groups(contrasts.stream().filter(row -> row.has(P)).toList(), CONDITION, VERSUS, BAND)
                .forEach(SessionActivation::adjust);
        rows.addAll(contrasts);
        return rows;
    }

    private static void adjust(List<Row> family) {
        double[] adjusted = FalseDiscovery.adjust(
                family.stream().mapToDouble(row -> row.number(P)).toArray());
        IntStream.range(0, adjusted.length).forEach(i -> family.get(i).with(P_FDR, adjusted[i]));
    }

    /** One condition against rest, or the first of two less the second. */
    private Row contrast(Gathered own, List<Integer> compared) {
        double[] perCondition = new double[conditions.size()];
        compared.forEach(c -> perCondition[c] = compared.indexOf(c) == 0 ? 1 : -1);
        Row row = own.row(Table.GLM_CONTRASTS, conditions.get(compared.get(0)))
                .with(VERSUS, compared.size() > 1 ? conditions.get(compared.get(1)) : null);
        GlmFit.Contrast contrast = GlmFit.contrast(own.fits, perCondition);
        if (!(contrast instanceof GlmFit.Estimate estimate)) {
            return row.with(TRIALS, 0).with(NOTE, ((GlmFit.NotEstimable) contrast).reason());
        }
        List<String> notes = new ArrayList<>();
        if (!own.missingPairs.isEmpty()) {
            notes.add("without " + Text.series(List.copyOf(own.missingPairs)) + " in some run");
        }
        if (compared.stream().map(conditions::get).anyMatch(assumedDurations::contains)) {
            notes.add("events without a duration were taken to last " + Text.number(ConditionEvents.ASSUMED_SECONDS)
                    + " s");
        }
        if (compared.size() == 1 && estimate.ownShare() < LEAST_OWN_SHARE) {
            notes.add(COLLINEAR);
        }
        if (!settings.whitensFully()) {
            notes.add("with so little prewhitening, the standard error and the session's own p are too small");
        }
        return row.with(VALUE, estimate.micromolar())
                .with(SME, estimate.standardError())
                .with(T, estimate.t())
                .with(DF, estimate.df())
                .with(P, estimate.p())
                .with(TRIALS, estimate.events())
                .with(NOTE, notes.isEmpty() ? null : String.join("; ", notes));
    }
}
