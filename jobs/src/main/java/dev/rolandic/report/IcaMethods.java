package dev.rolandic.report;

import dev.rolandic.Text;
import dev.rolandic.study.ArtefactSettings;
import dev.rolandic.study.IcaSettings;
import dev.rolandic.subject.IcaStep;
import dev.rolandic.subject.Tally;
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
        IcaSettings ica = findings.study().ica();
        return "Each subject's good EEG channels"
                + (ica.exclude().isEmpty() ? "" : " other than " + Text.series(ica.exclude()))
                + (withOtherTypes == 0
                        ? ""
                        : ", with" + findings.inSessions(withOtherTypes) + " the usable "
                                + Text.series(
                                        ica.include().stream().map(Enum::name).toList())
                                + " channels scaled to the median EEG channel's standard deviation,")
                + " were decomposed over all conditions, at the data's rank"
                + (ica.maxComponents() < Integer.MAX_VALUE
                        ? " but into at most " + ica.maxComponents() + " components"
                        : "")
                + switch (ica.algorithm()) {
                    case PICARD ->
                        ", by maximising the extended Infomax likelihood with Picard (Ablin, Cardoso and Gramfort 2018) to a relative gradient of "
                                + Text.number(ica.tolerance()) + " or " + ica.maxIterations() + " steps.";
                    case INFOMAX ->
                        ", by extended Infomax (Lee, Girolami and Sejnowski 1999) on the schedule of EEGLAB's runica, to a weight change of "
                                + (ica.tolerance() > 0
                                        ? Text.number(ica.tolerance())
                                        : "1e-7 (1e-6 for up to 32 components)")
                                + " or " + ica.maxIterations() + " passes.";
                };
    }

    static String artefacts(ArtefactSettings artefacts, boolean features) {
        return (artefacts.iclabel() == null
                        ? "Components were labelled automatically by Rolandic's fixed rules on their maps, spectra and time courses, and on their correlation with any EOG, EMG or ECG channels."
                        : "Each component was given the most probable class of ICLabel (Pion-Tonachini, Kreutz-Delgado and Makeig 2019), which was trained on average-referenced data of 1 to 100 Hz.")
                + (artefacts.remove().isEmpty() || !features
                        ? ""
                        : " Those labelled "
                                + Text.series(artefacts.remove().stream()
                                        .map(Text::label)
                                        .toList())
                                + " were taken out of the EEG features for classifiers, and stayed in every other analysis.");
    }
}
