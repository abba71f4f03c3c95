package dev.rolandic.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.engine.Worker;
import dev.rolandic.lake.Lake;
import dev.rolandic.pipeline.Conclusion;
import dev.rolandic.pipeline.Outcome;
import dev.rolandic.pipeline.Report;
import dev.rolandic.pipeline.StepTiming;
import dev.rolandic.storage.Location;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a run did, for summary.json and the console.
 *
 * @param groupTimings those of the steps across subjects
 * @param cautions about the study and its subjects
 * @param heldBack why the group steps did not run, if that is so
 */
record Summary(
        List<Outcome> outcomes,
        Set<String> steps,
        List<StepTiming> groupTimings,
        List<String> cautions,
        List<Conclusion> conclusions,
        Changes changes,
        Optional<String> heldBack) {
    static final Summary NOTHING =
            new Summary(List.of(), Set.of(), List.of(), List.of(), List.of(), Changes.NONE, Optional.empty());
    private static final int SHOWN = 20;

    static Location file(Lake lake) {
        return lake.root().resolve("summary.json");
    }

    int exitCode() {
        return heldBack.isPresent()
                ? ExitCodes.HELD_BACK
                : with(Outcome.Status.FAILED).isEmpty() ? ExitCodes.DONE : ExitCodes.SOME_FAILED;
    }

    private List<Outcome> with(Outcome.Status status) {
        return outcomes.stream().filter(outcome -> outcome.status() == status).toList();
    }

    private int total() {
        return outcomes.size() - with(Outcome.Status.MISSING).size();
    }

    private List<StepTiming> timings(String step) {
        return Stream.concat(outcomes.stream().flatMap(outcome -> outcome.timings().stream()), groupTimings.stream())
                .filter(timing -> timing.step().equals(step))
                .toList();
    }

    private Stream<Worker> workers() {
        return outcomes.stream().flatMap(outcome -> Stream.ofNullable(outcome.worker()));
    }

    private List<String> kernels() {
        return workers().map(Worker::kernel).distinct().sorted().toList();
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(cautions);
        kernels().stream()
                .filter(kernel -> kernel.startsWith("scalar"))
                .forEach(kernel -> warnings.add("The slow kernel ran: " + kernel + "."));

        return warnings.stream().distinct().toList();
    }

    void describe(ObjectNode root) {
        heldBack.ifPresent(reason -> root.put("held_back", reason));
        ObjectNode subjects = root.putObject("subjects")
                .put("total", total())
                .put("completed", with(Outcome.Status.INCLUDED).size());
        for (Outcome.Status status : List.of(
                Outcome.Status.EXCLUDED, Outcome.Status.FAILED, Outcome.Status.MISSING, Outcome.Status.WAITING)) {
            ArrayNode list = subjects.putArray(Text.label(status));
            with(status)
                    .forEach(outcome -> list.addObject()
                            .put("subject", outcome.session().subject())
                            .put("session", outcome.session().name())
                            .put("step", outcome.step())
                            .put("reason", outcome.reason()));
        }
        ObjectNode byStep = root.putObject("steps");
        for (String step : steps) {
            List<StepTiming> timings = timings(step);
            long computed = timings.stream().filter(StepTiming::computed).count();
            byStep.putObject(step)
                    .put("computed", computed)
                    .put("reused", timings.size() - computed)
                    .put(
                            "seconds",
                            rounded(timings.stream()
                                    .mapToDouble(StepTiming::seconds)
                                    .sum()));
        }
        ArrayNode executors = root.putArray("executors");
        workers()
                .collect(Collectors.groupingBy(
                        worker -> worker,
                        () -> new TreeMap<>(Comparator.comparing(Worker::toString)),
                        Collectors.counting()))
                .forEach((worker, count) -> executors
                        .addObject()
                        .put("id", worker.id())
                        .put("host", worker.host())
                        .put("kernel", worker.kernel())
                        .put("subjects", count));
        kernels().forEach(root.putArray("kernels")::add);
        root.set("changes", new ObjectMapper().valueToTree(changes));
        warnings().forEach(root.putArray("warnings")::add);
        conclusions.stream().map(Conclusion::sentence).forEach(root.putArray("findings")::add);
    }

    private static double rounded(double seconds) {
        return Math.rint(seconds * 100) / 100;
    }

    void print(PrintWriter out, PrintWriter err, Lake lake, double seconds) {
        List<String> notes = new ArrayList<>();
        with(Outcome.Status.FAILED)
                .forEach(o -> notes.add("Failed: " + o.session().label() + ", in " + o.step() + ": " + o.reason()));
        with(Outcome.Status.EXCLUDED)
                .forEach(o -> notes.add("Excluded: " + o.session().label() + ": " + o.reason()));
        with(Outcome.Status.MISSING)
                .forEach(o -> notes.add("Missing: " + o.session().label() + ": " + o.reason()));
        with(Outcome.Status.WAITING)
                .forEach(o -> notes.add("Waiting: " + o.session().label() + ": " + o.reason()));
        warnings().forEach(warning -> notes.add("Warning: " + warning));
        notes.stream().limit(SHOWN).forEach(err::println);
        if (notes.size() > SHOWN) {
            err.println("… and " + (notes.size() - SHOWN) + " more in " + file(lake));
        }
        heldBack.ifPresent(err::println);
        err.flush();
        boolean repeated = outcomes.stream()
                        .map(outcome -> outcome.session().subject())
                        .distinct()
                        .count()
                < outcomes.size();
        List<String> computed = steps.stream()
                .filter(step -> timings(step).stream().anyMatch(StepTiming::computed))
                .toList();
        out.println((outcomes.isEmpty()
                        ? "Done"
                        : with(Outcome.Status.INCLUDED).size() + " of "
                                + Text.count(total(), repeated ? "session" : "subject") + " completed")
                + " in "
                + Text.fixed(seconds, 1) + " s. "
                + (computed.isEmpty()
                        ? exitCode() == ExitCodes.DONE ? "Everything was up to date." : "Nothing was computed."
                        : "Computed: " + Text.list(computed) + "."));
        out.println(
                steps.contains(Report.STEP) && heldBack.isEmpty()
                        ? "Report: " + Report.firstPage(lake)
                        : "Results: " + lake.root().resolve("lake"));
        printConclusions(out);
    }

    private void printConclusions(PrintWriter out) {
        // A control character in a user's name must not steer the terminal.
        Consumer<String> print = line -> out.println(line.replaceAll("\\p{Cc}", " "));
        conclusions.stream()
                .collect(Collectors.groupingBy(Conclusion::standing, TreeMap::new, Collectors.toList()))
                .forEach((standing, own) -> {
                    out.println();
                    out.println(standing.heading + ":");
                    for (Conclusion one : own) {
                        print.accept("- " + (one.question().isEmpty() ? "" : one.question() + ". ") + one.sentence());
                        one.cautions().forEach(caution -> print.accept("  Note: " + caution));
                    }
                });
    }
}
