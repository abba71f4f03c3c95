package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.cohort.BadSpans;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Quality;
import dev.rolandic.pipeline.SessionData;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A session's rows of the quality and trial_counts tables. */
final class QualityRows {
    private QualityRows() {}

    /** From whichever tables of cleaning the session's step may read. */
    static List<Row> of(SessionData data, Quality quality) {
        Row row = Table.QUALITY
                .row()
                .with(CHANNELS, quality.channels())
                .with(BAD_CHANNELS, quality.badChannels())
                .with(DURATION_S, seconds(data, Table.RECORDINGS))
                .with(TRIALS, quality.epochs())
                .with(LOST_TRIALS, quality.epochs() - quality.keptEpochs());
        if (data.has(Table.EPOCH_CLEANING)) {
            row.from(data.rows(Table.EPOCH_CLEANING).get(0), VARIANCE_REMOVED, MUSCLE_SOURCES, LEARNT_LIMIT_UV);
        }
        if (data.has(Table.CLEANED_RUNS)) {
            row.with(BAD_S, seconds(data, Table.BAD_SEGMENTS));
            for (Field.OfDouble peak : List.<Field.OfDouble>of(LINE_BEFORE_DB, LINE_AFTER_DB)) {
                row.with(
                        peak,
                        data.rows(Table.CLEANED_RUNS).stream()
                                .filter(run -> run.has(peak))
                                .mapToDouble(run -> run.number(peak))
                                .average()
                                .orElse(Double.NaN));
            }
        }
        if (data.has(Table.ARTEFACT_FITS)
                && data.rows(Table.ARTEFACT_FITS).get(0).text(METHOD).equals(ArtefactIcaStep.ICA)) {
            row.with(COMPONENTS, data.rows(Table.ARTEFACT_COMPONENTS).size())
                    .with(
                            REMOVED_COMPONENTS,
                            data.rows(Table.EPOCH_CLEANING).get(0).integer(LOST_DIMENSIONS));
        }
        return Stream.concat(
                        Stream.of(row),
                        Row.groups(data.rows(Table.TRIALS), CONDITION).stream().map(QualityRows::counts))
                .toList();
    }

    private static Row counts(List<Row> trials) {
        List<String> reasons = trials.stream()
                .filter(trial -> !trial.flag(KEPT))
                .map(trial -> trial.text(REASON))
                .toList();
        Function<Predicate<String>, Integer> lost =
                test -> (int) reasons.stream().filter(test).count();
        return Table.TRIAL_COUNTS
                .row()
                .from(trials.get(0), CONDITION)
                .with(TRIALS, trials.size())
                .with(LOST_TRIALS, reasons.size())
                .with(IN_BAD_SEGMENTS, lost.apply(reason -> Segments.isReason(reason) || BadSpans.isReason(reason)))
                .with(OVER_LIMIT, lost.apply(CleaningCount::isOverTheLimit));
    }

    /** The sum of a table's durations. */
    static double seconds(SessionData data, Table table) {
        return data.rows(table).stream()
                .mapToDouble(row -> row.number(DURATION_S))
                .sum();
    }
}
