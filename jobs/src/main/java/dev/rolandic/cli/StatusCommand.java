package dev.rolandic.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Lease;
import dev.rolandic.lake.Session;
import dev.rolandic.storage.FullDisk;
import dev.rolandic.storage.Location;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "status",
        description = "Shows what the last runs on an output folder did, and whether one is under way.",
        footer = {"", "Example:", "  rolandic status results"})
final class StatusCommand implements Callable<Integer> {
    private static final int SHOWN = 20;

    @Parameters(index = "0", paramLabel = "OUT", description = "The output folder.")
    String output = "";

    @Option(names = "--runs", paramLabel = "N", description = "How many runs to list. Default: ${DEFAULT-VALUE}.")
    int runs = 10;

    @Mixin
    Console console = new Console();

    @Override
    public Integer call() {
        RunLog.silence();
        Lake lake = Lake.readOnly(Location.of(output));
        List<RunFiles> files = RunFiles.all(lake);
        if (files.isEmpty()) {
            throw InputException.inFile(
                    lake.root().path(), "no run has left a record here", "Name a study's output folder");
        }
        Optional<String> holder = Lease.holder(lake.root());
        List<RunFiles> shown = files.subList(Math.max(0, files.size() - Math.max(1, runs)), files.size());
        RunFiles last = shown.get(shown.size() - 1);
        List<JsonNode> records = shown.stream().map(StatusCommand::read).toList();
        String columns = "%-20s %8s %9s %7s %8s %6s  %s%n";
        console.out()
                .printf(
                        Locale.ROOT,
                        columns,
                        "started (UTC)",
                        "seconds",
                        "completed",
                        "failed",
                        "missing",
                        "new",
                        "outcome");
        for (int i = 0; i < records.size(); i++) {
            JsonNode run = records.get(i);
            boolean counted = run.has("exit_code") && !run.has("error");
            UnaryOperator<String> size =
                    path -> counted ? Integer.toString(run.at(path).size()) : "";
            console.out()
                    .printf(
                            Locale.ROOT,
                            columns,
                            run.path("started").asText().replace('T', ' ').replaceFirst("(\\.\\d+)?Z", ""),
                            run.has("seconds") ? Text.fixed(run.get("seconds").asDouble(), 1) : "",
                            counted ? run.at("/subjects/completed").asText() : "",
                            size.apply("/subjects/failed"),
                            size.apply("/subjects/missing"),
                            size.apply("/changes/added"),
                            outcome(shown.get(i), run, i == records.size() - 1 ? holder : Optional.empty()));
        }
        describe(records.get(records.size() - 1));
        if (last.json().exists()) {
            console.out().println("Its record, with the settings in full: " + last.json());
        }
        return ExitCodes.DONE;
    }

    /** A run's record, completed from its marker if the disk was too full for it. */
    private static JsonNode read(RunFiles run) {
        ObjectNode record = run.json().exists()
                ? Json.read(run.json(), ObjectNode.class)
                : JsonNodeFactory.instance
                        .objectNode()
                        .put("started", run.start().toString());
        return run.diskFull().exists() && !record.has("error")
                ? record.put("exit_code", ExitCodes.TRY_LATER)
                        .put(
                                "error",
                                run.lake().root()
                                        + ": the disk is full or its quota is used up, so that not even the run's record could be written. "
                                        + FullDisk.REMEDY)
                : record;
    }

    private static String outcome(RunFiles files, JsonNode run, Optional<String> holder) {
        if (run.has("exit_code")) {
            return ExitCodes.meaning(run.get("exit_code").asInt());
        }
        return holder.map(held -> "under way: " + held)
                .orElseGet(() -> run.has(RunRecord.RESERVE) && !files.reserve().exists()
                        ? "stopped, and could not write its record: the disk was full, or the folder was out of reach or taken over"
                        : "killed");
    }

    private void describe(JsonNode run) {
        PrintWriter out = console.out();
        out.println("\nThe last run:"
                + (run.has("rolandic_version")
                        ? " Rolandic " + run.path("rolandic_version").asText() + ", Spark "
                                + run.path("spark_version").asText() + ", Java "
                                + run.path("java_version").asText()
                        : ""));
        Stream.of("error", "held_back")
                .filter(run::has)
                .forEach(key -> out.println(run.get(key).asText()));
        run.path("steps")
                .properties()
                .forEach(step -> out.printf(
                        Locale.ROOT,
                        "  %-12s %6d computed %6d reused %9.1f s%n",
                        step.getKey(),
                        step.getValue().path("computed").asInt(),
                        step.getValue().path("reused").asInt(),
                        step.getValue().path("seconds").asDouble()));
        run.path("changes").properties().stream()
                .filter(change -> !change.getValue().isEmpty())
                .forEach(change -> out.println("  " + change.getKey() + ": "
                        + Text.list(elements(change.getValue())
                                .map(JsonNode::asText)
                                .toList())));
        Stream.of("failed", "missing", "waiting")
                .flatMap(status -> elements(run.at("/subjects/" + status))
                        .map(entry -> "  " + status + ": "
                                + new Session(
                                                entry.path("subject").asText(),
                                                entry.path("session").asText())
                                        .label() + ": " + entry.path("reason").asText()))
                .limit(SHOWN)
                .forEach(out::println);
    }

    private static Stream<JsonNode> elements(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }
}
