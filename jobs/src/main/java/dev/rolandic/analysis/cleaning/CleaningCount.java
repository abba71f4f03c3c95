package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.cohort.BadSpans;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Quality;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.Tally;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.signal.FirFilter;
import java.util.List;

/** What cleaning did, as its tables record it. The first four count sessions. */
public enum CleaningCount {
    RESAMPLED_TO_HZ,
    NOTCHED_AT_HZ,
    BLINKS_CORRECTED,
    CHANNELS_COMPARED,
    CHANNELS,
    BAD_CHANNELS,
    INTERPOLATED_CHANNELS,
    TRIALS,
    OVER_THE_LIMIT,
    IN_BAD_SPANS,
    IN_BAD_SEGMENTS,
    LISTED,
    KEPT;

    static boolean isOverTheLimit(String reason) {
        return reason.matches("(?s)\\d+ µV .*");
    }

    /** A notch above the low-pass is left out. */
    public static void add(SessionData data, Cleaning cleaning, double lowPassHz, Tally tally) {
        List<Row> runs = data.rows(Table.RECORDINGS);
        cleaning.resampleHz()
                .given()
                .filter(hz -> runs.stream().anyMatch(run -> run.number(SAMPLING_RATE_HZ) != hz))
                .ifPresent(hz -> tally.addValue(RESAMPLED_TO_HZ, hz));
        runs.stream()
                .filter(run -> run.has(LINE_HZ))
                .filter(run -> {
                    double rateHz = cleaning.resampleHz().orElse(run.number(SAMPLING_RATE_HZ));
                    return FirFilter.notching(run.number(LINE_HZ), lowPassHz, rateHz)
                            .isPresent();
                })
                .map(run -> run.number(LINE_HZ))
                .distinct()
                .forEach(hz -> tally.addValue(NOTCHED_AT_HZ, hz));
        List<Row> channels = data.rows(Table.CHANNELS);
        Quality quality = Screening.quality(data);
        tally.addIf(BLINKS_CORRECTED, channels.stream().anyMatch(row -> row.has(BLINK_WEIGHT)));
        tally.addIf(CHANNELS_COMPARED, quality.channels() >= BadChannels.MIN_CHANNELS);
        tally.add(CHANNELS, quality.channels());
        tally.add(BAD_CHANNELS, quality.badChannels());
        tally.add(
                INTERPOLATED_CHANNELS,
                channels.stream().filter(row -> row.flag(INTERPOLATED)).count());
        List<String> reasons = data.rows(Table.TRIALS).stream()
                .filter(row -> row.has(REASON))
                .map(row -> row.text(REASON))
                .toList();
        tally.add(TRIALS, quality.epochs());
        tally.add(KEPT, quality.keptEpochs());
        tally.add(
                OVER_THE_LIMIT,
                reasons.stream().filter(CleaningCount::isOverTheLimit).count());
        tally.add(IN_BAD_SPANS, reasons.stream().filter(BadSpans::isReason).count());
        tally.add(IN_BAD_SEGMENTS, reasons.stream().filter(Segments::isReason).count());
        tally.add(
                LISTED,
                reasons.stream()
                        .filter(reason -> reason.startsWith(DroppedTrial.LISTED))
                        .count());
    }
}
