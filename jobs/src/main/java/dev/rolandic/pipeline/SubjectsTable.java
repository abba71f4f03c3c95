package dev.rolandic.pipeline;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Fingerprint;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The table of who is in. No session's step reads it, so correcting a site or a group repeats no ICA. */
public final class SubjectsTable {
    private SubjectsTable() {}

    public static List<Row> rows(List<Participant> cohort, List<Outcome> outcomes) {
        Map<Session, Participant> people = cohort.stream().collect(Collectors.toMap(Participant::id, person -> person));
        ObjectMapper json = new ObjectMapper();
        return outcomes.stream()
                .map(outcome -> {
                    Map<String, String> facts = new TreeMap<>(Optional.ofNullable(people.get(outcome.session()))
                            .map(Participant::facts)
                            .orElse(Map.of()));
                    Row row = outcome.session().row(Table.SUBJECTS);
                    Quality quality = outcome.quality();
                    if (quality != null) {
                        row.with("channels", quality.channels())
                                .with("bad_channels", quality.badChannels())
                                .with("epochs", quality.epochs())
                                .with("kept_epochs", quality.keptEpochs());
                    }
                    return row.with("site", facts.remove(Participant.SITE))
                            .with("group", facts.remove(Participant.GROUP))
                            .with(
                                    "covariates",
                                    facts.isEmpty()
                                            ? null
                                            : json.valueToTree(facts).toString())
                            .with("status", Text.label(outcome.status()))
                            .with("step", outcome.step().isEmpty() ? null : outcome.step())
                            .with("reason", outcome.reason().isEmpty() ? null : outcome.reason());
                })
                .toList();
    }

    /** A row's covariates by name. */
    public static Map<String, String> covariates(Row row) {
        try {
            return new ObjectMapper()
                    .readValue(
                            Objects.toString(row.value("covariates"), "{}"),
                            new com.fasterxml.jackson.core.type.TypeReference<Map<String, String>>() {});
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }

    public static void update(Lake lake, List<Row> rows) {
        String fingerprint = Fingerprint.of(rows);
        if (!lake.fingerprint(Table.SUBJECTS).equals(Optional.of(fingerprint))) {
            lake.commit(Table.SUBJECTS, rows, fingerprint);
        }
        lake.export(Table.SUBJECTS);
    }
}
