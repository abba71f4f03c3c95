package dev.rolandic.analysis.ica;

import dev.rolandic.Range;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.Labeller;
import dev.rolandic.artefact.Label;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.SideFile;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How components are labelled, and which are projected out.
 *
 * @param iclabel null for the built-in rules
 * @param passbandHz as in {@link Cleaning}; a spectrum says nothing outside it
 */
public record ArtefactSettings(@Nullable SideFile iclabel, List<Label> remove, Range passbandHz)
        implements Serializable {
    /** For a step that removes nothing, and so does not depend on the labels. */
    public static final ArtefactSettings UNUSED = new ArtefactSettings(null, List.of(), new Range(0, 0));

    public static ArtefactSettings of(Study study) {
        return study.section(ArtefactSettings.class, ArtefactSettings::read);
    }

    static ArtefactSettings read(Settings settings) {
        SideFile iclabel = Labeller.of(settings).iclabel();
        List<Label> remove = settings.get("artefacts.remove", Values.anyOf(Values.constant(Label.class)));
        if (remove.size() == Label.values().length) {
            settings.problem("artefacts.remove", "it lists every label, which leaves no signal. Leave brain out");
        }
        return new ArtefactSettings(iclabel, remove, settings.get("filter.band", Values.passband(0.01)));
    }
}
