package dev.rolandic.lake;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The tables of the lake. Each is defined by its file in data-schemas/, which is loaded here. */
public enum Table {
    RECORDINGS,
    CHANNELS,
    TRIALS,
    EPOCHS,
    DECOMPOSITIONS,
    COMPONENTS,
    COMPONENT_LABELS,
    DIPOLES,
    SPECTRA,
    CONDITION_SPECTRA,
    ERSP,
    INDIVIDUAL_TESTS,
    CONNECTIVITY,
    FNIRS_CHANNELS,
    FNIRS,
    FNIRS_MOTION,
    FEATURE_NAMES,
    FEATURES,
    FEATURE_RUNS,
    FNIRS_RESPONSE,
    SUBJECTS,
    CLUSTER_MEMBERS,
    CLUSTERS,
    MU_COMPONENTS,
    MU_CONTRIBUTIONS,
    MU_CLUSTERS,
    EMG_CLUSTER_MEMBERS,
    EMG_CLUSTERS,
    LIP_COMPONENTS,
    LIP_CLUSTER,
    MU_BAND_POWER,
    BAND_MEANS,
    BAND_TESTS,
    MAP_TESTS,
    MAP_CHANGES,
    PAIRS,
    FLOW,
    MU_GROUPS,
    MU_SPECTRA,
    INDIVIDUALS,
    INDIVIDUAL_COUNTS,
    BEHAVIOUR,
    BEHAVIOUR_TESTS,
    SLORETA,
    SLORETA_PEAKS,
    HARMONISED,
    SITE_EFFECTS,
    CLASSIFIER_SCORES,
    CLASSIFIER_SUBJECTS,
    CLASSIFIER_PREDICTIONS,
    CLASSIFIER_IMPORTANCE,
    CLASSIFIER_MODELS,
    AVERAGES,
    AVERAGE_PEAKS,
    ERP_AVERAGES,
    ERP_PEAKS,
    ERP_TESTS,
    ERP_DECOMPOSITIONS,
    ERP_COMPONENTS,
    ERP_ACTIVATIONS,
    ERP_COURSES,
    ERP_CLUSTER_MEMBERS,
    ERP_CLUSTERS,
    ERP_COMPONENT_TESTS,
    CONTACTS,
    ENVELOPES,
    SOUND,
    ELECTRODE_RESPONSES,
    ELECTRODES,
    CLUSTERINGS,
    PROFILE_TREE,
    PROFILE_MEMBERS,
    PROFILES,
    PROFILE_RELATIONS,
    PROFILE_COUNTS;

    private static final Map<Table, Schema> SCHEMAS = new ConcurrentHashMap<>();

    /** The table's folder in the lake. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Schema schema() {
        return SCHEMAS.computeIfAbsent(this, table -> Schema.load(table.label()));
    }

    /** An empty row, to be filled by {@link Row#with}. */
    public Row row() {
        return new Row(this);
    }
}
