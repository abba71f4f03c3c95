package dev.rolandic.analysis.measures;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.CleaningChecks;
import dev.rolandic.analysis.erp.ErpChecks;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.cohort.Study;
import dev.rolandic.erp.ErpScore;
import dev.rolandic.erp.ErpWindow;
import dev.rolandic.settings.Settings;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Tests the section erp-measures against the epoch and the conditions. */
final class ErpMeasureChecks {

    private ErpMeasureChecks() {}

    static void check(Study study) {
        Settings settings = study.settings();
        ErpMeasureSettings own = ErpMeasureSettings.of(study);
        Range epoch = Cleaning.of(study).windowSeconds();
        Set<String> conditions = Cleaning.of(study).conditions().keySet();

        CleaningChecks.requireConditions(study);
        ErpChecks.requireOwnBand(study);
        List<String> unsigned = Signals.of(study).unsigned();
        if (!unsigned.isEmpty()) {
            settings.warn("The signals " + Text.list(unsigned)
                    + " get no ERP measures, since the sign of a component or a beamformer is arbitrary.");
        }
        own.baselineSeconds()
                .given()
                .flatMap(baseline -> ErpChecks.outside(baseline, epoch))
                .ifPresent(fault -> settings.problem(ErpMeasureSettings.BASELINE, fault));
        if (own.windows().isEmpty()) {
            settings.problem(
                    ErpMeasureSettings.WINDOWS,
                    "there is none. Name one, such as windows { p300 { window = [300 ms, 500 ms], polarity = positive } }");
        }
        own.windows()
                .forEach((name, window) -> ErpChecks.outside(window.seconds(), epoch)
                        .ifPresent(fault -> settings.problem(ErpMeasureSettings.WINDOWS, name, fault)));
        own.differences().forEach((name, difference) -> {
            if (name.isBlank() || conditions.contains(name) || name.equals(StatisticsSettings.BASELINE)) {
                settings.problem(
                        ErpMeasureSettings.DIFFERENCES,
                        name,
                        "in the results that name would be taken for a condition or the baseline. Choose another");
            }
            Stream.of(difference.first(), difference.second())
                    .filter(condition -> !conditions.isEmpty() && !conditions.contains(condition))
                    .forEach(condition -> settings.problem(
                            ErpMeasureSettings.DIFFERENCES,
                            name,
                            "there is no condition " + condition + ". Use one of: " + Text.list(conditions)));
        });
    }

    static long rowsPerSignal(Study study) {
        ErpMeasureSettings own = ErpMeasureSettings.of(study);
        long scores = own.windows().values().stream()
                .mapToLong(
                        window -> window.polarity() == ErpWindow.Polarity.UNSTATED ? 1 : ErpScore.Kind.values().length)
                .sum();
        return scores
                * (Cleaning.of(study).conditions().size() + own.differences().size());
    }
}
