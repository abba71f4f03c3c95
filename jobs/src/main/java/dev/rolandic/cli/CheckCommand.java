package dev.rolandic.cli;

import dev.rolandic.Text;
import dev.rolandic.engine.Engine;
import dev.rolandic.group.GroupRun;
import dev.rolandic.group.GroupStep;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Table;
import dev.rolandic.report.Report;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.Study;
import dev.rolandic.subject.Outcome;
import dev.rolandic.subject.SubjectJob;
import dev.rolandic.subject.Survey;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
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
                    Preparation.of(study, options.until, engine, new Survey.Options(options.rehash, options.rehash));
            Lake lake = Lake.readOnly(study.output());
            List<SubjectJob.Forecast> forecasts = engine.onDriver(prepared.jobs(), job -> job.forecast(lake));
            List<Outcome> outcomes =
                    forecasts.stream().map(SubjectJob.Forecast::outcome).toList();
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
                            lake.fingerprint(Table.SUBJECTS).orElse("")));

            prepared.warnings().forEach(warning -> console.err().println("Warning: " + warning));
            prepared.files()
                    .forEach(file -> prepared.survey()
                            .facts(file)
                            .warnings()
                            .forEach(warning ->
                                    console.err().println("Warning: " + file.path() + ": " + warning + ".")));
            outcomes.stream()
                    .filter(outcome -> outcome.status() != Outcome.Status.INCLUDED)
                    .forEach(outcome -> console.err()
                            .println(outcome.session().label() + " would "
                                    + (outcome.status() == Outcome.Status.FAILED
                                            ? "fail: "
                                            : outcome.status() == Outcome.Status.WAITING ? "wait: " : "be excluded: ")
                                    + outcome.reason()));
            boolean failing = outcomes.stream().anyMatch(outcome -> outcome.status() == Outcome.Status.FAILED);
            console.out()
                    .println(failing ? "A run would go on without the subjects that fail." : "No problem was found.");
            return failing ? ExitCodes.WRONG_INPUT : ExitCodes.DONE;
        }
    }

    private void describe(Preparation prepared) {
        Cleaning cleaning = prepared.study().cleaning();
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
            long events = prepared.cohort().stream()
                    .filter(person -> prepared.bySession().containsKey(SubjectJob.sessionOf(person)))
                    .flatMapToLong(person -> person.files().stream()
                            .mapToLong(file -> prepared.survey()
                                    .facts(file)
                                    .count(file, prepared.study().at(person).cleaning(), condition::equals)))
                    .sum();
            console.out().println("  " + condition + ": " + Text.count(events, "event"));
        }
    }

    private void forecast(Preparation prepared, List<SubjectJob.Forecast> forecasts, GroupRun group) {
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
