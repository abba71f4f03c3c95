package dev.rolandic.cli;

import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.TrialCounts;
import dev.rolandic.cohort.Study;
import dev.rolandic.cohort.Survey;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.GroupRun;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Outcome;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.pipeline.Prognosis;
import dev.rolandic.pipeline.Report;
import dev.rolandic.pipeline.SessionJob;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description = "Lists every problem with a study, and what a run would compute or reuse. Writes nothing.",
        footer = {"", "Example:", "  rolandic check study.conf"})
final class CheckCommand implements Callable<Integer> {
    @Mixin
    StudyOptions options = new StudyOptions();

    @Mixin
    Console console = new Console();

    @Override
    public Integer call() {
        RunLog.silence();
        try (Engine engine = new EngineOptions().open(console.err())) {
            Study study = options.read();
            Preparation prepared =
                    Preparation.of(options.plan(study), engine, new Survey.Options(options.rehash, options.rehash));
            Lake lake = Lake.readOnly(study.output());
            List<SessionJob.Forecast> forecasts = engine.onDriver(prepared.jobs(), job -> job.forecast(lake));
            List<Outcome> outcomes =
                    forecasts.stream().map(SessionJob.Forecast::outcome).toList();
            describe(prepared);
            forecast(
                    prepared,
                    forecasts,
                    new GroupRun(
                            engine,
                            lake,
                            outcomes,
                            prepared.plan().groupSteps(),
                            prepared::fingerprint,
                            Map.of(
                                    Table.SUBJECTS,
                                    lake.fingerprint(Table.SUBJECTS).orElse(""))));

            return verdict(prepared, Prognosis.of(prepared, forecasts, engine));
        }
    }

    private int verdict(Preparation prepared, Prognosis prognosis) {
        prognosis.warnings().forEach(warning -> console.err().println("Warning: " + warning));
        prognosis.setbacks().forEach(console.err()::println);
        boolean failing = prognosis.any(Outcome.Status.FAILED);
        boolean nobody = !prepared.jobs().isEmpty()
                && !prognosis.any(Outcome.Status.INCLUDED)
                && !prognosis.any(Outcome.Status.WAITING);
        console.out()
                .println(
                        nobody
                                ? "No subject would be included, so a run would give no results."
                                : failing
                                        ? "A run would go on without the subjects that fail."
                                        : prognosis.any(Outcome.Status.EXCLUDED)
                                                ? "A run would go on without the subjects that are excluded."
                                                : "No problem was found.");
        return failing || nobody ? ExitCodes.WRONG_INPUT : ExitCodes.DONE;
    }

    private void describe(Preparation prepared) {
        Cleaning cleaning = Cleaning.of(prepared.study());
        console.out()
                .println(Text.count(
                                prepared.jobs().stream()
                                        .map(job -> job.session().subject())
                                        .distinct()
                                        .count(),
                                "subject")
                        + " in " + Text.count(prepared.jobs().size(), "session") + " and "
                        + Text.count(prepared.files().size(), "file") + ".");
        for (String condition : cleaning.conditions().keySet()) {
            long events = prepared.plan().cohort().analysed().stream()
                    .flatMapToLong(person -> person.files().stream()
                            .mapToLong(file -> TrialCounts.of(
                                    prepared.survey().summary(file),
                                    file,
                                    Cleaning.of(prepared.study(), person),
                                    condition)))
                    .sum();
            console.out()
                    .println("  " + condition + ": "
                            + Text.count(events, cleaning.states().isGiven() ? "span" : "event"));
        }
    }

    private void forecast(Preparation prepared, List<SessionJob.Forecast> forecasts, GroupRun group) {
        console.out().printf(Locale.ROOT, "%-12s %8s %8s%n", "step", "compute", "reuse");
        for (String step : prepared.plan().running().stream()
                .filter(name -> !name.equals(Report.STEP))
                .toList()) {
            Optional<GroupStep> across = prepared.plan().groupSteps().stream()
                    .filter(candidate -> candidate.name().equals(step))
                    .findFirst();
            List<Boolean> current = across.map(found -> List.of(group.isCurrent(found)))
                    .orElseGet(() -> forecasts.stream()
                            .map(forecast -> forecast.current().get(step))
                            .filter(Objects::nonNull)
                            .toList());
            console.out()
                    .printf(
                            Locale.ROOT,
                            "%-12s %8d %8d%n",
                            step,
                            Collections.frequency(current, false),
                            Collections.frequency(current, true));
        }
    }
}
