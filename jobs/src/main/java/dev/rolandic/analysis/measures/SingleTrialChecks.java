package dev.rolandic.analysis.measures;

import static dev.rolandic.analysis.measures.SingleTrialSettings.MODEL;
import static dev.rolandic.analysis.measures.SingleTrialSettings.SECTION;

import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.settings.Settings;
import dev.rolandic.statistics.Formula;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tests the single-trial model against the study and its events tables. */
final class SingleTrialChecks {
    private final Plan plan;
    private final Study study;
    private final Settings settings;
    private final Formula formula;
    private final TrialColumns tables;

    SingleTrialChecks(Plan plan) {
        this.plan = plan;
        study = plan.study();
        settings = study.settings();
        formula = SingleTrialSettings.of(study).formula();
        tables = TrialColumns.of(plan.cohort());
    }

    void check() {
        Cleaning cleaning = Cleaning.of(study);
        if (cleaning.averaged() || cleaning.states().isGiven() || cleaning.continuous()) {
            settings.problem(SECTION, "this study has no single trials around events. Remove the section");
            return;
        }
        if (!plan.makes(Table.ERP_MEASURES) && !plan.makes(Table.CHANGE_MEASURES)) {
            settings.problem(
                    SECTION, "there is nothing to model. Add erp-measures for voltage, or time-frequency for power");
        }
        if (formula.terms().isEmpty()) {
            settings.problem(MODEL, "it has no terms. Write it like \"~ stuttered + voice_latency + trial\"");
        }
        if (formula.variables().contains(TrialColumns.CONDITION)
                && tables.model().conditions().size() < 2) {
            settings.problem(MODEL, "only one condition enters the model. Remove the term condition");
        }
        if (tables.model().isTooLarge()) {
            settings.problem(
                    MODEL,
                    "it has over " + TrialModel.MAX_COLUMNS + " coefficients. Use + in place of *, or fewer levels");
        }
        tables.faults.stream().limit(1).forEach(settings::warn);
        if (!plan.cohort().analysed().isEmpty()) {
            tables.columns.forEach((key, column) -> {
                TrialVariable variable = tables.variable(key);
                if (!variable.isInEventsTable()) {
                    builtIn(key, variable);
                } else if (column.isPresent()) {
                    values(variable, column);
                } else {
                    unknown(variable);
                }
            });
        }
        List<String> clusters = List.copyOf(Signals.of(study).clusters().keySet());
        if (!clusters.isEmpty()) {
            settings.warn("The signals " + Text.list(clusters)
                    + " get no single-trial model, since k-means clusters are known only after the sessions.");
        }
    }

    private void builtIn(String key, TrialVariable variable) {
        if (formula.factors().contains(key)) {
            settings.problem(MODEL, variable.name() + " is always a number. Remove factor(…) around it");
        }
        if (variable.kind() == TrialVariable.Kind.RESPONSE_TIME
                && Cleaning.of(study).responses().correct().isEmpty()) {
            settings.problem(
                    MODEL,
                    "no events table has a column " + variable.name()
                            + ", and no responses are scored. Add the column, or set responses.correct");
        }
    }

    private void unknown(TrialVariable variable) {
        settings.problem(
                MODEL,
                "there is no column " + variable.name()
                        + (tables.headings.isEmpty()
                                ? ", since no events table was read. Name the tables in recordings.events, or use one of: "
                                : " in the events tables. Use one of: ")
                        + Stream.concat(
                                        tables.headings.stream(),
                                        Stream.of(TrialColumns.CONDITION, "trial", "response_time"))
                                .distinct()
                                .collect(Collectors.joining(", ")));
    }

    private void values(TrialVariable variable, EventColumn column) {
        String name = variable.name();
        List<String> levels = column.levels();
        if (levels.size() < 2) {
            settings.problem(
                    MODEL,
                    "in the trials of " + Text.series(tables.model().conditions()) + ", the column " + name
                            + (levels.isEmpty() ? " has no value" : " holds only " + levels.get(0))
                            + ", and an empty cell counts as n/a. Fill in every trial's value, or remove the term");
        } else if (variable.levels().size() > EventColumn.MAX_LEVELS) {
            settings.problem(
                    MODEL,
                    "the column " + name + " has over " + EventColumn.MAX_LEVELS + " levels, such as \"" + levels.get(0)
                            + "\". Use fewer, or write plain numbers with no unit");
        }
        if (variable.isNumber()) {
            column.firstUnreadableNumber()
                    .ifPresent(fault -> settings.warn(fault + " Otherwise its session fails, if that trial is kept."));
        }
        if (!column.lacking.isEmpty()) {
            settings.warn("The events of " + Text.list(column.lacking) + " have no column " + name
                    + ", so their trials are left out of the single-trial model.");
        }
    }
}
