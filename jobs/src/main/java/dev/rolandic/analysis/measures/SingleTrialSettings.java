package dev.rolandic.analysis.measures;

import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.Values;
import dev.rolandic.statistics.Formula;
import java.util.List;

/**
 * The section single-trials.
 *
 * @param formula without terms if the study gives none
 * @param conditions those whose trials enter, in the order of the study's conditions
 */
record SingleTrialSettings(Formula formula, List<String> conditions) {
    static final String SECTION = "single-trials";
    static final String MODEL = SECTION + ".model";

    static SingleTrialSettings of(Study study) {
        List<String> all = List.copyOf(Cleaning.of(study).conditions().keySet());
        return study.section(SingleTrialSettings.class, settings -> {
            List<String> chosen =
                    settings.get("single-trials.conditions", Values.or("all", all, Values.several(Values.oneOf(all))));
            return new SingleTrialSettings(
                    settings.get(
                            MODEL, value -> Formula.parse(Values.text(value).isBlank() ? "~ 1" : Values.text(value))),
                    all.stream().filter(chosen::contains).toList());
        });
    }
}
