package dev.rolandic.analysis.cleaning;

import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.RecordingSummary;
import dev.rolandic.cohort.Survey;
import dev.rolandic.recording.Channel;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** How many trials a recording's events promise, before its samples are read. */
public final class TrialCounts {
    /** Epochs that are only written pass through memory in batches. */
    private static final long STREAMED_BYTES = 256L << 20;

    private TrialCounts() {}

    /** Those of one condition. In a file of many people's averages whose path names none, the event codes say which it holds. */
    public static long of(RecordingSummary recording, RawFile file, Cleaning cleaning, String condition) {
        boolean held = file.epoch().isEmpty()
                || file.condition().isPresent()
                || recording.events().keySet().stream()
                        .anyMatch(code -> cleaning.conditionsOf(code).contains(condition));
        return held ? count(recording, file, cleaning, condition::equals) : 0;
    }

    /** How many of a file's trials belong to the conditions that pass the test. One person's stored average is one. */
    static long count(RecordingSummary recording, RawFile file, Cleaning study, Predicate<String> wanted) {
        Cleaning cleaning = study.in(file);
        // A state without codes is the whole file.
        long whole = cleaning.conditions().entrySet().stream()
                .filter(own -> own.getValue().isEmpty() && wanted.test(own.getKey()))
                .count();
        return cleaning.states().isGiven() && whole > 0
                ? whole
                : file.epoch().isPresent()
                        ? cleaning.conditions().keySet().stream()
                                .filter(wanted)
                                .limit(1)
                                .count()
                        : recording.events().entrySet().stream()
                                .filter(code -> cleaning.conditionsOf(code.getKey()).stream()
                                        .anyMatch(wanted))
                                .mapToLong(Map.Entry::getValue)
                                .sum();
    }

    /** The size of a session's epochs as float32, or of one batch unless they are kept in memory. */
    public static long bytes(List<RawFile> files, Survey survey, Cleaning cleaning, boolean kept) {
        double values = 0;
        for (RawFile file : files) {
            RecordingSummary summary = survey.summary(file);
            long epochs = count(summary, file, cleaning, condition -> true);
            double rateHz = cleaning.resampleHz()
                    .orElse(summary.channels().stream()
                            .mapToDouble(Channel::samplingRateHz)
                            .max()
                            .orElse(0));
            values += (cleaning.states().isGiven()
                            ? cleaning.states().given().orElseThrow().mostSeconds(summary.seconds())
                            : cleaning.continuous()
                                    ? summary.seconds()
                                    : epochs * cleaning.windowSeconds().length())
                    * summary.channels().size()
                    * rateHz;
        }
        return Math.min((long) (values * Float.BYTES), kept ? Long.MAX_VALUE : STREAMED_BYTES);
    }
}
