package dev.rolandic.cohort;

import dev.rolandic.settings.Settings;
import dev.rolandic.storage.Resources;
import java.util.List;
import java.util.Optional;

/** What one analysis adds to the reading of a study file and of its cohort. */
public interface StudyPart {
    /** Its sections of the study file with their defaults and comments: defaults.conf in its own folder. */
    default String defaults() {
        return Resources.text(getClass(), "defaults.conf");
    }

    /** Reads each of its settings, so that every fault is noted whether or not it runs. */
    void readSettings(Study study);

    /** The kind of input, if its settings show that this is not scalp EEG. The first part that answers decides. */
    default Optional<Modality> modality(Settings settings) {
        return Optional.empty();
    }

    /** Its keys and sections that describe equipment or files, and so may differ between sites. */
    default List<String> siteSettings() {
        return List.of();
    }

    /** A recording's sidecars, with any that its settings name. */
    default RawFile.Sidecars sidecars(Study study, Participant person, RawFile run) {
        return run.sidecars();
    }
}
