package dev.rolandic.analysis.cleaning;

import dev.rolandic.Text;
import dev.rolandic.cohort.BadSpans;
import dev.rolandic.cohort.Run;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.util.ArrayList;
import java.util.List;

/** Describes a run once its trials are judged. */
public final class RecordingRow {
    private RecordingRow() {}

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
        } else if (cleaning.lineHz() > 0 && Math.abs(run.mainsHz().orElse(cleaning.lineHz()) - cleaning.lineHz()) > 1) {
            warnings.add("its PowerLineFrequency is "
                    + Text.number(run.mainsHz().orElseThrow()) + " Hz, but filter.line removes "
                    + Text.number(cleaning.lineHz()) + " Hz; write auto there");
        }
        List<Row> own = trials.stream()
                .filter(trial -> trial.text("file").equals(run.file().path()))
                .toList();
        List<String> reasons = own.stream()
                .filter(trial -> !trial.flag("kept"))
                .map(trial -> trial.text("reason"))
                .toList();
        List<String> marked = reasons.stream().filter(BadSpans::isReason).toList();
        if (!own.isEmpty() && reasons.size() == own.size()) {
            warnings.add(
                    "none of its " + Text.count(own.size(), "trial") + " was kept (the first: " + reasons.get(0) + ")");
        } else if (!marked.isEmpty()) {
            warnings.add(marked.size() + " of its " + Text.count(own.size(), "trial") + " touched a span that is "
                    + marked.get(0));
        }
        return Table.RECORDINGS
                .row()
                .with("file", run.file().path())
                .with("format", run.header().format())
                .with("sampling_rate_hz", run.header().samplingRateHz())
                .with("duration_s", run.header().samples() / run.header().samplingRateHz())
                .with("positions", positions)
                .with("line_hz", cleaning.lineHz(run) > 0 ? Double.valueOf(cleaning.lineHz(run)) : null)
                .with("warnings", warnings);
    }
}
