package dev.rolandic.format.text;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.SampleClock;
import dev.rolandic.format.text.Layout.Writer;
import dev.rolandic.recording.Segment;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sampling rate of a table, and its stretches without gaps.
 *
 * @param driftSeconds how far the last sample lies from its time stamp at this rate
 */
record Timing(double rateHz, List<Segment> segments, double driftSeconds) {
    private static final String STATE = "State the sampling rate, as in text.rate = 250 Hz";
    private static final double MUSE_HZ = 256;
    private static final double SLOWEST_EEG_HZ = 32;
    private static final List<Integer> USUAL_HZ = List.of(
            100, 125, 128, 160, 200, 220, 250, 256, 300, 400, 500, 512, 600, 1000, 1024, 1200, 2000, 2048, 2400, 2500,
            4000, 4096, 4800, 5000, 8000, 8192, 10_000, 16_000, 16_384);
    private static final Map<String, Double> SECONDS_PER =
            Map.of("s", 1.0, "sec", 1.0, "seconds", 1.0, "ms", 1e-3, "us", 1e-6, "µs", 1e-6, "μs", 1e-6, "ns", 1e-9);
    private static final Pattern NOTED_RATE = Pattern.compile(
            "(?i)(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|\\b(?:srate|sfreq|fs|time(?=:\\d+hz)))(?:[ _(\\[]{1,2}hz)?[ \\t=:,;)\\]\"]{1,6}(?:eeg_)?(\\d{1,7}(?:\\.\\d+)?) ?(k?)");

    static Timing of(String path, Scan scan, @Nullable Double statedHz, List<String> warnings) {
        Writer writer = scan.layout.writer();
        boolean muse = writer == Writer.MUSE_LSL || writer == Writer.MIND_MONITOR;
        Optional<Double> given = Optional.ofNullable(statedHz)
                .or(() -> noted(scan.layout.opening().notes()));
        Optional<SampleClock> timed = scan.layout
                .time()
                .filter(column -> scan.stamps.roughStep() > 0)
                .flatMap(column -> unitSeconds(
                        scan, column, given.or(() -> Optional.of(MUSE_HZ).filter(hz -> muse)), warnings))
                .map(unit -> new SampleClock(path, scan.stamps, unit));
        if (timed.isEmpty()) {
            if (given.isEmpty() && writer == Writer.MUSE_LSL) {
                warnings.add(
                        "it has no usable time stamps, and was taken to have a Muse's rate of 256 Hz. If it has not, set text.rate");
            } else if (given.isEmpty()) {
                throw InputException.inFile(
                        path,
                        scan.layout.time().isEmpty()
                                ? "it states no sampling rate and has no column of times"
                                : "it states no sampling rate, and its times do not settle one",
                        STATE);
            }
            return new Timing(given.orElse(MUSE_HZ), List.of(new Segment(0, scan.samples())), 0);
        }
        SampleClock clock = timed.get();
        double measured = clock.effectiveRateHz();
        if (given.isEmpty() && measured < SLOWEST_EEG_HZ) {
            throw InputException.inFile(
                    path,
                    "its time stamps give " + Text.number(measured, 3) + " rows a second, which is too few for raw EEG",
                    writer == Writer.MIND_MONITOR ? "Record with Mind Monitor's interval set to Constant" : STATE);
        }
        double rateHz = given.orElseGet(() -> inferred(measured, writer, warnings));
        warnings.addAll(clock.warnings(rateHz));
        List<Segment> segments = clock.segments(rateHz);
        long longest = segments.stream().mapToLong(Segment::samples).max().orElse(0);
        return new Timing(rateHz, segments, Math.abs(longest / rateHz - longest / measured));
    }

    private static Optional<Double> noted(String notes) {
        Matcher rate = NOTED_RATE.matcher(notes);
        return rate.find()
                ? Optional.of(Double.parseDouble(rate.group(1)) * (rate.group(2).isEmpty() ? 1 : 1000))
                        .filter(hz -> hz > 0)
                : Optional.empty();
    }

    /** Seconds per unit of the time column; empty if that could be one of several. */
    private static Optional<Double> unitSeconds(
            Scan scan, Column column, Optional<Double> rateHz, List<String> warnings) {
        String unit = (column.unit().isEmpty() ? column.name() : column.unit()).toLowerCase(Locale.ROOT);
        if (SECONDS_PER.containsKey(unit) || scan.layout.opening().clocks().contains(column.index())) {
            return Optional.of(SECONDS_PER.getOrDefault(unit, 1.0));
        }
        double step = scan.stamps.roughStep();
        List<Double> units = List.of(1.0, 1e-3, 1e-6, 1e-9);
        Optional<Double> sinceEpoch = units.stream()
                .filter(u -> scan.stamps.get(0) * u > 1e9 && scan.stamps.get(0) * u < 4e9 && step * u < 10)
                .findFirst();
        if (sinceEpoch.isPresent()) {
            return sinceEpoch;
        }
        boolean counts = scan.tallies.get(column.index()).counts();
        if (rateHz.isPresent()) {
            return counts
                    ? Optional.of(1 / rateHz.get())
                    : units.stream().min(Comparator.comparingDouble(u -> Math.abs(Math.log(step * u * rateHz.get()))));
        }
        if (step * SLOWEST_EEG_HZ <= 1) {
            return Optional.of(1.0);
        }
        Optional<Double> guess = Stream.of(1e-3, 1e-6)
                .filter(u -> !counts
                        && usual(1 / (step * u), 0.01).filter(hz -> hz < 2500).isPresent())
                .findFirst();
        guess.ifPresent(u -> warnings.add("its times have no unit, and were taken as "
                + (u > 1e-4 ? "milliseconds" : "microseconds") + ". If they are not, set text.rate"));
        return guess;
    }

    private static Optional<Double> usual(double measuredHz, double tolerance) {
        return USUAL_HZ.stream()
                .map(Integer::doubleValue)
                .min(Comparator.comparingDouble(hz -> Math.abs(measuredHz / hz - 1)))
                .filter(hz -> Math.abs(measuredHz / hz - 1) <= tolerance);
    }

    /** Dropped samples lower the rate that the stamps give, so a known device's rate holds over a wide range. */
    private static double inferred(double measuredHz, Writer writer, List<String> warnings) {
        Optional<Double> usual = usual(measuredHz, 0.002);
        IntStream own =
                switch (writer) {
                    case MUSE_LSL, MIND_MONITOR ->
                        usual.filter(hz -> hz != 250).isPresent() ? IntStream.empty() : IntStream.of((int) MUSE_HZ);
                    case OPENBCI, BRAINFLOW -> usual.isPresent() ? IntStream.empty() : IntStream.of(125, 200, 250, 256);
                    case UNKNOWN -> IntStream.empty();
                };
        return own.filter(hz -> measuredHz > 0.75 * hz && measuredHz < 1.015 * hz + (hz == MUSE_HZ ? 20 : 0))
                .asDoubleStream()
                .findFirst()
                .orElseGet(() -> usual.orElseGet(() -> {
                    double rounded = Double.parseDouble(Text.number(measuredHz, 5));
                    warnings.add("its time stamps give the unusual rate of " + Text.number(rounded)
                            + " Hz, which was used. If samples were dropped, set text.rate");
                    return rounded;
                }));
    }
}
