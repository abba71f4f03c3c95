package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.clean.Prep;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.cohort.Survey;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.recording.Epochs;
import dev.rolandic.signal.BadChannels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Learns how to remove line noise, and finds the bad channels and bad segments. It stores its decisions and no signal,
 * and holds only a bounded sample of the recordings.
 */
record ContinuousStep(ChannelSettings channels, ContinuousSettings settings, Overrides overrides, long seed)
        implements SessionStep {
    /** The most of the wide copy that a step of cleaning holds. */
    static final long SAMPLE_BYTES = 256L << 20;

    private static final double LOWEST_RATE_HZ = 20;

    @Override
    public Declaration declaration() {
        return Declaration.of(ContinuousSettings.SECTION, 1)
                .writing(Table.CLEANED_RUNS, Table.CHANNEL_TESTS, Table.BAD_SEGMENTS);
    }

    @Override
    public List<Row> run(SessionData data) {
        try (OpenSession session = OpenSession.open(data.files(), channels)) {
            requireSuitable(session);
            Map<String, LineRemoval> lines = new LinkedHashMap<>();
            Set<Integer> listed = new HashSet<>(
                    ChannelJudge.judge(session, Map.of(), channels).bad().keySet());
            overrides.applyTo(listed, session.montage);
            session.runs.forEach(
                    run -> lines.put(run.file().path(), LineRemoval.learn(session, run, settings, listed)));
            WideCopy copy = new WideCopy(session, lines);
            Judged judged = judgeChannels(session, copy);
            ChannelVerdicts verdicts = judged.verdicts();
            List<Row> rows = new ArrayList<>(lines.values().stream()
                    .map(line -> line.row().with(PREP, judged.byPrep()))
                    .toList());
            rows.get(0)
                    .with(
                            WARNINGS,
                            Stream.concat(rows.get(0).texts(WARNINGS).stream(), verdicts.warnings().stream())
                                    .toList());
            rows.addAll(verdicts.rows(session.montage));
            rows.addAll(findSegments(session, copy, verdicts).rows());
            return rows;
        }
    }

    private void requireSuitable(OpenSession session) {
        double rateHz = WideCopy.rateHz(session);
        if (session.runs.stream()
                .allMatch(run -> Tiles.onsets(run, Prep.WINDOW_SECONDS, rateHz).isEmpty())) {
            throw session.refuse(
                    "the clean section needs continuous EEG, and it has no unbroken stretch of "
                            + Text.number(Prep.WINDOW_SECONDS) + " s",
                    "Use the raw recording, or remove that section");
        }
        if (rateHz < (settings.muscle().on() ? MuscleSettings.LOWEST_RATE_HZ : LOWEST_RATE_HZ)) {
            throw session.refuse(
                    "its " + Text.number(rateHz) + " samples per second are too few for "
                            + (settings.muscle().on() ? "BSS-CCA" : "the clean section"),
                    settings.muscle().on() ? "Write clean.muscle.bss-cca = false" : "Remove that section");
        }
        overrides.requireKnown(session);
    }

    private record Judged(ChannelVerdicts verdicts, boolean byPrep) {}

    private Judged judgeChannels(OpenSession session, WideCopy copy) {
        Map<String, List<float[][]>> byRun = new LinkedHashMap<>();

        Segments known = new Segments();
        session.runs.forEach(run -> overrides.applyTo(known, run));
        // PREP holds a low-passed copy beside the sample.
        copy.sample(Prep.WINDOW_SECONDS, known, SAMPLE_BYTES / 2)
                .forEach((run, windows) -> byRun.put(run.file().path(), windows));
        ChannelVerdicts verdicts = ChannelJudge.judge(
                session, byRun, settings.prep().isGiven() ? channels.withoutComparisons() : channels);
        byRun.keySet().removeAll(verdicts.badRuns().keySet());
        overrides.channels().stream()
                .filter(own -> !own.keep())
                .forEach(own -> verdicts.bad().put(session.montage.indexOf(own.label()), own.reason()));
        int[] tested = Arrays.stream(verdicts.good(session.montage))
                .filter(c -> !verdicts.storedReference().contains(c))
                .toArray();
        boolean byPrep = false;
        if (settings.prep().isGiven() && tested.length >= BadChannels.MIN_CHANNELS) {
            // A pause of the amplifier says nothing about any one channel.
            float[][][] windows = Arrays.stream(Tiles.finite(
                            byRun.values().stream().flatMap(List::stream).toList(), tested))
                    .filter(window -> !pauses(window, (int) copy.rateHz))
                    .toArray(float[][][]::new);
            List<Montage.Entry> used = session.montage.used();
            if (windows.length == 0) {
                verdicts.warnings()
                        .add("PREP's tests were skipped, since no " + Text.number(Prep.WINDOW_SECONDS)
                                + " s have a signal in all channels");
            } else {
                byPrep = true;
                new Prep(
                                new Epochs(windows, copy.rateHz, 0),
                                Arrays.stream(tested)
                                        .mapToObj(c -> used.get(c).position())
                                        .toList(),
                                settings.prep().given().orElseThrow(),
                                seed)
                        .badChannels()
                        .forEach((c, reason) -> verdicts.bad().put(tested[c], reason));
            }
        }
        overrides.channels().stream()
                .filter(Overrides.OfChannel::keep)
                .forEach(own -> verdicts.bad().remove(session.montage.indexOf(own.label())));
        return new Judged(verdicts, byPrep);
    }

    /** Whether most channels are flat in some second of a window. */
    private boolean pauses(float[][] window, int second) {
        return IntStream.range(0, window[0].length / second)
                .anyMatch(s -> 2
                                * Arrays.stream(window)
                                        .filter(signal -> BadChannels.deviation(
                                                        Arrays.copyOfRange(signal, s * second, (s + 1) * second))
                                                <= channels.criteria().flatMicrovolts())
                                        .count()
                        > window.length);
    }

    private Segments findSegments(OpenSession session, WideCopy copy, ChannelVerdicts verdicts) {
        Segments segments = new Segments();
        int[] good = verdicts.good(session.montage);
        for (Run run : session.runs) {
            String path = run.file().path();
            if (verdicts.badRuns().containsKey(path)) {
                segments.mark(run, Segments.whole(run), verdicts.badRuns().get(path));
            } else if (settings.segmentDeviations().isGiven() && good.length > 0) {
                SegmentSearch.find(
                                copy,
                                run,
                                good,
                                settings,
                                settings.segmentDeviations().given().orElseThrow())
                        .forEach(seconds -> segments.mark(
                                run,
                                seconds,
                                "over " + Text.percent(settings.segmentChannelShare())
                                        + " of the channels are far larger than usual"));
            }
            overrides.applyTo(segments, run);
            run.badSpans().seconds().forEach(seconds -> segments.mark(run, seconds, "marked as bad in the recording"));
        }
        return segments;
    }

    @Override
    public void assess(SessionData data, Assessment assessment) {
        data.rows(Table.CLEANED_RUNS)
                .forEach(row ->
                        row.texts(WARNINGS).forEach(warning -> assessment.warn(row.text(FILE) + ": " + warning)));
    }

    @Override
    public List<RawInput> opens(List<RawFile> recordings) {
        return recordings.stream().map(file -> new RawInput(file, List.of())).toList();
    }

    @Override
    public long bytes(List<RawFile> recordings, Survey survey, Predicate<Table> kept) {
        return WideCopy.bytes(recordings, survey, SAMPLE_BYTES);
    }

    @Override
    public Optional<String> rehearse(DryRun dry) {
        try (OpenSession session = OpenSession.open(dry.files(), channels)) {
            requireSuitable(session);
        }
        dry.expect(overrides);
        return Optional.empty();
    }

    @Override
    public String methods(Findings findings) {
        return CorrectionMethods.continuous(findings, settings);
    }
}
