package dev.rolandic.subject;

import dev.rolandic.ica.Ica;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.RowSource;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Epochs;
import dev.rolandic.study.RawFile;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** One session's files and tables. A table that this task has just computed is not read back. */
public final class SubjectData {
    private final Lake lake;
    private final Session session;
    private final List<RawFile> files;
    private final Map<Table, List<Row>> tables = new EnumMap<>(Table.class);
    private @Nullable Epochs activations;

    private final BiConsumer<Table, RowSource> commit;

    SubjectData(Lake lake, Session session, List<RawFile> files, BiConsumer<Table, RowSource> commit) {
        this.commit = commit;
        this.lake = lake;
        this.session = session;
        this.files = files;
    }

    /** The stored tables of a session. */
    public SubjectData(Lake lake, Session session) {
        this(lake, session, List.of(), (table, rows) -> {
            throw new IllegalStateException("Only a step writes " + table);
        });
    }

    List<RawFile> files() {
        return files;
    }

    public List<Row> rows(Table table) {
        return tables.computeIfAbsent(table, t -> lake.read(t, session));
    }

    /** Commits a table while its rows are made. A step does this itself for one that may not fit in memory. */
    void stream(Table table, RowSource rows) {
        commit.accept(table, rows);
    }

    void put(Table table, List<Row> rows) {
        tables.put(table, rows);
    }

    /** The condition of each kept epoch. */
    List<String> conditions() {
        return rows(Table.TRIALS).stream()
                .filter(row -> row.flag("kept"))
                .map(row -> row.text("condition"))
                .toList();
    }

    /** The kept epochs of these channels. */
    Epochs epochs(List<String> channels) {
        List<Row> rows = rows(Table.EPOCHS);
        Map<Integer, float[][]> byEpoch = new TreeMap<>();
        for (Row row : rows) {
            int channel = channels.indexOf(row.text("channel"));
            if (channel >= 0) {
                byEpoch.computeIfAbsent(row.integer("epoch"), e -> new float[channels.size()][])[channel] =
                        row.floats("samples");
            }
        }
        double rateHz = rows.get(0).number("sampling_rate_hz");
        return new Epochs(byEpoch.values().toArray(float[][][]::new), rateHz, (int)
                Math.round(rows.get(0).number("start_s") * rateHz));
    }

    /** The channels that entered ICA, in the order of the maps. */
    List<String> icaChannels() {
        return rows(Table.DECOMPOSITIONS).get(0).texts("channels");
    }

    /** The place of each of those channels on the unit sphere, where it is known. */
    public List<Optional<Vector3D>> icaSites() {
        Map<String, Vector3D> sites = rows(Table.CHANNELS).stream()
                .filter(row -> row.has("position"))
                .collect(Collectors.toMap(
                        row -> row.text("channel"), row -> new Vector3D(row.doubles("position")).normalize()));
        return icaChannels().stream()
                .map(name -> Optional.ofNullable(sites.get(name)))
                .toList();
    }

    /** The components' time courses in the kept epochs. */
    Epochs activations() {
        if (activations == null) {
            activations = Ica.activations(
                    rows(Table.COMPONENTS).stream()
                            .map(row -> row.doubles("weights"))
                            .toArray(double[][]::new),
                    epochs(icaChannels()));
        }
        return activations;
    }
}
