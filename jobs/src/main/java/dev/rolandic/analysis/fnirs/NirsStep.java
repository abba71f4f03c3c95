package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.fnirs.Gaps;
import dev.rolandic.fnirs.Haemoglobin;
import dev.rolandic.fnirs.Pair;
import dev.rolandic.fnirs.Pruning;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.NotInFingerprint;
import dev.rolandic.pipeline.Request;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Prunes pairs, and takes the rest from whichever stage they are stored at to HbO, HbR and HbT.
 *
 * @param badSpans of each run, in seconds
 */
public record NirsStep(
        NirsSettings settings,
        List<List<Range>> badSpans,
        @NotInFingerprint List<RawInput> files) implements SessionStep {

    private static final Map<String, Double> MICROMOLAR = Map.of("m", 1e6, "mm", 1e3, "um", 1.0, "nm", 1e-3);

    /** A shorter stretch is all edge to the filters. */
    static final int MIN_SAMPLES = 32;

    @Override
    public Declaration declaration() {
        return Declaration.of("fnirs", 2).writing(Table.FNIRS_CHANNELS, Table.FNIRS, Table.FNIRS_MOTION);
    }

    @Override
    public List<Row> run(SessionData data) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            try (Run run = Run.open(files.get(i).file())) {
                int number = i + 1;
                process(run, i).forEach(row -> rows.add(row.with(RUN, number)));
            }
        }
        return rows;
    }

    /** The same reading, pruning and motion correction alone. */
    NirsStep withoutBandPass() {
        return new NirsStep(settings.withoutBandPass(), badSpans, files);
    }

    /** The rows of one of its files, without their run. */
    List<Row> process(Run run, int index) {
        List<Range> bad = Stream.concat(badSpans.get(index).stream(), run.badSpans().seconds().stream())
                .toList();
        Header header = run.header();
        List<Pair> pairs = Pair.of(header);
        NirsHeaders.requireUsable(this, run.file().path(), header, pairs);
        float[][] stored = run.recording()
                .read(IntStream.range(0, header.channels().size()).toArray(), 0, Math.toIntExact(header.samples()));
        List<Row> rows = new ArrayList<>();
        List<Row> motion = new ArrayList<>();
        List<String> bridged = new ArrayList<>();
        List<String> unknown = new ArrayList<>();
        for (Pair pair : pairs) {
            double[][] values = Arrays.stream(pair.channels())
                    .mapToObj(c -> Matrices.toDoubles(stored[c]))
                    .toArray(double[][]::new);
            Optional<String> pruned = Arrays.stream(pair.channels())
                    .mapToObj(c ->
                            run.markedBad().get(Run.key(header.channels().get(c).name())))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .or(() -> settings.pruning().reason(pair, separationMm(pair), values));
            rows.add(Table.FNIRS_CHANNELS
                    .row()
                    .with(FILE, run.file().path())
                    .with(PAIR, pair.name())
                    .with(SEPARATION_MM, separationMm(pair))
                    .with(POSITION, pair.middleMm().toArray())
                    .with(
                            STORED,
                            pair.isIntensity()
                                    ? "intensity"
                                    : pair.isConcentration() ? "concentration" : "optical density")
                    .with(SNR, pair.isIntensity() ? Pruning.snr(values) : Double.NaN)
                    .with(KEPT, pruned.isEmpty())
                    .with(REASON, pruned.orElse(null))
                    .with(WARNINGS, List.of()));
            if (pruned.isEmpty()) {
                Gaps gaps = new Gaps(values, header.segments(), header.samplingRateHz());
                if (gaps.bridgedSamples() > 0) {
                    bridged.add(gaps.bridgedSamples() + " in " + pair.name());
                }
                if (gaps.unknownSamples() > 0) {
                    unknown.add(gaps.unknownSamples() + " in " + pair.name());
                }
                convert(run, pair, gaps, bad, rows, motion);
            }
        }
        rows.set(0, rows.get(0).with(WARNINGS, warnings(header, bridged, unknown)));
        motion.stream()
                .max(Comparator.comparingDouble(NirsStep::largestCorrection))
                .ifPresent(rows::add);
        return rows;
    }

    private static List<String> warnings(Header header, List<String> bridged, List<String> unknown) {
        List<String> warnings = new ArrayList<>(header.warnings());
        String limit = Text.number(Gaps.LONGEST_BRIDGED_SECONDS) + " s";
        String counts = " (of " + header.samples() + " samples: ";
        if (!bridged.isEmpty()) {
            warnings.add("missing (NaN) samples in gaps of up to " + limit + " were bridged by linear interpolation"
                    + counts + Text.list(bridged) + ")");
        }
        if (!unknown.isEmpty()) {
            warnings.add("missing (NaN) samples in gaps longer than " + limit + " have no haemoglobin values" + counts
                    + Text.list(unknown) + ")");
        }
        return warnings;
    }

    private static double largestCorrection(Row motion) {
        return Arrays.stream(MathArrays.ebeSubtract(motion.doubles(BEFORE), motion.doubles(AFTER)))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** A segment's values, with NaN in its long gaps. */
    private static double[] known(double[] values, Gaps gaps, int start) {
        return IntStream.range(0, values.length)
                .mapToDouble(t -> gaps.isUnknown(start + t) ? Double.NaN : values[t])
                .toArray();
    }

    double separationMm(Pair pair) {
        return settings.distanceMm().orElse(pair.separationMm());
    }

    private void convert(Run run, Pair pair, Gaps gaps, List<Range> bad, List<Row> rows, List<Row> motion) {
        double[][] values = gaps.filled();
        Haemoglobin chain = settings.chain();
        double rateHz = run.header().samplingRateHz();
        double[][] whole = IntStream.range(0, values.length)
                .mapToObj(w -> pair.isIntensity()
                        ? Haemoglobin.opticalDensity(values[w])
                        : Matrices.scaled(
                                values[w], pair.isConcentration() ? micromolarPerUnit(run, pair.channels()[w]) : 1))
                .toArray(double[][]::new);
        int from = 0;
        for (Segment segment : run.header().segments()) {
            int start = from;
            from += (int) segment.samples();
            if (segment.samples() < MIN_SAMPLES) {
                continue;
            }
            double[][] filtered = new double[whole.length][];
            for (int w = 0; w < whole.length; w++) {
                double[] before = Arrays.copyOfRange(whole[w], start, from);
                double[] after = chain.withoutMotion(before, rateHz);
                filtered[w] = chain.bandPassed(after, rateHz);
                if (Double.isFinite(chain.motionRanges())) {
                    motion.add(Table.FNIRS_MOTION
                            .row()
                            .with(PAIR, pair.name())
                            .with(UNIT, pair.isConcentration() ? "µM" : "optical density")
                            .with(START_S, segment.onsetSeconds())
                            .with(STEP_S, 1 / rateHz)
                            .with(BEFORE, known(before, gaps, start))
                            .with(AFTER, known(after, gaps, start)));
                }
            }
            double[][] both = pair.isConcentration()
                    ? filtered
                    : chain.concentrations(run.file().path(), pair, separationMm(pair), filtered);
            List<IntToDoubleFunction> chromophores =
                    List.of(t -> both[0][t], t -> both[1][t], t -> both[0][t] + both[1][t]);
            for (int c = 0; c < 3; c++) {
                IntToDoubleFunction value = chromophores.get(c);
                rows.add(Table.FNIRS
                        .row()
                        .with(PAIR, pair.name())
                        .with(CHROMOPHORE, List.of("HbO", "HbR", "HbT").get(c))
                        .with(SAMPLING_RATE_HZ, rateHz)
                        .with(START_S, segment.onsetSeconds())
                        .with(
                                SAMPLES,
                                IntStream.range(0, both[0].length)
                                        .mapToDouble(t -> gaps.isUnknown(start + t)
                                                        || isIn(bad, segment.onsetSeconds() + t / rateHz)
                                                ? Double.NaN
                                                : value.applyAsDouble(t))
                                        .toArray()));
            }
        }
    }

    private static boolean isIn(List<Range> spans, double seconds) {
        return !spans.isEmpty() && spans.stream().anyMatch(span -> span.contains(seconds));
    }

    double micromolarPerUnit(Run run, int channel) {
        String unit = settings.storedUnit().equals("auto")
                ? run.header().channels().get(channel).unit()
                : settings.storedUnit();
        return micromolarPer(unit)
                .orElseThrow(() -> InputException.inFile(
                        run.file().path(),
                        "its concentrations have " + (unit.isEmpty() ? "no unit" : "the unit " + unit),
                        "Set fnirs.stored-unit"));
    }

    /** Empty for a unit that is not a molarity. */
    public static Optional<Double> micromolarPer(String unit) {
        return Optional.ofNullable(MICROMOLAR.get(
                unit.toLowerCase(Locale.ROOT).replaceAll("[µμ]", "u").replaceFirst("mol(/l|ar)?$", "m")));
    }

    @Override
    public boolean isAskedFor(Request request) {
        return request.has(name()) || request.study().modality() == Modality.FNIRS;
    }

    @Override
    public List<RawInput> opens(List<RawFile> recordings) {
        return files;
    }

    @Override
    public void assess(SessionData data, Assessment assessment) {
        List<Row> pairs = data.rows(Table.FNIRS_CHANNELS);
        pairs.forEach(row -> row.texts(WARNINGS).forEach(warning -> assessment.warn(row.text(FILE) + ": " + warning)));
        assessment.summarise(NirsQuality.of(data));
        if (!pairs.isEmpty() && pairs.stream().noneMatch(row -> row.flag(KEPT))) {
            assessment.exclude("every fNIRS pair was pruned, the first because: "
                    + pairs.get(0).text(REASON));
        }
    }

    @Override
    public Optional<String> rehearse(DryRun dry) {
        return NirsHeaders.exclusion(this, files.stream().map(RawInput::file).toList());
    }

    @Override
    public String methods(Findings findings) {
        return NirsMethods.describe(findings);
    }
}
