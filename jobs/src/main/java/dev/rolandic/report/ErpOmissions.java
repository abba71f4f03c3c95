package dev.rolandic.report;

import dev.rolandic.erp.Averaging;
import dev.rolandic.group.ErpIcaStep;
import dev.rolandic.group.ErpStep;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.subject.AveragesStep;
import dev.rolandic.subject.Outcome;
import java.util.ArrayList;
import java.util.List;

/** The parts of an ERP study that were asked for, and that its electrodes did not allow. */
final class ErpOmissions {
    private ErpOmissions() {}

    /** Whether rows of averages or erp_averages include the current source density. */
    static boolean hasDensity(List<Row> averages) {
        return averages.stream().anyMatch(row -> row.text("measure").equals(AveragesStep.CSD));
    }

    /** None before the grand averages exist. */
    static List<String> warnings(Findings findings) {
        List<Row> averages = findings.lake().fingerprint(Table.ERP_AVERAGES).isPresent()
                ? findings.read("erp", Table.ERP_AVERAGES)
                : List.of();
        List<String> warnings = new ArrayList<>();
        if (averages.isEmpty()) {
            return warnings;
        }
        if (findings.study().erp().averaging().density() != Averaging.Density.OFF && !hasDensity(averages)) {
            List<Outcome> included = findings.with(Outcome.Status.INCLUDED);
            List<String> lacking = included.stream()
                    .map(Outcome::session)
                    .filter(session -> !hasDensity(findings.lake().read(Table.AVERAGES, session)))
                    .map(Session::label)
                    .toList();
            warnings.add(ErpStep.withoutDensity(lacking.size() == included.size() ? List.of() : lacking));
        }
        if (findings.steps().contains("erp-ica")) {
            List<Row> voltages = averages.stream()
                    .filter(row -> row.text("measure").equals(AveragesStep.ERP))
                    .toList();
            warnings.addAll(ErpIcaStep.leftOut(
                    findings.study().erpIca(),
                    AveragesStep.electrodes(
                            Row.groups(voltages, "group", "condition").get(0))));
        }
        return warnings;
    }
}
