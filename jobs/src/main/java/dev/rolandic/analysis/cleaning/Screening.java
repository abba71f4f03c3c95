package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Quality;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Header;
import dev.rolandic.settings.OptionalSetting;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The inclusion criteria, applied to a session's channels and trials. */
public record Screening(Inclusion inclusion, List<String> conditions) implements Serializable {
    /** Excludes only a session of which nothing remains. */
    public static final Screening LENIENT =
            new Screening(new Inclusion(1, 1, new OptionalSetting.Given<>(0.0)), List.of());

    public static Screening of(Study study) {
        return new Screening(
                Inclusion.of(study), List.copyOf(Cleaning.of(study).conditions().keySet()));
    }

    /** Judges the tables of recordings, channels and trials. */
    public void assess(SessionData data, boolean averaged, Assessment assessment) {
        data.rows(Table.RECORDINGS)
                .forEach(row ->
                        row.texts(WARNINGS).forEach(warning -> assessment.warn(row.text(FILE) + ": " + warning)));
        Quality quality = quality(data);
        assessment.record(quality);
        QualityRows.of(data, quality).forEach(assessment::summarise);
        tooManyBad(quality.badChannels(), quality.channels())
                .or(() -> tooFewTrials(data.rows(Table.TRIALS), averaged))
                .ifPresent(assessment::exclude);
    }

    static Quality quality(SessionData data) {
        List<Row> eeg = data.rows(Table.CHANNELS).stream()
                .filter(row -> ChannelType.named(row.text(TYPE)).isBrain()
                        && !row.text(STATUS).equals("unused"))
                .toList();
        return new Quality(
                eeg.size(),
                (int) eeg.stream().filter(row -> row.text(STATUS).equals("bad")).count(),
                data.rows(Table.TRIALS).size(),
                CleanEpochs.trials(data).size());
    }

    Optional<String> tooManyBad(int bad, int channels) {
        return bad > inclusion.maxBadShare() * channels || channels - bad < 2
                ? Optional.of(bad + " of " + channels + " channels are bad (inclusion.max-bad-channels is "
                        + Text.percent(inclusion.maxBadShare()) + ")")
                : Optional.empty();
    }

    /** Judges the rows of a session's trials table. */
    Optional<String> tooFewTrials(List<Row> all, boolean averaged) {
        for (String condition : conditions) {
            List<Row> trials = all.stream()
                    .filter(row -> row.text(CONDITION).equals(condition))
                    .toList();
            long kept = trials.stream().filter(row -> row.flag(KEPT)).count();
            if (averaged) {
                Optional<String> thin = tooFewAveraged(condition, trials);
                if (thin.isPresent()) {
                    return thin;
                }
            } else if (kept < inclusion.minEpochs()) {
                return Optional.of(kept + " of " + Text.count(trials.size(), "epoch") + " of " + condition
                        + " remain (inclusion.min-epochs is " + inclusion.minEpochs() + ")");
            }
        }
        for (List<Row> block : Row.groups(all, FILE, CONDITION)) {
            long kept = block.stream().filter(row -> row.flag(KEPT)).count();
            if (kept < inclusion.minRetainedShare().orElse(0.0) * block.size() - 1e-9) {
                return Optional.of(kept + " of " + Text.count(block.size(), "epoch") + " of "
                        + block.get(0).text(CONDITION) + " remain in "
                        + block.get(0).text(FILE) + " (inclusion.min-retained is "
                        + inclusion.minRetainedShare().describe(Text::percent) + ")");
            }
        }
        return all.stream().noneMatch(row -> row.flag(KEPT)) ? Optional.of("no epoch remains") : Optional.empty();
    }

    /** An average that does not say how many trials it holds is taken to hold enough. */
    private Optional<String> tooFewAveraged(String condition, List<Row> averages) {
        int trials = averages.stream()
                .filter(row -> row.flag(KEPT))
                .mapToInt(row -> row.has(AVERAGED_TRIALS) ? row.integer(AVERAGED_TRIALS) : inclusion.minEpochs())
                .sum();
        if (trials == 0) {
            return Optional.of(
                    averages.isEmpty()
                            ? "there is no average of " + condition
                            : "the average of " + condition + " was dropped: "
                                    + averages.get(0).text(REASON));
        }
        return trials >= inclusion.minEpochs()
                ? Optional.empty()
                : Optional.of("the average of " + condition + " holds " + Text.count(trials, "trial")
                        + " (inclusion.min-epochs is " + inclusion.minEpochs() + ")");
    }

    /** Why the session would be excluded even if all of these trials that fit their recordings were clean. */
    public Optional<String> tooFewExpected(
            List<Trials.Trial> trials, Range windowSeconds, String windowKey, boolean stored, double sampledHz) {
        List<Row> rows = new ArrayList<>();
        int outside = 0;
        for (Trials.Trial trial : trials) {
            boolean fits = fits(trial, windowSeconds, sampledHz);
            String reason = fits ? trial.ruledOut() : "it does not hold " + windowKey;
            rows.add(trial.row().with(KEPT, reason.isEmpty()).with(REASON, reason));
            outside += fits ? 0 : 1;
        }
        String cause = outside == 0
                ? trials.isEmpty() && conditions.isEmpty() ? ", since the recordings are shorter than " + windowKey : ""
                : "; " + windowKey + ", " + windowSeconds.describe("s")
                        + ", crosses a gap or an end of the recording in " + Text.count(outside, "trial");
        return tooFewTrials(rows, stored).map(reason -> reason + cause);
    }

    /** With two samples to spare at each end, so that rounding never counts against a trial. */
    private static boolean fits(Trials.Trial trial, Range windowSeconds, double sampledHz) {
        Header header = trial.run().header();
        double spare = 2 / Math.min(sampledHz, header.samplingRateHz());
        double onset = trial.event().onsetSeconds();
        return header.segments().stream()
                .anyMatch(segment -> onset + windowSeconds.from() + spare >= segment.onsetSeconds()
                        && onset + windowSeconds.to() - spare
                                <= segment.onsetSeconds() + segment.samples() / header.samplingRateHz());
    }
}
