package dev.rolandic.cli;

import dev.rolandic.Text;
import dev.rolandic.engine.Engine;
import dev.rolandic.erp.Averaging;
import dev.rolandic.erp.Electrodes;
import dev.rolandic.group.ErpIcaStep;
import dev.rolandic.group.ErpStep;
import dev.rolandic.subject.AveragesStep;
import dev.rolandic.subject.DryRun;
import dev.rolandic.subject.Outcome;
import dev.rolandic.subject.SubjectJob;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How a run would end, as far as stored results, headers and events tell. */
record Prognosis(List<Outcome> outcomes, Set<String> warnings) {

    /** Sessions with work to do get a dry run. So do all of an ERP study, whose group steps depend on every cap. */
    static Prognosis of(Preparation prepared, List<SubjectJob.Forecast> forecasts, Engine engine) {
        boolean erp = prepared.plan().running().contains("erp");
        List<Outcome> outcomes = new ArrayList<>();
        List<SubjectJob> open = new ArrayList<>();
        for (SubjectJob.Forecast forecast : forecasts) {
            if (forecast.outcome().status() == Outcome.Status.INCLUDED
                    && (erp || forecast.current().containsValue(false))) {
                open.add(prepared.job(forecast.outcome().session()));
            } else {
                outcomes.add(forecast.outcome());
            }
        }
        List<DryRun> dryRuns = engine.onDriver(open, DryRun::of);
        Set<String> warnings = new LinkedHashSet<>(prepared.warnings());
        prepared.files()
                .forEach(file -> prepared.survey()
                        .facts(file)
                        .warnings()
                        .forEach(warning -> warnings.add(file.path() + ": " + warning + ".")));
        Map<String, AveragesStep.Forecast> averages = new LinkedHashMap<>();
        for (DryRun dry : dryRuns) {
            outcomes.add(dry.outcome());
            dry.warnings().forEach(warning -> warnings.add(warning + "."));
            dry.averaged().ifPresent(own -> averages.put(dry.outcome().session().label(), own));
        }
        if (erp && !averages.isEmpty()) {
            warnings.addAll(leftOutOfErp(prepared, averages));
        }
        return new Prognosis(outcomes, warnings);
    }

    private static List<String> leftOutOfErp(Preparation prepared, Map<String, AveragesStep.Forecast> averages) {
        Electrodes shared = ErpStep.sharedCap(averages.values().stream()
                .map(AveragesStep.Forecast::voltages)
                .distinct()
                .toList());
        List<String> lacking = averages.entrySet().stream()
                .filter(own -> !own.getValue().density())
                .map(Map.Entry::getKey)
                .toList();
        List<String> warnings = new ArrayList<>();
        if (prepared.study().erp().averaging().density() != Averaging.Density.OFF
                && (!lacking.isEmpty() || shared.sites().size() < AveragesStep.FEWEST_FOR_DENSITY)) {
            warnings.add(ErpStep.withoutDensity(lacking.size() == averages.size() ? List.of() : lacking));
        }
        if (prepared.plan().running().contains("erp-ica")) {
            warnings.addAll(ErpIcaStep.leftOut(prepared.study().erpIca(), shared));
        }
        return warnings;
    }

    boolean any(Outcome.Status status) {
        return outcomes.stream().anyMatch(outcome -> outcome.status() == status);
    }

    /** Who would not be included, and why. Sessions with the same reason share one line. */
    List<String> setbacks() {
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
