package dev.rolandic.analysis.ica;

import dev.rolandic.Text;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.Tally;
import java.util.NavigableMap;

/** The methods paragraph's sentences on components. */
final class IcaMethods {
    private IcaMethods() {}

    static String ica(Findings findings) {
        Tally tally = findings.tally();
        NavigableMap<Double, Long> components = tally.values(IcaStep.Count.COMPONENTS);
        long unconverged = tally.count(IcaStep.Count.UNCONVERGED);
        return decomposition(findings, tally.count(IcaStep.Count.WITH_OTHER_TYPES)) + " This gave "
                + (components.size() > 1 ? Text.number(components.firstKey()) + " to " : "")
                + Text.number(components.lastKey()) + " components per session"
                + (unconverged > 0
                        ? ", and stopped before it had converged in " + Text.count(unconverged, "session") + "."
                        : ".");
    }

    private static String decomposition(Findings findings, long withOtherTypes) {
        IcaSettings ica = IcaSettings.of(findings.study());
        return "Each subject's good EEG channels"
                + (ica.exclude().isEmpty() ? "" : " other than " + Text.series(ica.exclude()))
                + (withOtherTypes == 0
                        ? ""
                        : ", with" + findings.inSessions(withOtherTypes) + " the usable "
                                + Text.series(
                                        ica.include().stream().map(Enum::name).toList())
                                + " channels scaled to the median EEG channel's standard deviation,")
                + " were decomposed over all conditions, at the data's rank"
                + ica.maxComponents().describe(most -> " but into at most " + most + " components")
                + switch (ica.algorithm()) {
                    case PICARD ->
                        ", by maximising the extended Infomax likelihood (Lee et al. 1999) with Picard (Ablin et al. 2018) to a relative gradient of "
                                + Text.number(ica.tolerance()) + " or " + ica.maxIterations() + " steps.";
                    case INFOMAX ->
                        ", by extended Infomax (Lee et al. 1999) on the schedule of EEGLAB's runica (Delorme and Makeig 2004), to a weight change of "
                                + (ica.tolerance() > 0
                                        ? Text.number(ica.tolerance())
                                        : "1e-7 (1e-6 for up to 32 components)")
                                + " or " + ica.maxIterations() + " passes.";
                };
    }
}
