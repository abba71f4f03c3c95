package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A folder of one person's recordings under data/, analysed up to the epochs. */
public record UntidyStudy(Path folder) {
    public Path data(String path) {
        return folder.resolve("data").resolve(path);
    }

    public void write(String path, String text) throws IOException {
        Files.createDirectories(data(path).getParent());
        Files.writeString(data(path), text);
    }

    public Path study(String settings) throws IOException {
        return Files.writeString(
                folder.resolve("study.conf"),
                "input = data\nconditions { a = [7], b = [9] }\nepochs.window = [-0.5 s, 1 s]\ninclusion.min-epochs = 2\n"
                        + settings);
    }

    /** Returns the warnings. */
    public String run(String settings) throws IOException {
        return Cli.run(study(settings), folder.resolve("out"), "--until", "epochs")
                .exits(0)
                .err();
    }

    public List<Row> rows(Table table) {
        Lake lake = Lake.readOnly(Location.of(folder.resolve("out").toString()));
        return lake.read(table, lake.sessions(table).iterator().next());
    }

    public Row channel(String name) {
        return rows(Table.CHANNELS).stream()
                .filter(row -> row.text(CHANNEL).equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Each dropped trial's reason, by its onset in whole seconds. */
    public Map<Long, String> dropped() {
        return rows(Table.TRIALS).stream()
                .filter(row -> !row.flag(KEPT))
                .collect(Collectors.toMap(row -> Math.round(row.number(ONSET_S)), row -> row.text(REASON)));
    }

    public float[] firstEpoch(String channel) {
        return rows(Table.EPOCHS).stream()
                .filter(row -> row.text(CHANNEL).equals(channel))
                .findFirst()
                .orElseThrow()
                .floats(SAMPLES);
    }
}
