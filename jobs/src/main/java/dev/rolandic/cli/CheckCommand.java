package dev.rolandic.cli;

import dev.rolandic.Text;
import dev.rolandic.engine.Engine;
import dev.rolandic.group.GroupRun;
import dev.rolandic.group.GroupStep;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Table;
import dev.rolandic.report.Report;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.RawFile;
import dev.rolandic.study.Study;
import dev.rolandic.subject.Facts;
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
                            .mapToLong(file -> events(
                                    prepared.survey().facts(file),
                                    file,
                                    prepared.study().at(person).cleaning(),
                                    condition)))
                    .sum();
            console.out().println("  " + condition + ": " + Text.count(events, "event"));
        }
    }

    /** In a file of many people's averages whose path names no condition, the event codes say which it holds. */
    private static long events(Facts facts, RawFile file, Cleaning cleaning, String condition) {
        boolean held = file.epoch().isEmpty()
                || file.condition().isPresent()
                || facts.events().keySet().stream()
                        .anyMatch(code -> cleaning.conditionsOf(code).contains(condition));
        return held ? facts.count(file, cleaning, condition::equals) : 0;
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
