package dev.rolandic.study;

import dev.rolandic.Range;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Tests the settings of averages against the epoch and the filters. */
final class ErpChecks {
    private ErpChecks() {}

    static void check(Study study, Set<String> steps) {
        Settings settings = study.settings();
        Cleaning cleaning = study.cleaning();
        if (cleaning.averaged()) {
            Map<String, Boolean> continuous = new TreeMap<>(Map.of(
                    "filter.band",
                    cleaning.passbandHz().from() > 0,
                    "filter.forward-high-pass",
                    cleaning.forwardHighPassHz() > 0,
                    "filter.line",
                    cleaning.lineHz() > 0 || cleaning.lineFromSidecars(),
                    "epochs.blinks",
                    Double.isFinite(cleaning.blinkMicrovolts())));
            continuous.forEach((key, on) -> {
                if (on) {
                    settings.problem(key, "it needs continuous recordings, and these are averages. Write off");
                }
            });
        }
        if (!steps.contains("erp")) {
            return;
        }
        if (!cleaning.averaged() && !settings.has("filter.band")) {
            settings.problem(
                    "filter.band",
                    "the default band is meant for rhythms, and would distort an ERP. Write one such as [0.1 Hz, 40 Hz], or off");
        }
        if (!study.erp().averaging().referenceSite().isEmpty()
                && !cleaning.reference().equals(Cleaning.RECORDED)) {
            settings.problem(
                    "erp.reference-site",
                    "that electrode is zero only under the recorded reference. Write epochs.reference = recorded; erp.reference still gives the average");
        }
        Range epoch = cleaning.windowSeconds();
        Map<String, Range> windows = new TreeMap<>();
        Optional.ofNullable(study.erp().averaging().baselineSeconds())
                .ifPresent(baseline -> windows.put("erp.baseline", baseline));
        windows.put(
                "erp.maps",
                new Range(
                        Collections.min(study.erp().mapSeconds()),
                        Collections.max(study.erp().mapSeconds())));
        study.erp()
                .peaks()
                .forEach((name, peak) ->
                        outside(peak.seconds(), epoch).ifPresent(fault -> settings.problem("erp.peaks", name, fault)));
        if (steps.contains("erp-ica")) {
            windows.put("erp-ica.window", study.erpIca().windowSeconds());
            windows.put("erp-ica.candidates", study.erpIca().criteria().candidateSeconds());
            study.erpIca()
                    .templates()
                    .forEach((name, template) -> outside(template.window().seconds(), epoch)
                            .ifPresent(fault -> settings.problem("erp-ica.templates", name, fault)));
        }
        windows.forEach((key, window) -> outside(window, epoch).ifPresent(fault -> settings.problem(key, fault)));
    }

    private static Optional<String> outside(Range window, Range epoch) {
        return epoch.contains(window)
                ? Optional.empty()
                : Optional.of(window.describe("s") + " lies outside the epoch, " + epoch.describe("s")
                        + ". Move it inside, or widen epochs.window");
    }
}
