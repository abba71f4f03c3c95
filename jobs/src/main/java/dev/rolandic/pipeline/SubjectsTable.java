package dev.rolandic.pipeline;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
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
                    Map<String, String> attributes = new TreeMap<>(Optional.ofNullable(people.get(outcome.session()))
                            .map(Participant::attributes)
                            .orElse(Map.of()));
                    Row row = outcome.session().row(Table.SUBJECTS);
                    Quality quality = outcome.quality();
                    if (quality != null) {
                        row.with(CHANNELS, quality.channels())
                                .with(BAD_CHANNELS, quality.badChannels())
                                .with(EPOCHS, quality.epochs())
                                .with(KEPT_EPOCHS, quality.keptEpochs());
                    }
                    return row.with(SITE, attributes.remove(Participant.SITE))
                            .with(GROUP, attributes.remove(Participant.GROUP))
                            .with(
                                    COVARIATES,
                                    attributes.isEmpty()
                                            ? null
                                            : json.valueToTree(attributes).toString())
                            .with(STATUS, Text.label(outcome.status()))
                            .with(STEP, outcome.step().isEmpty() ? null : outcome.step())
                            .with(REASON, outcome.reason().isEmpty() ? null : outcome.reason());
                })
                .toList();
    }

    /** A row's covariates by name. */
    public static Map<String, String> covariates(Row row) {
        try {
            return new ObjectMapper()
                    .readValue(
                            Objects.toString(row.value(COVARIATES), "{}"),
                            new com.fasterxml.jackson.core.type.TypeReference<Map<String, String>>() {});
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
