package dev.rolandic.analysis.cleaning;

import dev.rolandic.artefact.Label;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;

/**
 * The ICA that cleans.
 *
 * @param remove empty for no such ICA
 * @param fewestChannels under which EOG regression takes its place
 * @param components unset for as many as the rank and the samples allow
 * @param probability the least that ICLabel must give a label
 */
record ArtefactIcaSettings(
        List<Label> remove,
        int fewestChannels,
        OptionalSetting<Integer> components,
        double tolerance,
        int maxIterations,
        Labeller labeller,
        double probability)
        implements Serializable {

    static ArtefactIcaSettings of(Study study) {
        return study.section(ArtefactIcaSettings.class, ArtefactIcaSettings::read);
    }

    private static ArtefactIcaSettings read(Settings settings) {
        List<Label> remove = settings.get(
                "clean.ica.remove", Values.or("off", List.of(), Values.anyOf(Values.constant(Label.class))));
        if (remove.contains(Label.BRAIN)) {
            settings.problem("clean.ica.remove", "it lists brain. Leave that out");
        }
        return new ArtefactIcaSettings(
                remove,
                settings.get("clean.ica.fewest-channels", Values.whole(4, 4096)),
                settings.get("clean.ica.components", Values.unless("auto", 0, Values.whole(2, 4096))),
                settings.get("clean.ica.tolerance", Values.quantity(Unit.NONE, 1e-7, 0.1)),
                settings.get("clean.ica.max-iterations", Values.whole(1, 100_000)),
                Labeller.of(settings),
                settings.get("clean.ica.probability", Values.quantity(Unit.SHARE, 0, 1)));
    }
}
