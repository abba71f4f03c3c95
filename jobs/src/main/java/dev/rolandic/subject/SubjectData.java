package dev.rolandic.subject;

import static java.util.Objects.requireNonNull;

import dev.rolandic.InputException;
import dev.rolandic.ica.Ica;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.RowSource;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Epochs;
import dev.rolandic.study.Inclusion;
import dev.rolandic.study.RawFile;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** One session's files and tables. A table that this task has just computed is not read back. */
public final class SubjectData {
    private final Function<Table, List<Row>> stored;
    private final List<RawFile> files;
    private final Map<Table, List<Row>> tables = new EnumMap<>(Table.class);
    private @Nullable Epochs activations;
    private @Nullable Lake lake;

    private final BiConsumer<Table, RowSource> commit;

    private final List<RawFile> nirsFiles;

    SubjectData(
            Function<Table, List<Row>> stored,
            List<RawFile> files,
            List<RawFile> nirsFiles,
            BiConsumer<Table, RowSource> commit) {
        this.nirsFiles = nirsFiles;
        this.commit = commit;
        this.stored = stored;
        this.files = files;
    }

    /** The stored tables of a session. */
    public SubjectData(Lake lake, Session session) {
        this(table -> lake.read(table, session), List.of(), List.of(), (table, rows) -> {
            throw new IllegalStateException("Only a step writes " + table);
        });
    }

    /** The tables that these steps make of one run, kept in memory alone. */
    public static SubjectData computed(List<SubjectStep> steps, RawFile file, RawFile nirsFile) {
        Map<Table, List<Row>> made = new EnumMap<>(Table.class);
        Consumer<Row> keep = row ->
                made.computeIfAbsent(row.table(), table -> new ArrayList<>()).add(row);
        SubjectData data = new SubjectData(
                table -> made.getOrDefault(table, List.of()),
                List.of(file),
                List.of(nirsFile),
                (table, rows) -> rows.forEach(keep));
        for (SubjectStep step : steps) {
            step.run(data).forEach(keep);
            new Screening(new Inclusion(1, 1, 0), List.of())
                    .exclusion(step, data)
                    .ifPresent(reason -> {
                        throw InputException.inFile(file.path(), reason, "Use another recording");
                    });
        }
        return data;
    }

    SubjectData in(Lake shared) {
        lake = shared;
        return this;
    }

    /** For what a step has prepared for all sessions. */
    Lake lake() {
        return requireNonNull(lake);
    }

    List<RawFile> nirsFiles() {
        return nirsFiles;
    }

    public List<Row> keptTrials() {
        return rows(Table.TRIALS).stream().filter(row -> row.flag("kept")).toList();
    }

    List<RawFile> files() {
        return files;
    }

    public List<Row> rows(Table table) {
        return tables.computeIfAbsent(table, stored);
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
        return keptTrials().stream().map(row -> row.text("condition")).toList();
    }

    /** The kept epochs of these channels. */
    public Epochs epochs(List<String> channels) {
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
        return rows(Table.DECOMPOSITIONS).get(0).texts("channel_names");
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

    /** Those time courses for each condition, by name. */
    Map<String, Epochs> activationsByCondition() {
        Epochs all = activations();
        List<String> conditions = conditions();
        Map<String, Epochs> split = new TreeMap<>();
        conditions.forEach(name -> split.computeIfAbsent(
                name,
                condition -> new Epochs(
                        IntStream.range(0, conditions.size())
                                .filter(e -> conditions.get(e).equals(condition))
                                .mapToObj(e -> all.data()[e])
                                .toArray(float[][][]::new),
                        all.samplingRateHz(),
                        all.firstSample())));
        return split;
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
