package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.cohort.BadSpans;
import dev.rolandic.cohort.Run;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Describes a run once its trials are judged. */
public final class RecordingRow {
    private RecordingRow() {}

    /** How many trials share the commonest kind of reason, with the first of them. */
    private static String commonest(List<String> reasons) {
        List<String> alike = reasons.stream()
                .collect(Collectors.groupingBy(
                        reason -> CleaningCount.isOverTheLimit(reason) ? "" : reason,
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        return alike.size() + " for a reason such as: " + alike.get(0);
    }

    /**
     * A run's row of the recordings table, with further warnings.
     *
     * @param trials the session's rows of the trials table
     */
    public static Row of(Run run, String positions, Cleaning cleaning, List<Row> trials, List<String> more) {
        List<String> warnings = new ArrayList<>(run.header().warnings());
        warnings.addAll(more);
        if (cleaning.lineFromSidecars() && run.mainsHz().isEmpty()) {
            warnings.add("no sidecar states its PowerLineFrequency, so line noise was not removed; set filter.line");
        } else if (cleaning.lineHz()
                .given()
                .filter(hz -> Math.abs(run.mainsHz().orElse(hz) - hz) > 1)
                .isPresent()) {
            warnings.add("its PowerLineFrequency is "
                    + Text.number(run.mainsHz().orElseThrow()) + " Hz, but filter.line removes "
                    + cleaning.lineHz().describe(Text::number) + " Hz; write auto there");
        }
        List<Row> own = trials.stream()
                .filter(trial -> trial.text(FILE).equals(run.file().path()))
                .toList();
        List<String> reasons = own.stream()
                .filter(trial -> !trial.flag(KEPT))
                .map(trial -> trial.text(REASON))
                .toList();
        List<String> marked = reasons.stream().filter(BadSpans::isReason).toList();
        if (!own.isEmpty() && reasons.size() == own.size()) {
            warnings.add("none of its " + Text.count(own.size(), "trial") + " was kept (" + commonest(reasons) + ")");
        } else if (!marked.isEmpty()) {
            warnings.add(marked.size() + " of its " + Text.count(own.size(), "trial") + " touched a span that is "
                    + marked.get(0));
        }
        return Table.RECORDINGS
                .row()
                .with(FILE, run.file().path())
                .with(FORMAT, run.header().format())
                .with(SAMPLING_RATE_HZ, run.header().samplingRateHz())
                .with(DURATION_S, run.header().samples() / run.header().samplingRateHz())
                .with(POSITIONS, positions)
                .with(LINE_HZ, cleaning.lineHz(run).orElse(null))
                .with(WARNINGS, warnings);
    }
}
