package dev.rolandic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.lake.Effort;
import dev.rolandic.lake.Lake;
import dev.rolandic.report.Report;
import dev.rolandic.storage.Location;
import dev.rolandic.subject.Outcome;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a run did, for summary.json and the console.
 *
 * @param groupEfforts those of the steps across subjects
 * @param cautions about the study and its subjects
 */
record Summary(List<Outcome> outcomes, Set<String> steps, List<Effort> groupEfforts, List<String> cautions) {
    private static final int SHOWN = 20;

    static Location file(Lake lake) {
        return lake.root().resolve("summary.json");
    }

    int exitCode() {
        return with(Outcome.Status.FAILED).isEmpty() ? ExitCodes.DONE : ExitCodes.SOME_FAILED;
    }

    private List<Outcome> with(Outcome.Status status) {
        return outcomes.stream().filter(outcome -> outcome.status() == status).toList();
    }

    private int total() {
        return outcomes.size() - with(Outcome.Status.MISSING).size();
    }

    private List<Effort> efforts(String step) {
        return Stream.concat(outcomes.stream().flatMap(outcome -> outcome.efforts().stream()), groupEfforts.stream())
                .filter(effort -> effort.step().equals(step))
                .toList();
    }

    private List<String> kernels() {
        return outcomes.stream()
                .map(Outcome::kernel)
                .filter(kernel -> !kernel.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(cautions);
        kernels().stream()
                .filter(kernel -> kernel.startsWith("scalar"))
                .forEach(kernel -> warnings.add("The slow kernel ran: " + kernel + "."));

        return warnings;
    }

    void write(Lake lake, double seconds) {
        ObjectNode root = new ObjectMapper()
                .createObjectNode()
                .put("format_version", 1)
                .put("rolandic_version", Rolandic.version())
                .put("exit_code", exitCode())
                .put("finished", Instant.now().toString())
                .put("seconds", rounded(seconds));
        ObjectNode subjects = root.putObject("subjects")
                .put("total", total())
                .put("completed", with(Outcome.Status.INCLUDED).size());
        for (Outcome.Status status : List.of(Outcome.Status.EXCLUDED, Outcome.Status.FAILED, Outcome.Status.MISSING)) {
            ArrayNode list = subjects.putArray(status.label());
            with(status)
                    .forEach(outcome -> list.addObject()
                            .put("subject", outcome.session().subject())
                            .put("session", outcome.session().name())
                            .put("step", outcome.step())
                            .put("reason", outcome.reason()));
        }
        ObjectNode byStep = root.putObject("steps");
        for (String step : steps) {
            List<Effort> efforts = efforts(step);
            long computed = efforts.stream().filter(Effort::computed).count();
            byStep.putObject(step)
                    .put("computed", computed)
                    .put("reused", efforts.size() - computed)
                    .put(
                            "seconds",
                            rounded(efforts.stream()
                                    .mapToDouble(Effort::seconds)
                                    .sum()));
        }
        kernels().forEach(root.putArray("kernels")::add);
        warnings().forEach(root.putArray("warnings")::add);
        lake.write(file(lake), (root.toPrettyString() + "\n").getBytes(UTF_8));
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
        warnings().forEach(warning -> notes.add("Warning: " + warning));
        notes.stream().limit(SHOWN).forEach(err::println);
        if (notes.size() > SHOWN) {
            err.println("… and " + (notes.size() - SHOWN) + " more in " + file(lake));
        }
        err.flush();
        List<String> computed = steps.stream()
                .filter(step -> efforts(step).stream().anyMatch(Effort::computed))
                .toList();
        out.println(with(Outcome.Status.INCLUDED).size() + " of " + Text.count(total(), "subject") + " completed in "
                + Text.fixed(seconds, 1) + " s. "
                + (computed.isEmpty() ? "Everything was up to date." : "Computed: " + Text.list(computed) + "."));
        out.println(
                steps.contains(Report.STEP)
                        ? "Report: " + Report.firstPage(lake)
                        : "Results: " + lake.root().resolve("lake"));
    }
}
