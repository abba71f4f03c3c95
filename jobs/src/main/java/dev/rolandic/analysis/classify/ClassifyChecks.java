package dev.rolandic.analysis.classify;

import dev.rolandic.Text;
import dev.rolandic.analysis.classify.ClassifySettings.Validation;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Tests the settings of features and classifiers against each other and against the cohort. */
final class ClassifyChecks {
    private ClassifyChecks() {}

    static void features(Study study) {
        Settings settings = study.settings();
        FeatureSettings features = FeatureSettings.of(study);
        Cleaning cleaning = Cleaning.of(study);
        boolean time = features.rows() == FeatureSettings.Rows.TIME;
        if (features.usesEeg() && study.modality() == Modality.FNIRS) {
            settings.problem(
                    "features.sets",
                    "it names EEG, but the recordings are fNIRS. Let recordings.pattern match the EEG, and name the fNIRS in fnirs.file");
        }
        if (features.rows() == FeatureSettings.Rows.EPOCHS
                && (cleaning.conditions().size() < 2 || !cleaning.conditions().containsKey(features.positive()))) {
            settings.problem(
                    "labels.positive",
                    "epoch rows need two conditions, one of which is positive. Name one of: "
                            + Text.list(cleaning.conditions().keySet()));
        }
        if (!features.usesEeg()) {
            return;
        }
        if (features.measure() == FeatureSettings.Measure.SAMPLES) {
            if (!time) {
                settings.problem("features.measure", "samples suit only time rows. Write band-power or spectrum");
            }
            return;
        }
        if (!time
                && (!cleaning.windowSeconds().contains(features.windowSeconds())
                        || features.windowSeconds().length() < features.powerSeconds())) {
            boolean auto = settings.isAuto("features.window");
            settings.problem(
                    auto ? "epochs.window" : "features.window",
                    auto
                            ? "the part that is measured, from the event on, is shorter than features.segment. End it later, shorten features.segment, or set features.window"
                            : "it must lie inside epochs.window and be as long as features.segment. Change one of them");
        }
        if (features.bandsHz().isEmpty()) {
            settings.problem("features.bands", "there is none. Name at least one");
        }
        features.bandsHz().forEach((name, band) -> {
            if (!cleaning.passbandHz().contains(band) || band.indices(features.frequenciesHz()).length == 0) {
                settings.problem(
                        "features.bands",
                        name,
                        "it lies beyond filter.band or between two frequencies. Move it, set it to off, or lengthen features.segment");
            }
        });
    }

    static void classify(Study study, List<Participant> cohort) {
        Settings settings = study.settings();
        ClassifySettings classify = ClassifySettings.of(study);
        boolean acrossPeople = classify.validations().contains(Validation.SUBJECTS)
                || classify.validations().contains(Validation.SITES);
        if (classify.uses(FeatureSettings.COMPONENTS) && !classify.perSession()) {
            settings.problem(
                    "features.sets",
                    "component 3 of one session is not component 3 of another, so components cannot be lined up. Use mu, or set classify.per-session = true");
        }
        if (classify.perSession() && acrossPeople) {
            settings.problem("classify.validation", "models of one session cannot hold people out. Write [blocks]");
        }
        if (classify.validations().contains(Validation.SUBJECTS)
                && cohort.stream().map(Participant::subject).distinct().count() == 1) {
            settings.problem(
                    "classify.validation",
                    "a single subject cannot be held out. Write [blocks] to hold out stretches of time");
        }
        if (classify.validations().contains(Validation.SITES)) {
            oneSiteEach(settings, "classify.validation", cohort);
        }
        if (classify.combat()) {
            combat(study, cohort);
        }
        if (FeatureSettings.of(study).rows() == FeatureSettings.Rows.PEOPLE) {
            Set<String> values = new TreeSet<>(
                    Participant.column(cohort, LabelSettings.of(study).column()).values());
            if (classify.perSession() || classify.validations().contains(Validation.BLOCKS)) {
                settings.problem(
                        "features.rows",
                        "a person is one row, which has no blocks or sessions. Validate by subjects or sites");
            }
            if (values.size() < 2
                    || values.stream().noneMatch(FeatureSettings.of(study).positive()::equalsIgnoreCase)) {
                settings.problem(
                        "labels.positive",
                        "it must be one of at least two values in the participants' column "
                                + LabelSettings.of(study).column() + ". Those are: "
                                + (values.isEmpty() ? "none" : Text.list(values)));
            }
        }
    }

    private static void oneSiteEach(Settings settings, String key, List<Participant> cohort) {
        Map<String, String> sites = Participant.column(cohort, Participant.SITE);
        if (!cohort.stream().allMatch(person -> person.attributes().containsKey(Participant.SITE))) {
            settings.problem(key, "not everyone has a site. Add a site column to the participants table");
            return;
        }
        cohort.stream()
                .filter(person ->
                        !Objects.equals(person.attributes().get(Participant.SITE), sites.get(person.subject())))
                .findFirst()
                .ifPresent(person -> settings.problem(
                        key,
                        person.subject()
                                + " was recorded at several sites. Keep that person's sessions from one site"));
    }

    private static void combat(Study study, List<Participant> cohort) {
        Settings settings = study.settings();
        oneSiteEach(settings, "classify.combat", cohort);
        if (ClassifySettings.of(study).perSession()) {
            settings.problem("classify.combat", "a model of one session sees one site. Write false");
        }
        if (FeatureSettings.of(study).rows() != FeatureSettings.Rows.PEOPLE) {
            return;
        }
        Map<String, String> sites = Participant.column(cohort, Participant.SITE);
        Map<String, Set<Boolean>> classes =
                Participant.column(cohort, LabelSettings.of(study).column()).entrySet().stream()
                        .filter(label -> sites.containsKey(label.getKey()))
                        .collect(Collectors.groupingBy(
                                label -> sites.getOrDefault(label.getKey(), ""),
                                Collectors.mapping(
                                        label -> label.getValue()
                                                .equalsIgnoreCase(FeatureSettings.of(study)
                                                        .positive()),
                                        Collectors.toSet())));
        if (classes.size() > 1 && classes.values().stream().allMatch(own -> own.size() == 1)) {
            settings.problem(
                    "classify.combat",
                    "site and " + LabelSettings.of(study).column()
                            + " coincide, so no method can tell one from the other. Include both classes at one site at least");
        }
    }
}
