package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.cohort.Run;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Lists a session's trials, and rules out those that its lab book or its responses do. */
public final class Trials {
    /**
     * One event of a condition.
     *
     * @param ruledOut why it is dropped whatever its signal; empty if it is not
     */
    public record Trial(
            int number, Run run, Event event, String condition, String ruledOut, Optional<Responses.Answer> answer) {
        /** This trial, ruled out if its window touches a span that is marked as bad. */
        public Trial clearOfBadSpans(Range windowSeconds) {
            Range covered = seconds(windowSeconds);
            return ruledOutBy(run.badSpans().reason(covered.from(), covered.to()));
        }

        /** The times that its window covers in its recording. */
        Range seconds(Range windowSeconds) {
            return new Range(event.onsetSeconds() + windowSeconds.from(), event.onsetSeconds() + windowSeconds.to());
        }

        /** An earlier reason stays. */
        Trial ruledOutBy(Optional<String> reason) {
            return ruledOut.isEmpty() && reason.isPresent()
                    ? new Trial(number, run, event, condition, reason.get(), answer)
                    : this;
        }

        public Row row() {
            Row row = Table.TRIALS
                    .row()
                    .with(EPOCH, number)
                    .with(CONDITION, condition)
                    .with(EVENT, event.label())
                    .with(FILE, run.file().path())
                    .with(ONSET_S, event.onsetSeconds());
            answer.ifPresent(given -> row.with(RESPONSE, given.code().isEmpty() ? null : given.code())
                    .with(RESPONSE_S, given.seconds())
                    .with(CORRECT, given.correct())
                    .with(IN_TIME, given.fault().isEmpty()));
            List<Segment> segments = run.header().segments();
            int after = Collections.binarySearch(
                    segments,
                    new Segment(event.onsetSeconds() + 1e-6, 0),
                    Comparator.comparingDouble(Segment::onsetSeconds));
            int last = after >= 0 ? after : -after - 2;
            int averaged = last < 0 ? 0 : segments.get(last).trials();
            return row.with(AVERAGED_TRIALS, averaged > 0 ? Integer.valueOf(averaged) : null);
        }
    }

    private final List<Trial> trials = new ArrayList<>();
    /** How many trials each way of counting has seen, by condition and block, either of which may be empty. */
    private final Map<List<String>, Integer> counts = new HashMap<>();

    private final List<DroppedTrial> dropped;

    private Trials(List<DroppedTrial> dropped) {
        this.dropped = dropped;
    }

    /** Consecutive epochs through every segment. */
    static List<Trial> tiling(List<Run> runs, int samples, int firstSample, double rateHz) {
        List<Trial> trials = new ArrayList<>();
        for (Run run : runs) {
            for (Segment segment : run.header().segments()) {
                for (long from = 0;
                        from + samples
                                <= segment.samples() * rateHz / run.header().samplingRateHz();
                        from += samples) {
                    trials.add(new Trial(
                            trials.size() + 1,
                            run,
                            new Event(segment.onsetSeconds() + (from - firstSample) / rateHz, 0, ""),
                            "continuous",
                            "",
                            Optional.empty()));
                }
            }
        }
        return trials;
    }

    public static List<Trial> of(List<Run> runs, Cleaning cleaning, List<DroppedTrial> dropped) {
        Trials list = new Trials(dropped);
        runs.forEach(run -> list.add(run, cleaning.in(run.file())));
        for (DroppedTrial listed : dropped) {
            int count = list.counts.getOrDefault(List.of(listed.condition(), listed.block()), 0);
            if (listed.trial() > count) {
                throw InputException.inFile(
                        runs.get(0).file().path(),
                        "epochs.drop lists " + (listed.condition() + " trial ").stripLeading() + listed.trial()
                                + ", but " + (listed.block().isEmpty() ? "the session" : "block " + listed.block())
                                + " has " + count,
                        "Correct the table");
            }
        }
        return list.trials;
    }

    private void add(Run run, Cleaning cleaning) {
        if (cleaning.states().isGiven()) {
            cleaning.states()
                    .given()
                    .orElseThrow()
                    .segments(run, cleaning)
                    .forEach(segment -> trials.add(new Trial(
                            trials.size() + 1,
                            run,
                            segment,
                            segment.label(),
                            listed(segment.label(), run.file().block()).orElse(""),
                            Optional.empty())));
            return;
        }
        List<Event> events = run.recording().events();
        int[] starts = IntStream.range(0, events.size())
                .filter(i -> cleaning.conditionOf(events.get(i).label()).isPresent())
                .toArray();
        List<Optional<String>> conditions = cleaning.sequences()
                .assign(Arrays.stream(starts).mapToObj(events::get).toList(), cleaning::conditionsOf);
        Set<Long> onsets = new HashSet<>();
        for (int k = 0; k < starts.length; k++) {
            Event event = events.get(starts[k]);
            if (conditions.get(k).isEmpty()) {
                continue;
            }
            String condition = conditions.get(k).get();
            Optional<Responses.Answer> answer = Optional.empty();
            // A marker written twice would count one trial twice.
            String reason = "same onset as the event before";
            if (onsets.add(Math.round(event.onsetSeconds() * 1e6))) {
                int next = Arrays.stream(starts, k, starts.length)
                        .filter(i -> events.get(i).onsetSeconds() > event.onsetSeconds() + 1e-6)
                        .findFirst()
                        .orElse(events.size());
                answer = cleaning.responses().score(event, events.subList(starts[k] + 1, next));
                reason = listed(condition, run.file().block())
                        .orElse(answer.filter(given -> cleaning.responses().drop())
                                .map(Responses.Answer::fault)
                                .orElse(""));
            }
            trials.add(new Trial(trials.size() + 1, run, event, condition, reason, answer));
        }
    }

    /** Counts one more trial, and gives the lab book's reason if that lists it. */
    private Optional<String> listed(String condition, String block) {
        Set<List<String>> ways = Set.copyOf(
                List.of(List.of("", ""), List.of(condition, ""), List.of("", block), List.of(condition, block)));
        ways.forEach(way -> counts.merge(way, 1, Integer::sum));
        return dropped.stream()
                .filter(d -> ways.contains(List.of(d.condition(), d.block()))
                        && d.trial() == counts.getOrDefault(List.of(d.condition(), d.block()), 0))
                .map(DroppedTrial::reason)
                .findFirst();
    }
}
