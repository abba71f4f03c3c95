package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.Text;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Outcome;
import dev.rolandic.settings.StudyText;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How a run differs from the last one that reached the group steps.
 *
 * @param added sessions that were not known
 * @param recomputed known ones for which something was computed
 * @param status lines such as "S007: included → failed"
 * @param settings lines such as "epochs.reject: 200 uV → 150 uV"
 */
record Changes(List<String> added, List<String> recomputed, List<String> status, List<String> settings) {
    static final Changes NONE = new Changes(List.of(), List.of(), List.of(), List.of());

    /** Compares with the subjects table and study.conf, which must not have been renewed yet. */
    static Changes since(Lake lake, List<Outcome> outcomes, String studyText) {
        Map<Session, String> before = new TreeMap<>();
        if (lake.fingerprint(Table.SUBJECTS).isPresent()) {
            lake.read(Table.SUBJECTS).forEach(row -> before.put(Session.of(row), row.text(STATUS)));
        }
        Location earlier = lake.root().resolve("study.conf");
        Changes changes = new Changes(
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                earlier.exists() ? StudyText.differences(new String(earlier.bytes(), UTF_8), studyText) : List.of());
        for (Outcome outcome : outcomes) {
            String label = outcome.session().label();
            String was = before.remove(outcome.session());
            if (was == null) {
                changes.added.add(label);
                continue;
            }
            if (outcome.worker() != null) {
                changes.recomputed.add(label);
            }
            if (!was.equals(Text.label(outcome.status()))) {
                changes.status.add(label + ": " + was + " → " + Text.label(outcome.status()));
            }
        }
        before.forEach((session, was) -> changes.status.add(session.label() + ": " + was + " → removed"));
        return changes;
    }
}
