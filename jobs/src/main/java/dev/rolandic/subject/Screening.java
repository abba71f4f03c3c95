package dev.rolandic.subject;

import dev.rolandic.Text;
import dev.rolandic.ica.Ica;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.study.Inclusion;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Judges a session from its small stored tables, so that new criteria recompute nothing. */
record Screening(Inclusion inclusion, List<String> conditions) implements Serializable {

    /** Why the session is excluded after a step, if it is. */
    Optional<String> exclusion(SubjectStep step, SubjectData data) {
        if (step instanceof NirsStep) {
            List<Row> pairs = data.rows(Table.FNIRS_CHANNELS);
            long pruned = pairs.stream().filter(row -> !row.flag("kept")).count();
            return pruned > 0 && pruned == pairs.size()
                    ? Optional.of("every fNIRS pair was pruned, the first because: "
                            + pairs.get(0).text("reason"))
                    : Optional.empty();
        }
        return step.writes().contains(Table.TRIALS)
                ? afterCleaning(
                        data,
                        step instanceof EpochsStep epochs && epochs.cleaning().averaged())
                : Optional.empty();
    }

    private Optional<String> afterCleaning(SubjectData data, boolean averaged) {
        Quality quality = Quality.of(data);
        return tooManyBad(quality.badChannels(), quality.channels())
                .or(() -> tooFewTrials(data.rows(Table.TRIALS), averaged));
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
                    .filter(row -> row.text("condition").equals(condition))
                    .toList();
            long kept = trials.stream().filter(row -> row.flag("kept")).count();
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
        for (List<Row> block : Row.groups(all, "file", "condition")) {
            long kept = block.stream().filter(row -> row.flag("kept")).count();
            if (kept < inclusion.minRetainedShare() * block.size() - 1e-9) {
                return Optional.of(kept + " of " + Text.count(block.size(), "epoch") + " of "
                        + block.get(0).text("condition") + " remain in "
                        + block.get(0).text("file") + " (inclusion.min-retained is "
                        + Text.percent(inclusion.minRetainedShare()) + ")");
            }
        }
        return all.stream().noneMatch(row -> row.flag("kept")) ? Optional.of("no epoch remains") : Optional.empty();
    }

    /** An average that does not say how many trials it holds is taken to hold enough. */
    private Optional<String> tooFewAveraged(String condition, List<Row> averages) {
        int trials = averages.stream()
                .filter(row -> row.flag("kept"))
                .mapToInt(row -> row.has("averaged_trials") ? row.integer("averaged_trials") : inclusion.minEpochs())
                .sum();
        if (trials == 0) {
            return Optional.of(
                    averages.isEmpty()
                            ? "there is no average of " + condition
                            : "the average of " + condition + " was dropped: "
                                    + averages.get(0).text("reason"));
        }
        return trials >= inclusion.minEpochs()
                ? Optional.empty()
                : Optional.of("the average of " + condition + " holds " + Text.count(trials, "trial")
                        + " (inclusion.min-epochs is " + inclusion.minEpochs() + ")");
    }

    /** What a user should know about a table that is now current. */
    static List<String> warnings(Table table, SubjectData data) {
        List<String> warnings = new ArrayList<>();
        if (table == Table.FEATURE_RUNS) {
            data.rows(table).forEach(row -> warnings.addAll(row.texts("warnings")));
        } else if (table == Table.RECORDINGS || table == Table.FNIRS_CHANNELS) {
            data.rows(table)
                    .forEach(row ->
                            row.texts("warnings").forEach(warning -> warnings.add(row.text("file") + ": " + warning)));
        } else if (table == Table.DECOMPOSITIONS) {
            Row ica = data.rows(table).get(0);
            if (!ica.flag("converged")) {
                warnings.add("ICA did not converge: its gradient was " + Text.number(ica.number("gradient"), 2)
                        + " after " + ica.integer("iterations") + " steps; raise ica.max-iterations");
            }
            double perWeight = ica.number("sample_count") / Math.pow(ica.integer("components"), 2);
            if (perWeight < Ica.SAMPLES_PER_WEIGHT) {
                warnings.add(
                        "ICA had fewer than " + Ica.SAMPLES_PER_WEIGHT
                                + " samples per squared component, so its weaker components are unreliable; record for longer, or lower ica.components");
            }
        }
        return warnings;
    }
}
