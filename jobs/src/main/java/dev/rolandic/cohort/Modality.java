package dev.rolandic.cohort;

/** The kind of input that a study has. */
public enum Modality {
    SCALP_EEG("scalp EEG"),
    INTRACRANIAL("intracranial recordings"),
    FNIRS("fNIRS recordings"),
    IMPORTED("imported responses");

    private final String description;

    Modality(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    /** Whether there is an input folder, and so a cohort. */
    public boolean hasRecordings() {
        return this != IMPORTED;
    }
}
