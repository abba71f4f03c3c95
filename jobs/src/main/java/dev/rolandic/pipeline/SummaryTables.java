package dev.rolandic.pipeline;

import static java.util.Objects.requireNonNull;

import dev.rolandic.cohort.Participant;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Fingerprint;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The group tables that follow from the sessions' outcomes alone, and so cover those that are not included. */
public final class SummaryTables {
    private final Map<Table, List<Row>> rows = new EnumMap<>(Table.class);
    private final Map<Table, String> fingerprints = new EnumMap<>(Table.class);

    public SummaryTables(List<Participant> cohort, List<Outcome> outcomes) {
        rows.put(Table.SUBJECTS, SubjectsTable.rows(cohort, outcomes));
        outcomes.stream()
                .flatMap(outcome -> outcome.summaries().stream())
                .forEach(row -> rows.computeIfAbsent(row.table(), table -> new ArrayList<>())
                        .add(row));
        rows.forEach((table, own) -> fingerprints.put(table, Fingerprint.of(own)));
    }

    public Map<Table, String> fingerprints() {
        return fingerprints;
    }

    /** Commits those that have changed, and exports them all. */
    public void update(Lake lake) {
        rows.forEach((table, own) -> {
            String fingerprint = requireNonNull(fingerprints.get(table));
            if (!lake.fingerprint(table).equals(Optional.of(fingerprint))) {
                lake.commit(table, own, fingerprint);
            }
            lake.export(table);
        });
    }
}
