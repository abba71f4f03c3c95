package dev.rolandic.analysis.erp;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.CleaningChecks;
import dev.rolandic.analysis.spectral.ErspSettings;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.settings.Settings;
import dev.rolandic.statistics.DesignChecks;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Tests the settings of averages against the epoch and the filters. */
public final class ErpChecks {
    private ErpChecks() {}

    static void check(Plan plan) {
        Study study = plan.study();
        Settings settings = study.settings();
        Cleaning cleaning = Cleaning.of(study);

        CleaningChecks.requireConditions(study);
        new DesignChecks(study, plan.cohort().analysed()).statistics(ErspSettings.statistics(study));
        requireOwnBand(study);
        if (!ErpSettings.of(study).averaging().referenceSite().isEmpty()
                && !cleaning.reference().equals(Cleaning.RECORDED)) {
            settings.problem(
                    "erp.reference-site",
                    "that electrode is zero only under the recorded reference. Write epochs.reference = recorded; erp.reference still gives the average");
        }
        Range epoch = cleaning.windowSeconds();
        Map<String, Range> windows = new TreeMap<>();
        Optional.ofNullable(ErpSettings.of(study).averaging().baselineSeconds())
                .ifPresent(baseline -> windows.put("erp.baseline", baseline));
        windows.put(
                "erp.maps",
                new Range(
                        Collections.min(ErpSettings.of(study).mapSeconds()),
                        Collections.max(ErpSettings.of(study).mapSeconds())));
        ErpSettings.of(study)
                .peaks()
                .forEach((name, peak) ->
                        outside(peak.seconds(), epoch).ifPresent(fault -> settings.problem("erp.peaks", name, fault)));
        if (plan.makes(Table.ERP_COMPONENTS)) {
            windows.put("erp-ica.window", ErpIcaSettings.of(study).windowSeconds());
            windows.put(
                    "erp-ica.candidates", ErpIcaSettings.of(study).criteria().candidateSeconds());
            ErpIcaSettings.of(study)
                    .templates()
                    .forEach((name, template) -> outside(template.window().seconds(), epoch)
                            .ifPresent(fault -> settings.problem("erp-ica.templates", name, fault)));
        }
        windows.forEach((key, window) -> outside(window, epoch).ifPresent(fault -> settings.problem(key, fault)));
    }

    /** Refuses the default passband. */
    public static void requireOwnBand(Study study) {
        if (!Cleaning.of(study).averaged() && !study.settings().has("filter.band")) {
            study.settings()
                    .problem(
                            "filter.band",
                            "the default band is meant for rhythms, and would distort an ERP. Write one such as [0.1 Hz, 40 Hz], or off");
        }
    }

    /** The fault of a window that the epoch does not hold. */
    public static Optional<String> outside(Range window, Range epoch) {
        return epoch.contains(window)
                ? Optional.empty()
                : Optional.of(window.describe("s") + " lies outside the epoch, " + epoch.describe("s")
                        + ". Move it inside, or widen epochs.window");
    }

    /** Averages are compared sample by sample. */
    public static void requireOneRate(Preparation prepared) {
        Study study = prepared.study();
        Set<Double> rates = new TreeSet<>();
        for (Participant person : prepared.plan().cohort().analysed()) {
            Cleaning cleaning = Cleaning.of(study, person);
            prepared.survey()
                    .readable(person)
                    .forEach(summary -> summary.channels().stream()
                            .filter(channel -> cleaning.typeOf(channel) == ChannelType.EEG)
                            .mapToDouble(channel ->
                                    cleaning.resampleHz().orElse(Cleaning.nominalRateHz(channel.samplingRateHz())))
                            .max()
                            .ifPresent(rates::add));
        }
        if (rates.size() > 1) {
            study.settings()
                    .problem(
                            "filter.resample",
                            "the averages would be sampled at "
                                    + Text.list(rates.stream()
                                            .map(hz -> Text.number(hz) + " Hz")
                                            .toList()) + ". Set one rate for all");
        }
    }
}
