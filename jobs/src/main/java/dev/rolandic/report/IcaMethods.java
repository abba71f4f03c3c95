package dev.rolandic.report;

import dev.rolandic.Text;
import dev.rolandic.study.ArtefactSettings;
import dev.rolandic.study.IcaSettings;

/** The methods paragraph's sentences on components. */
final class IcaMethods {
    private IcaMethods() {}

    static String ica(IcaSettings ica) {
        return "Each subject's good EEG channels"
                + (ica.exclude().isEmpty() ? "" : " other than " + Text.series(ica.exclude()))
                + (ica.include().isEmpty()
                        ? ""
                        : ", with any usable "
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

    static String artefacts(ArtefactSettings artefacts) {
        return (artefacts.iclabel() == null
                        ? "Components were labelled automatically by Rolandic's fixed rules on their maps, spectra and time courses, and on their correlation with any EOG, EMG or ECG channels."
                        : "Each component was given the most probable class of ICLabel (Pion-Tonachini, Kreutz-Delgado and Makeig 2019), which was trained on average-referenced data of 1 to 100 Hz.")
                + (artefacts.remove().isEmpty()
                        ? ""
                        : " Those labelled "
                                + Text.series(artefacts.remove().stream()
                                        .map(Text::label)
                                        .toList())
                                + " were taken out of any EEG features for classifiers, and stayed in every other analysis.");
    }
}
