package dev.rolandic.cohort;

import dev.rolandic.InputException;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.format.table.TypedTable.Heading;
import dev.rolandic.settings.Settings;
import dev.rolandic.storage.Location;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** BIDS's scans.tsv and sessions.tsv, whose columns say more of each recording and each session. */
public final class ScanTables {
    /** The part that holds a scan's condition column, which counts only where it names one of the study's conditions. */
    public static final String CONDITION = "scan-condition";

    private static final Heading FILE = Heading.of("filename");
    private static final Heading SESSION = Heading.of("session_id");

    /** Columns that would say again, or otherwise, what the name of a file says. */
    private static final Set<String> RESERVED = Set.of(
            "filename",
            "session_id",
            "participant_id",
            "subject",
            "session",
            "run",
            "task",
            "block",
            "datatype",
            EpochSubjects.PART);

    private ScanTables() {}

    /** The recordings with their row of scans.tsv and of sessions.tsv among their parts and their attributes. */
    static List<MatchedFile> describe(Location root, List<MatchedFile> found, Settings settings) {
        Map<String, Map<String, Map<String, String>>> tables = new HashMap<>();
        return found.stream()
                .map(file -> {
                    String person = "sub-" + file.subject();
                    String folder = person
                            + file.part("session").map(name -> "/ses-" + name).orElse("");
                    Map<String, String> columns = new TreeMap<>(tables.computeIfAbsent(
                                    person + "/" + person + "_sessions.tsv",
                                    path -> rows(root.resolve(path), SESSION, settings))
                            .getOrDefault(file.part("session").orElse(""), Map.of()));
                    columns.putAll(tables.computeIfAbsent(
                                    folder + "/" + folder.replace('/', '_') + "_scans.tsv",
                                    path -> rows(root.resolve(path), FILE, settings))
                            .getOrDefault(file.entry().location().name(), Map.of()));
                    Map<String, String> parts = new TreeMap<>(file.parts());
                    columns.forEach((column, value) -> {
                        if (!column.equals(Participant.SITE) && !column.equals(Participant.GROUP)) {
                            parts.putIfAbsent(column.equals("condition") ? CONDITION : column, value);
                        }
                    });
                    return new MatchedFile(file.entry(), file.path(), parts, file.sidecars(), columns);
                })
                .toList();
    }

    /** By the session's label or the file's name. A table that cannot be read gives a warning, since the recordings can. */
    private static Map<String, Map<String, String>> rows(Location file, Heading key, Settings settings) {
        Map<String, Map<String, String>> rows = new HashMap<>();
        try {
            if (file.exists()) {
                TypedTable table = TypedTable.read(file, key);
                for (TypedTable.Line line : table.lines()) {
                    Map<String, String> row = new TreeMap<>();
                    table.columns().stream()
                            .filter(column -> !RESERVED.contains(column))
                            .forEach(column -> line.text(Heading.of(column)).ifPresent(text -> row.put(column, text)));
                    rows.put(line.required(key).replaceFirst("^.*[/\\\\]|^ses-", ""), row);
                }
            }
            return rows;
        } catch (InputException e) {
            settings.warn(e.getMessage() + " Until then its columns are not used.");
            return Map.of();
        }
    }

    /** The columns in which all of a session's recordings agree. */
    static Map<String, String> shared(List<MatchedFile> runs) {
        Map<String, String> columns = new TreeMap<>(runs.get(0).columns());
        runs.forEach(run -> columns.entrySet().retainAll(run.columns().entrySet()));
        return columns;
    }
}
