package dev.rolandic.pipeline;

import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.RecordingSummary;
import dev.rolandic.cohort.Survey;
import dev.rolandic.lake.TryLaterException;
import dev.rolandic.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What the recordings' headers alone settle, whatever the analysis. */
final class HeaderChecks {
    private HeaderChecks() {}

    /** Why the session must wait, if one of its files may still be arriving. */
    static Optional<String> waiting(List<RawFile> files, Survey survey) {
        return files.stream()
                .map(survey::summary)
                .filter(RecordingSummary::arriving)
                .map(RecordingSummary::problem)
                .findFirst();
    }

    /** Why the session must fail, if it must. */
    static Optional<String> problem(List<RawFile> files, Survey survey, Plan plan, Participant person) {
        Map<String, String> pathsByHash = new HashMap<>();
        for (RawFile file : files) {
            RecordingSummary summary = survey.summary(file);
            Optional<String> obstacle = plan.analyses().stream()
                    .flatMap(analysis -> analysis.obstacle(plan, person, summary).stream())
                    .findFirst();
            String twin = pathsByHash.put(summary.hash(), file.path());
            if (!summary.problem().isEmpty()) {
                return Optional.of(summary.problem());
            } else if (obstacle.isPresent()) {
                return Optional.of(file.path() + ": " + obstacle.get() + ".");
            } else if (twin != null) {
                return Optional.of(file.path() + ": this is a copy of " + twin
                        + ", so its trials would count twice. Remove one of them.");
            }
        }
        return Optional.empty();
    }

    /** Whether the study has any recording that can be read. If it has none, the fault is noted in its settings. */
    static boolean anyIsReadable(Cohort cohort, Survey survey) {
        Settings settings = cohort.study().settings();
        Set<String> subjects =
                cohort.listed().stream().map(Participant::subject).collect(Collectors.toCollection(TreeSet::new));
        settings.requireKnown("recordings.skip", cohort.study().recordings().skipped(), subjects, "subject", id -> id);
        if (!survey.readable().isEmpty()) {
            return true;
        } else if (survey.all().isEmpty()) {
            settings.problem("recordings.skip", "it leaves no subject. Shorten it");
        } else if (survey.all().stream().anyMatch(RecordingSummary::arriving)) {
            throw new TryLaterException("No recording is older than limits.settle yet. Try again later.");
        } else {
            settings.problem(
                    "recordings.pattern",
                    "no file that it matches can be read. The first: "
                            + survey.all().iterator().next().problem());
        }
        return false;
    }
}
