package dev.rolandic.analysis.measures;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.CleaningChecks;
import dev.rolandic.analysis.erp.ErpChecks;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.engine.Heap;
import dev.rolandic.erp.ErpScore;
import dev.rolandic.erp.ErpWindow;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.settings.Settings;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.Set;
import java.util.stream.Stream;

/** Tests the section erp-measures against the epoch, the conditions and the size of the cohort. */
final class ErpMeasureChecks {
    /** What a row of measures takes on the driver while its table and its CSV file are written. */
    private static final long BYTES_PER_ROW = 1000;

    private ErpMeasureChecks() {}

    static void check(Study study) {
        Settings settings = study.settings();
        ErpMeasureSettings own = ErpMeasureSettings.of(study);
        Range epoch = Cleaning.of(study).windowSeconds();
        Set<String> conditions = Cleaning.of(study).conditions().keySet();

        CleaningChecks.requireConditions(study);
        ErpChecks.requireOwnBand(study);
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

    static void checkHeaders(Preparation prepared) {
        ErpChecks.requireOneRate(prepared);
        Study study = prepared.study();
        ErpMeasureSettings own = ErpMeasureSettings.of(study);
        long scores = own.windows().values().stream()
                .mapToLong(
                        window -> window.polarity() == ErpWindow.Polarity.UNSTATED ? 1 : ErpScore.Kind.values().length)
                .sum();
        long rows = scores
                * (Cleaning.of(study).conditions().size() + own.differences().size())
                * prepared.plan().cohort().analysed().stream()
                        .mapToLong(person -> signals(prepared, person))
                        .sum();
        long megabytes = Heap.megabytesFor(rows * BYTES_PER_ROW);
        if (megabytes > Heap.own().megabytes()) {
            study.settings()
                    .problem(
                            Signals.SECTION,
                            "measures.csv would have " + rows + " rows, which need a heap of " + megabytes
                                    + " MB, and there are " + Heap.own().megabytes()
                                    + " MB. Name fewer channels, or raise ROLANDIC_HEAP or the driver's memory");
        }
    }

    private static long signals(Preparation prepared, Participant person) {
        Signals signals = Signals.of(prepared.study());
        Cleaning cleaning = Cleaning.of(prepared.study().at(person));
        return signals.names().size()
                + prepared.survey()
                        .readable(person)
                        .limit(signals.hasEveryChannel() ? 1 : 0)
                        .flatMap(recording -> recording.channels().stream())
                        .filter(channel -> cleaning.typeOf(channel) == ChannelType.EEG)
                        .count();
    }
}
