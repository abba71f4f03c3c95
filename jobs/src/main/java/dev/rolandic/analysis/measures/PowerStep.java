package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.signals.Signal;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.spectral.Periodograms;
import dev.rolandic.spectral.Specparam;
import dev.rolandic.spectral.Welch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Each signal's spectrum in each condition, with its band power, its aperiodic fit and its peak alpha. */
record PowerStep(PowerSettings settings, Signals signals, List<String> conditions) implements Measure {
    static final String FIT_QUALITY = "fit-r-squared";

    /** A fit that explains less than this says little of the exponent. */
    static final double POOR_FIT = 0.9;

    private static final String ALPHA = "alpha";

    @Override
    public Declaration declaration() {
        return declared(PowerSettings.SECTION, 1, Table.SIGNAL_SPECTRA, Table.POWER_MEASURES);
    }

    @Override
    public boolean isAskedFor(Study study) {
        return study.has(PowerSettings.SECTION) || Cleaning.of(study).states().isGiven();
    }

    @Override
    public Table scalars() {
        return Table.POWER_MEASURES;
    }

    @Override
    public long rowsPerCondition(long count) {
        return count * (settings.bandsHz().size() + 6);
    }

    @Override
    public Bandwidth needs() {
        return new Bandwidth(
                settings.fitHz()
                                .given()
                                .filter(fit -> fit.to() == settings.topHz())
                                .isPresent()
                        ? "power.fit.band"
                        : "power.bands",
                settings.topHz(),
                false);
    }

    @Override
    public List<Row> measure(SessionData data, List<Signal> own) {
        SignalStack stack = SignalStack.of(own.stream().map(Signal::epochs).toList());
        double rateHz = stack.epochs().samplingRateHz();
        int samples = Math.min(stack.epochs().samples(), (int) Math.round(settings.segmentSeconds() * rateHz));
        Periodograms periodograms = new Periodograms(settings.tapers(samples), settings.frequenciesHz(), rateHz);
        List<Row> rows = new ArrayList<>();
        SignalStack.trials(data, conditions).forEach((condition, trials) -> {
            double[][] density = periodograms.density(
                    stack.within(trials, settings.windowSeconds()).data());
            for (int s = 0; s < own.size(); s++) {
                rows.addAll(describe(
                        stack.mean(s, part -> density[part]),
                        SignalStack.row(
                                Table.POWER_MEASURES,
                                condition,
                                own.get(s).name(),
                                own.get(s).note(),
                                trials.length)));
            }
        });
        return rows;
    }

    private List<Row> describe(double[] density, Row start) {
        double[] frequenciesHz = settings.frequenciesHz();
        Row spectrum = Table.SIGNAL_SPECTRA
                .row()
                .from(start, CONDITION, SIGNAL, TRIALS)
                .with(FREQUENCIES_HZ, frequenciesHz)
                .with(POWER_DB, Arrays.stream(density).map(Welch::decibels).toArray());
        List<Row> rows = new ArrayList<>(List.of(spectrum));
        settings.bandsHz()
                .forEach((name, band) -> rows.add(scalar(
                                start,
                                "power",
                                "dB re 1 µV²",
                                Welch.decibels(Arrays.stream(PowerSettings.inBand(band, frequenciesHz))
                                                .mapToDouble(f -> density[f])
                                                .sum()
                                        / settings.segmentSeconds()))
                        .with(BAND, name)));
        settings.fitHz().given().ifPresent(band -> {
            int[] fitted = band.indices(frequenciesHz);
            Specparam fit = Specparam.fit(
                    Arrays.stream(fitted).mapToDouble(f -> frequenciesHz[f]).toArray(),
                    Arrays.stream(fitted).mapToDouble(f -> density[f]).toArray(),
                    settings.peaks());
            Function<DoubleUnaryOperator, double[]> curve = logs -> Arrays.stream(frequenciesHz)
                    .map(hz -> band.contains(hz) ? 10 * logs.applyAsDouble(hz) : Double.NaN)
                    .toArray();
            Function<ToDoubleFunction<Specparam.Peak>, double[]> ofPeaks =
                    value -> fit.peaks().stream().mapToDouble(value).toArray();
            spectrum.with(BACKGROUND_DB, curve.apply(fit::aperiodic))
                    .with(MODEL_DB, curve.apply(fit::model))
                    .with(PEAK_CENTRES_HZ, ofPeaks.apply(Specparam.Peak::centreHz))
                    .with(PEAK_WIDTHS_HZ, ofPeaks.apply(peak -> 2 * peak.deviationHz()))
                    .with(
                            PEAK_HEIGHTS_DB,
                            ofPeaks.apply(peak -> 10 * (fit.model(peak.centreHz()) - fit.aperiodic(peak.centreHz()))));
            Row noted = start.copy();
            if (fit.rSquared() < POOR_FIT) {
                noted.with(NOTE, (start.has(NOTE) ? start.text(NOTE) + "; " : "") + "poor fit");
            }
            rows.add(scalar(noted, "exponent", "1", fit.exponent()));
            rows.add(scalar(noted, "offset", "log10 µV²/Hz", fit.offset()));
            rows.add(scalar(start, FIT_QUALITY, "1", fit.rSquared()));
            settings.alphaHz()
                    .given()
                    .ifPresent(alpha -> rows.add(scalar(
                                    noted,
                                    "peak-frequency",
                                    "Hz",
                                    fit.tallestIn(alpha)
                                            .map(Specparam.Peak::centreHz)
                                            .orElse(Double.NaN))
                            .with(BAND, ALPHA)));
        });
        settings.alphaHz().given().ifPresent(alpha -> {
            int[] bins = alpha.indices(frequenciesHz);
            double highest = Arrays.stream(bins)
                    .filter(f -> f > 0
                            && f + 1 < density.length
                            && density[f] > density[f - 1]
                            && density[f] >= density[f + 1])
                    .boxed()
                    .max(Comparator.comparingDouble(f -> density[f]))
                    .map(f -> frequenciesHz[f])
                    .orElse(Double.NaN);
            rows.add(scalar(start, "local-peak-frequency", "Hz", highest).with(BAND, ALPHA));
            rows.add(scalar(
                            start,
                            "centre-frequency",
                            "Hz",
                            Arrays.stream(bins)
                                            .mapToDouble(f -> frequenciesHz[f] * density[f])
                                            .sum()
                                    / Arrays.stream(bins)
                                            .mapToDouble(f -> density[f])
                                            .sum())
                    .with(BAND, ALPHA));
        });
        return rows;
    }

    private static Row scalar(Row start, String measure, String unit, double value) {
        return start.copy().with(MEASURE, measure).with(UNIT, unit).with(VALUE, value);
    }

    static String describe(Map<String, Range> bandsHz) {
        return Text.series(bandsHz.entrySet().stream()
                .map(band -> band.getKey() + " (" + band.getValue().describe("Hz") + ")")
                .toList());
    }

    @Override
    public String methods(Findings findings) {
        Specparam.Limits peaks = settings.peaks();
        return "Spectra of " + signals.describe() + " were averaged over segments of "
                + Text.number(settings.segmentSeconds()) + " s"
                + (Cleaning.of(findings.study()).states().isGiven()
                        ? ""
                        : " from " + settings.windowSeconds().describe("s") + " of each epoch")
                + (settings.taper() == PowerSettings.Taper.MULTITAPER
                        ? ", with Slepian tapers of " + Text.number(settings.bandwidthHz())
                                + " Hz full bandwidth (Thomson 1982)."
                        : ", by Welch's method (Welch 1967) with "
                                + (settings.taper() == PowerSettings.Taper.HANN ? "Hann" : "Hamming") + " windows.")
                + (settings.bandsHz().isEmpty()
                        ? ""
                        : " Power was summed over " + describe(settings.bandsHz()) + ", each without its upper edge.")
                + settings.fitHz()
                        .describe(band -> " The aperiodic exponent and offset were fitted from " + band.describe("Hz")
                                + " by specparam (Donoghue et al. 2020), without a knee and with up to "
                                + Text.count(peaks.mostPeaks(), "peak") + " of "
                                + peaks.widthHz().describe("Hz") + " width and a height of "
                                + Text.number(peaks.leastHeight()) + " or more.")
                + settings.alphaHz()
                        .describe(band -> " Peak alpha was sought at " + band.describe("Hz") + ", as "
                                + settings.fitHz().describe(fit -> "the tallest fitted peak, ")
                                + "the highest local maximum and the centre of gravity.");
    }
}
