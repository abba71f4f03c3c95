package dev.rolandic.analysis.cleaning;

import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the epochs take over from the steps before them, and whether their limit is learnt.
 *
 * @param continuous whether the continuous stage runs
 * @param components whether the ICA that cleans does
 */
record CorrectionSettings(
        boolean continuous,
        boolean components,
        MuscleSettings muscle,
        List<Overrides.OfComponent> overrides,
        boolean learnsLimit)
        implements Serializable {

    static final CorrectionSettings NONE = new CorrectionSettings(false, false, MuscleSettings.OFF, List.of(), false);

    static CorrectionSettings of(Study study, Overrides overrides) {
        boolean continuous = study.has(ContinuousSettings.SECTION);
        return new CorrectionSettings(
                continuous,
                continuous && !ArtefactIcaSettings.of(study).remove().isEmpty(),
                ContinuousSettings.of(study).muscle(),
                overrides.components(),
                study.settings().isAuto("epochs.reject"));
    }

    /** The tables that it is read from. */
    List<Table> tables() {
        return Stream.concat(
                        continuous ? ContinuousRepairs.TABLES.stream() : Stream.empty(),
                        components ? Stream.of(Table.ARTEFACT_FITS, Table.ARTEFACT_COMPONENTS) : Stream.empty())
                .toList();
    }
}
