package dev.rolandic.analysis.cleaning;

import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.RecordingSummary;
import dev.rolandic.cohort.Study;
import dev.rolandic.cohort.Survey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Runs that hold no event of any condition, and so give no trials. */
public final class EmptyRuns {
    private EmptyRuns() {}

    /** One warning for each set of codes that such runs do hold. */
    public static List<String> warnings(Study study, List<Participant> people, Survey survey) {
        Map<Set<String>, List<String>> pathsByCodes = new LinkedHashMap<>();
        for (Participant person : people) {
            Cleaning cleaning = Cleaning.of(study, person);
            for (RawFile file : person.files()) {
                RecordingSummary summary = survey.summary(file);
                boolean needsEvents = !cleaning.continuous()
                        && !(cleaning.averaged() && file.condition().isPresent());
                if (needsEvents
                        && summary.problem().isEmpty()
                        && TrialCounts.count(summary, file, cleaning, condition -> true) == 0) {
                    pathsByCodes
                            .computeIfAbsent(new TreeSet<>(summary.events().keySet()), codes -> new ArrayList<>())
                            .add(file.path());
                }
            }
        }
        return pathsByCodes.entrySet().stream()
                .map(runs -> Text.list(runs.getValue()) + ": no event belongs to a condition, so there are no trials. "
                        + (runs.getKey().isEmpty()
                                ? "There are no events at all."
                                : "The event codes there are: " + Text.list(runs.getKey()) + "."))
                .toList();
    }
}
