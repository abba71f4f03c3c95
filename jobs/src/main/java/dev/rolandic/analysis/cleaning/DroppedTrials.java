package dev.rolandic.analysis.cleaning;

import dev.rolandic.Text;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Roster;
import dev.rolandic.cohort.Study;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.format.table.TypedTable.Heading;
import dev.rolandic.lake.Session;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The table of trials that the lab book rules out. */
public final class DroppedTrials {
    private static final Heading TRIAL = Heading.of("trial", "trial_number", "epoch");
    private static final Heading CONDITION = Heading.of("condition");
    private static final Heading BLOCK = Heading.of("block", "run");
    private static final Heading REASON = Heading.of("reason", "note", "comment");

    private final Map<Session, List<DroppedTrial>> dropped = new HashMap<>();

    private DroppedTrials(Cohort cohort) {
        Study study = cohort.study();
        study.readTable(
                "epochs.drop",
                CleaningFiles.of(study).drop(),
                file -> read(
                        file, cohort.roster(), Cleaning.of(study).conditions().keySet()));
    }

    public static List<DroppedTrial> of(Cohort cohort, Participant person) {
        return cohort.table(DroppedTrials.class, DroppedTrials::new).dropped.getOrDefault(person.id(), List.of());
    }

    private void read(Location file, Roster roster, Set<String> conditions) {
        List<TypedTable.Line> lines =
                TypedTable.read(file, Roster.SUBJECT, TRIAL).lines();
        boolean hasBlocks = lines.stream().anyMatch(line -> line.text(BLOCK).isPresent());
        for (TypedTable.Line line : lines) {
            Participant person = roster.session(line);
            String condition = line.text(CONDITION)
                    .map(name -> conditions.contains(name)
                            ? name
                            : conditions.stream()
                                    .filter(name::equalsIgnoreCase)
                                    .findFirst()
                                    .orElseThrow(() -> line.refuse(
                                            "there is no condition " + name, "Use one of: " + Text.list(conditions))))
                    .orElse("");
            if (condition.isEmpty()
                    && person.files().stream().anyMatch(run -> run.condition().isPresent())) {
                throw line.refuse(
                        "it names no condition, and the order in which the conditions' files were recorded is unknown",
                        "Give every row its condition");
            }
            String block = line.text(BLOCK).map(RawFile::key).orElse("");
            List<String> blocks = person.files().stream()
                    .map(RawFile::block)
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .toList();
            if (!block.isEmpty() && !blocks.contains(block)) {
                throw line.refuse(
                        "the subject has no block " + block,
                        blocks.isEmpty() ? "Put {block} in recordings.pattern" : "Use one of: " + Text.list(blocks));
            }
            if (block.isEmpty() && hasBlocks) {
                throw line.refuse("it names no block, so its trial is ambiguous", "Give every row its block");
            }
            dropped.computeIfAbsent(person.id(), key -> new ArrayList<>())
                    .add(new DroppedTrial(
                            condition,
                            block,
                            line.ordinal(TRIAL),
                            DroppedTrial.LISTED
                                    + line.text(REASON)
                                            .map(reason -> ": " + reason)
                                            .orElse("")));
        }
    }
}
