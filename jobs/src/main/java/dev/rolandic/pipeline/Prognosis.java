package dev.rolandic.pipeline;

import dev.rolandic.Text;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Session;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** How a run would end, as far as stored results, headers and events tell. */
public record Prognosis(List<Outcome> outcomes, Set<String> warnings) {

    /** Sessions with work to do get a dry run. The others get one only if a group step asks for it. */
    public static Prognosis of(Preparation prepared, List<SessionJob.Forecast> forecasts, Engine engine) {
        Map<Session, DryRun> known = new ConcurrentHashMap<>();
        Function<Predicate<SessionJob.Forecast>, List<DryRun>> rehearse = wanted -> engine.onDriver(
                forecasts.stream()
                        .filter(wanted)
                        .map(SessionJob.Forecast::outcome)
                        .filter(outcome -> outcome.status() == Outcome.Status.INCLUDED)
                        .toList(),
                outcome -> known.computeIfAbsent(outcome.session(), session -> DryRun.of(prepared.job(session))));
        Set<String> warnings = new LinkedHashSet<>(prepared.warnings());
        prepared.files()
                .forEach(file -> prepared.survey()
                        .summary(file)
                        .warnings()
                        .forEach(warning -> warnings.add(file.path() + ": " + warning + ".")));
        rehearse.apply(forecast -> forecast.current().containsValue(false))
                .forEach(dry -> warnings.addAll(dry.warnings()));
        prepared.plan().groupSteps().stream()
                .filter(step -> prepared.plan().running().contains(step.name()))
                .forEach(step ->
                        warnings.addAll(step.forecast(prepared.plan(), () -> rehearse.apply(forecast -> true))));
        return new Prognosis(
                forecasts.stream()
                        .map(SessionJob.Forecast::outcome)
                        .map(outcome -> Optional.ofNullable(known.get(outcome.session()))
                                .map(DryRun::outcome)
                                .orElse(outcome))
                        .toList(),
                warnings);
    }

    public boolean any(Outcome.Status status) {
        return outcomes.stream().anyMatch(outcome -> outcome.status() == status);
    }

    /** Who would not be included, and why. Sessions with the same reason share one line. */
    public List<String> setbacks() {
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        for (Outcome outcome : outcomes) {
            if (outcome.status() != Outcome.Status.INCLUDED) {
                String fate =
                        switch (outcome.status()) {
                            case FAILED -> "fail";
                            case WAITING -> "wait";
                            default -> "be excluded";
                        };
                byReason.computeIfAbsent(" would " + fate + ": " + outcome.reason(), reason -> new ArrayList<>())
                        .add(outcome.session().label());
            }
        }
        return byReason.entrySet().stream()
                .map(line -> Text.list(line.getValue()) + line.getKey())
                .toList();
    }
}
