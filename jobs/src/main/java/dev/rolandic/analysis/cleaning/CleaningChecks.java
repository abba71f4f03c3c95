package dev.rolandic.analysis.cleaning;

import dev.rolandic.Text;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.recording.Event;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.statistics.StatisticsSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Tests the conditions and the settings of cleaning against each other. */
public final class CleaningChecks {
    private CleaningChecks() {}

    static void check(Plan plan) {
        Study study = plan.study();
        Settings settings = study.settings();
        Cleaning cleaning = Cleaning.of(study);
        List<Participant> people = plan.cohort().analysed();
        PersonalCodes.check(study, people);
        if (PathSetting.isPath(CleaningFiles.of(study).drop())
                && (!plan.makes(Table.TRIALS) || cleaning.continuous())) {
            settings.problem(
                    "epochs.drop",
                    "it drops EEG trials of conditions, and this study has none. Write off, or use fnirs.bad-spans");
        }
        if (onlyEpochsUseEvents(plan) && !study.has("conditions")) {
            requireConditions(study);
        }
        // Conditions may share a code if each file holds only one of them.
        boolean filesNameConditions = !people.isEmpty()
                && people.stream()
                        .flatMap(person -> person.files().stream())
                        .allMatch(file -> cleaning.in(file).conditions().size() <= 1);
        study.withSites().forEach(site -> codes(site, filesNameConditions));
        if (cleaning.states().isGiven()) {
            rest(plan);
        }
        if (cleaning.averaged()) {
            Map<String, Boolean> continuous = new TreeMap<>(Map.of(
                    "filter.band",
                    cleaning.passbandHz().from() > 0,
                    "filter.forward-high-pass",
                    cleaning.forwardHighPassHz().isGiven(),
                    "filter.line",
                    cleaning.lineHz().isGiven() || cleaning.lineFromSidecars(),
                    "epochs.blinks",
                    cleaning.blinkMicrovolts().isGiven()));
            continuous.forEach((key, on) -> {
                if (on) {
                    settings.problem(key, "it needs continuous recordings, and these are averages. Write off");
                }
            });
        }
    }

    private static void rest(Plan plan) {
        Study study = plan.study();
        Cleaning cleaning = Cleaning.of(study);
        if (cleaning.averaged() || study.modality() != Modality.SCALP_EEG) {
            study.settings()
                    .problem("rest.segment", "it cuts continuous scalp EEG, and this study has none. Write off");
        }
        if (Stream.of(Table.ERSP, Table.AVERAGES, Table.SIGNAL_AVERAGES).anyMatch(plan::makes)) {
            study.settings()
                    .problem(
                            "rest.segment",
                            "segments of rest have no event, which the ERSP, the tests of mu and ERPs need. Remove those sections, or write off");
        }
        cleaning.conditions().forEach((name, codes) -> {
            List<String> tasks = plan.cohort().analysed().stream()
                    .flatMap(person -> person.files().stream())
                    .filter(file ->
                            codes.isEmpty() && cleaning.in(file).conditions().containsKey(name))
                    .flatMap(file -> Stream.ofNullable(file.parts().get("task")))
                    .distinct()
                    .toList();
            if (tasks.size() > 1) {
                study.settings()
                        .warn("The state " + name + " pools the tasks " + Text.list(tasks)
                                + ". To keep them apart, name each as a condition, as in " + tasks.get(0) + " = [].");
            }
        });
        List<String> unnamed = plan.cohort().analysed().stream()
                .flatMap(person -> person.files().stream())
                .filter(file -> cleaning.in(file).conditions().isEmpty())
                .flatMap(file -> file.condition().stream())
                .distinct()
                .toList();
        if (!unnamed.isEmpty()) {
            study.settings()
                    .warn(
                            "The files of " + Text.list(unnamed)
                                    + " are not used, since conditions does not name them. A state that is a whole file is written as name = [].");
        }
    }

    /** The continuous stage opens the recordings too, but not for their events. */
    static boolean onlyEpochsUseEvents(Plan plan) {
        return plan.makes(Table.EPOCHS)
                && plan.readersOfRecordings()
                        == Stream.of(Table.CLEANED_RUNS, Table.ARTEFACT_FITS, Table.EPOCHS)
                                .filter(plan::makes)
                                .count();
    }

    /** For an analysis of trials. */
    public static void requireConditions(Study study) {
        if (Cleaning.of(study).continuous()) {
            study.settings()
                    .problem(
                            "conditions",
                            "there is none. Name each with its event codes, such as conditions { left-fist = [T1] }");
        }
    }

    private static void codes(Study study, boolean filesNameConditions) {
        Settings settings = study.settings();
        Map<String, List<String>> conditions = Cleaning.of(study).conditions();

        Map<String, String> owners = new HashMap<>();
        conditions.forEach((name, codes) -> {
            if (name.isBlank() || name.equals(StatisticsSettings.BASELINE)) {
                settings.problem(
                        "conditions", name, "in the results that name would be taken for the baseline. Choose another");
            }
            if (codes.isEmpty() && !Cleaning.of(study).states().isGiven()) {
                settings.problem("conditions", name, "it has no event code. List at least one");
            } else if (codes.isEmpty() && conditions.size() > 1 && !filesNameConditions) {
                settings.problem(
                        "conditions",
                        name,
                        "it has no event code, and so means whole files, but some file's path names none of the conditions. Put {condition} in recordings.pattern, and name each of its values here");
            }
            for (String code : Cleaning.of(study).sequences().restricts(name) ? List.<String>of() : codes) {
                String owner = owners.putIfAbsent(Event.code(code), name);
                if (owner != null && !owner.equals(name) && !filesNameConditions) {
                    settings.problem(
                            "conditions",
                            name,
                            "the code " + code + " belongs to " + owner
                                    + " too. Give each code one condition, or put {condition} in recordings.pattern");
                }
            }
        });
    }
}
