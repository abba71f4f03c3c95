package dev.rolandic.pipeline;

import static java.util.Objects.requireNonNull;

import dev.rolandic.cohort.Modality;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a step reads and writes, and where it applies. Reading or writing any other table is a bug.
 *
 * @param name in the summary and for --until
 * @param version raised whenever the step would compute something else from the same input
 * @param sections those of the study file that hold its settings
 */
public record Declaration(
        String name,
        int version,
        List<Table> reads,
        List<Table> writes,
        List<String> sections,
        Set<Modality> modalities) {
    /** A step with a section of its own name, for studies of scalp EEG or fNIRS. */
    public static Declaration of(String name, int version) {
        return new Declaration(
                name, version, List.of(), List.of(), List.of(name), Set.of(Modality.SCALP_EEG, Modality.FNIRS));
    }

    public Declaration reading(Table... tables) {
        return reading(List.of(tables));
    }

    public Declaration reading(List<Table> tables) {
        return new Declaration(name, version, tables, writes, sections, modalities);
    }

    public Declaration writing(Table... tables) {
        return new Declaration(name, version, reads, List.of(tables), sections, modalities);
    }

    /** With one more section that only this step reads. */
    public Declaration alsoSetIn(String section) {
        return new Declaration(name, version, reads, writes, List.of(name, section), modalities);
    }

    public Declaration onlyFor(Modality... inputs) {
        return new Declaration(name, version, reads, writes, sections, Set.of(inputs));
    }

    /** The rows of each table that the step writes. */
    Map<Table, List<Row>> byTable(List<Row> rows) {
        Map<Table, List<Row>> tables = new LinkedHashMap<>();
        writes.forEach(table -> tables.put(table, new ArrayList<>()));
        for (Row row : rows) {
            requireWrites(row.table());
            requireNonNull(tables.get(row.table())).add(row);
        }
        return tables;
    }

    void requireWrites(Table table) {
        if (!writes.contains(table)) {
            throw new IllegalStateException(
                    "The step " + name + " made a row of " + table.label() + " without declaring that table");
        }
    }
}
