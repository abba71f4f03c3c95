package dev.rolandic.analysis.measures;

import dev.rolandic.InputException;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.format.table.EventTable;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.statistics.Formula;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the cohort's events tables once, to code the variables of the single-trial model alike for everyone. */
final class TrialColumns {
    static final String CONDITION = "condition";

    /** What the trials table offers. A column of the same name in the events tables comes first. */
    static final Map<String, TrialVariable.Kind> BUILT_IN = Map.of(
            "trial", TrialVariable.Kind.TRIAL,
            "response_time", TrialVariable.Kind.RESPONSE_TIME,
            "response_s", TrialVariable.Kind.RESPONSE_TIME);

    /** The keys of all columns of any table. */
    final Set<String> headings = new LinkedHashSet<>();

    /** By the key of each of the formula's variables but the condition. */
    final Map<String, EventColumn> columns = new LinkedHashMap<>();

    /** Why tables cannot be read. Their sessions fail by themselves. */
    final List<String> faults = new ArrayList<>();

    private final SingleTrialSettings settings;

    static TrialColumns of(Cohort cohort) {
        return cohort.table(TrialColumns.class, TrialColumns::new);
    }

    private TrialColumns(Cohort cohort) {
        settings = SingleTrialSettings.of(cohort.study());
        Formula formula = settings.formula();
        formula.variables().stream()
                .filter(key -> !key.equals(CONDITION))
                .forEach(key -> columns.put(key, new EventColumn(formula.written(key))));
        for (Participant person : columns.isEmpty() ? List.<Participant>of() : cohort.analysed()) {
            for (RawFile file : person.files()) {
                try {
                    add(file, Cleaning.of(cohort.study(), person).in(file));
                } catch (InputException | UncheckedIOException e) {
                    faults.add(String.valueOf(e.getMessage()));
                }
            }
        }
    }

    private void add(RawFile file, Cleaning cleaning) {
        if (Collections.disjoint(cleaning.conditions().keySet(), settings.conditions())) {
            return;
        }
        Optional<EventTable.Listing> table = TrialLines.table(file);
        List<String> own = table.map(EventTable.Listing::columns).orElse(List.of());
        List<TypedTable.Line> lines = table.stream()
                .flatMap(listing -> listing.lines().entrySet().stream())
                .filter(event -> !Collections.disjoint(
                        cleaning.conditionsOf(event.getKey().label()), settings.conditions()))
                .flatMap(event -> event.getValue().stream())
                .toList();
        headings.addAll(own);
        columns.forEach((key, column) -> {
            if (own.contains(key)) {
                column.add(lines);
            } else {
                column.lacking.add(file.path());
            }
        });
    }

    TrialVariable variable(String key) {
        Formula formula = settings.formula();
        EventColumn column = columns.get(key);
        if (column == null) {
            return new TrialVariable(CONDITION, TrialVariable.Kind.CONDITION, settings.conditions());
        }
        TrialVariable.Kind builtIn = BUILT_IN.get(key);
        return builtIn == null || column.isPresent()
                ? column.variable(formula.factors().contains(key))
                : new TrialVariable(formula.written(key), builtIn, List.of());
    }

    TrialModel model() {
        List<String> keys =
                Stream.concat(Stream.of(CONDITION), columns.keySet().stream()).toList();
        return new TrialModel(
                keys.stream().map(this::variable).toList(),
                settings.formula().terms().stream()
                        .map(term -> term.stream().map(keys::indexOf).toList())
                        .toList());
    }
}
