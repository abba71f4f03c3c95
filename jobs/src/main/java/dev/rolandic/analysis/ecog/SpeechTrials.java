package dev.rolandic.analysis.ecog;

import static dev.rolandic.lake.Columns.*;
import static java.util.Objects.requireNonNull;

import dev.rolandic.Range;
import dev.rolandic.analysis.cleaning.ExpectedEpochs;
import dev.rolandic.analysis.cleaning.Trials;
import dev.rolandic.cohort.Run;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Segment;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A session's trials with their voice onsets, and the times at which each alignment is sampled. */
final class SpeechTrials {
    private static final double SHOWN_RATE_HZ = 40;

    /**
     * A trial that is kept.
     *
     * @param zeros the time zero of each alignment, on the run's clock
     */
    record Kept(int number, Run run, Segment segment, Map<String, Double> zeros) {}

    final List<Kept> kept = new ArrayList<>();
    final Map<String, double[]> times = new LinkedHashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private final Map<String, Voice> voices = new LinkedHashMap<>();
    private final EnvelopeSettings settings;

    SpeechTrials(List<Run> runs, List<Trials.Trial> trials, EnvelopeSettings settings) {
        this.settings = settings;
        times.put(EnvelopesStep.STIMULUS, ExpectedEpochs.timesSeconds(settings.stimulusSeconds(), settings.rateHz()));
        if (settings.voice().isOn()) {
            times.put(EnvelopesStep.VOICE, ExpectedEpochs.timesSeconds(settings.voiceSeconds(), settings.rateHz()));
            runs.forEach(run -> voices.put(run.file().path(), Voice.of(run, settings.voice())));
        }
        Map<String, TreeSet<Double>> stimuli = new HashMap<>();
        trials.forEach(trial -> stimuli.computeIfAbsent(
                        trial.run().file().path(), file -> new TreeSet<>(Set.of(Double.POSITIVE_INFINITY)))
                .add(trial.event().onsetSeconds()));
        trials.forEach(trial -> add(
                trial,
                requireNonNull(requireNonNull(stimuli.get(trial.run().file().path()))
                        .higher(trial.event().onsetSeconds() + Voice.APART_SECONDS))));
    }

    private void add(Trials.Trial trial, double nextSeconds) {
        Row row = trial.row();
        double onset = trial.event().onsetSeconds();
        Map<String, Double> zeros = new HashMap<>(Map.of(EnvelopesStep.STIMULUS, onset));
        String reason = trial.ruledOut();
        Voice voice = voices.get(trial.run().file().path());
        if (voice != null) {
            Voice.Answer answer = voice.answer(onset, nextSeconds);
            zeros.put(EnvelopesStep.VOICE, onset + answer.latencySeconds());
            row.with(
                            RESPONSE,
                            Double.isNaN(answer.latencySeconds())
                                    ? null
                                    : answer.corrected() ? "corrected" : "detected")
                    .with(RESPONSE_S, answer.latencySeconds());
            reason = reason.isEmpty() ? answer.fault() : reason;
        }
        if (reason.isEmpty()) {
            reason = times.entrySet().stream()
                    .flatMap(axis -> {
                        double zero = requireNonNull(zeros.get(axis.getKey()));
                        return trial
                                .run()
                                .badSpans()
                                .reason(zero + axis.getValue()[0], zero + axis.getValue()[axis.getValue().length - 1])
                                .stream();
                    })
                    .findFirst()
                    .orElse("");
        }
        Header header = trial.run().header();
        Optional<Segment> segment = header.segments().stream()
                .filter(own -> times.entrySet().stream().allMatch(axis -> {
                    double zero = requireNonNull(zeros.get(axis.getKey())) - own.onsetSeconds();
                    return zero + axis.getValue()[0] > -1e-6
                            && zero + axis.getValue()[axis.getValue().length - 1]
                                    <= own.samples() / header.samplingRateHz();
                }))
                .findFirst();
        reason = reason.isEmpty() && segment.isEmpty() ? "crosses a gap or an end of the recording" : reason;
        if (reason.isEmpty()) {
            kept.add(new Kept(trial.number(), trial.run(), segment.orElseThrow(), zeros));
        }
        rows.add(row.with(KEPT, reason.isEmpty()).with(REASON, reason.isEmpty() ? null : reason));
    }

    List<String> warnings(Run run) {
        return Optional.ofNullable(voices.get(run.file().path()))
                .map(Voice::warnings)
                .orElse(List.of());
    }

    /** The rows of trials and sound. */
    List<Row> describe() {
        List<Row> all = new ArrayList<>(rows);
        voices.forEach((file, voice) -> all.add(sound("recording", SHOWN_RATE_HZ, voice.startSeconds())
                .with(FILE, file)
                .with(
                        SAMPLES,
                        Arrays.stream(ExpectedEpochs.timesSeconds(
                                        new Range(0, voice.sound().seconds()), SHOWN_RATE_HZ))
                                .map(voice.sound()::envelope)
                                .toArray())));
        if (!voices.isEmpty() && !kept.isEmpty()) {
            double latency = rows.stream()
                    .filter(row -> row.flag(KEPT))
                    .mapToDouble(row -> row.number(RESPONSE_S))
                    .average()
                    .orElseThrow();
            times.forEach((alignment, axis) -> all.add(sound(alignment, settings.rateHz(), axis[0])
                    .with(LATENCY_S, latency)
                    .with(
                            SAMPLES,
                            Descriptive.meanOfRows(kept.stream()
                                    .map(trial -> Arrays.stream(axis)
                                            .map(time -> time + requireNonNull(trial.zeros.get(alignment)))
                                            .map(requireNonNull(
                                                    voices.get(trial.run.file().path()))::envelope)
                                            .toArray())
                                    .toList()))));
        }
        return all;
    }

    private static Row sound(String alignment, double rateHz, double startSeconds) {
        return Table.SOUND
                .row()
                .with(ALIGNMENT, alignment)
                .with(SAMPLING_RATE_HZ, rateHz)
                .with(START_S, startSeconds);
    }
}
