package dev.rolandic.analysis.erp;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.erp.Averaging;
import dev.rolandic.erp.Electrodes;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.Outcome;
import dev.rolandic.pipeline.Plan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parts of an ERP study that were asked for, and that its electrodes did not allow. */
final class ErpOmissions {
    private ErpOmissions() {}

    /** Whether rows of averages or erp_averages include the current source density. */
    static boolean hasDensity(List<Row> averages) {
        return averages.stream().anyMatch(row -> row.text(MEASURE).equals(AveragesStep.CSD));
    }

    /** None before the grand averages exist. */
    static List<String> warnings(Findings findings) {
        List<Row> averages = findings.rows(Table.ERP_AVERAGES);
        List<String> warnings = new ArrayList<>();
        if (averages.isEmpty()) {
            return warnings;
        }
        if (ErpSettings.of(findings.study()).averaging().density() != Averaging.Density.OFF && !hasDensity(averages)) {
            List<Outcome> included = findings.with(Outcome.Status.INCLUDED);
            List<String> lacking = included.stream()
                    .map(Outcome::session)
                    .filter(session -> !hasDensity(findings.lake().read(Table.AVERAGES, session)))
                    .map(Session::label)
                    .toList();
            warnings.add(ErpStep.withoutDensity(lacking.size() == included.size() ? List.of() : lacking));
        }
        if (findings.has(Table.ERP_COMPONENTS)) {
            List<Row> voltages = averages.stream()
                    .filter(row -> row.text(MEASURE).equals(AveragesStep.ERP))
                    .toList();
            warnings.addAll(ErpIcaStep.leftOut(
                    ErpIcaSettings.of(findings.study()),
                    AveragesStep.electrodes(
                            Row.groups(voltages, GROUP, CONDITION).get(0))));
        }
        averages.stream().filter(row -> row.has(NOTE)).forEach(row -> warnings.add(row.text(NOTE)));
        return warnings;
    }

    /** The same from the dry runs of all sessions. */
    static List<String> foreseen(Plan plan, List<DryRun> dryRuns) {
        Map<String, AveragesStep.Forecast> averages = new LinkedHashMap<>();
        dryRuns.forEach(dry -> dry.expected(AveragesStep.Forecast.class)
                .ifPresent(own -> averages.put(dry.outcome().session().label(), own)));
        if (averages.isEmpty()) {
            return List.of();
        }
        Electrodes shared = ErpStep.sharedCap(averages.values().stream()
                .map(AveragesStep.Forecast::voltages)
                .distinct()
                .toList());
        List<String> lacking = averages.entrySet().stream()
                .filter(own -> !own.getValue().density())
                .map(Map.Entry::getKey)
                .toList();
        List<String> warnings = new ArrayList<>();
        if (ErpSettings.of(plan.study()).averaging().density() != Averaging.Density.OFF
                && (!lacking.isEmpty() || shared.sites().size() < AveragesStep.FEWEST_FOR_DENSITY)) {
            warnings.add(ErpStep.withoutDensity(lacking.size() == averages.size() ? List.of() : lacking));
        }
        if (plan.makes(Table.ERP_COMPONENTS)) {
            warnings.addAll(ErpIcaStep.leftOut(ErpIcaSettings.of(plan.study()), shared));
        }
        return warnings;
    }
}
