package dev.rolandic.study;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.format.table.TypedTable.Heading;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The tables that a study's people typed.
 *
 * @param cohort with each person's row of the participants table among their facts
 */
public record SideTables(
        List<Participant> cohort,
        Map<List<String>, List<DroppedTrial>> dropped,
        List<Decision> decisions,
        RunTables runs,
        Optional<ResponseFiles> imported,
        List<String> warnings) {
    private static final Heading TRIAL = Heading.of("trial", "trial_number", "epoch");
    private static final Heading CONDITION = Heading.of("condition");
    private static final Heading BLOCK = Heading.of("block", "run");
    private static final Heading REASON = Heading.of("reason", "note", "comment");
    private static final Heading COMPONENT = Heading.of("component");
    private static final Heading DECOMPOSITION = Heading.of("decomposition");
    private static final Heading ACCEPTED = Heading.of("accepted", "accept", "decision");

    /** Faults are noted in the study's settings, one per table. */
    public static SideTables read(Study study, List<Participant> found) {
        Roster roster = new Roster(found);
        Sources sources = study.sources();
        SideTables tables = new SideTables(
                new ArrayList<>(found),
                new HashMap<>(),
                new ArrayList<>(),
                new RunTables(study, found, roster),
                ResponseFiles.of(study),
                new ArrayList<>());
        tables.warnings.addAll(study.settings().warnings());
        Location bids = study.input().resolve("participants.tsv");
        attempt(
                study,
                "recordings.participants",
                sources.participants().equals(Sources.AUTO) && bids.exists() ? bids.path() : sources.participants(),
                file -> tables.cohort.replaceAll(
                        new ParticipantsTable(file, roster, found, sources.groupColumn(), tables.warnings)::describe));
        ParticipantsTable.group(study, tables.cohort);
        tables.cohort.replaceAll(person -> Cohort.withSidecars(study, person));
        PersonalCodes.check(
                study,
                tables.cohort.stream()
                        .filter(person -> !sources.skipped().contains(person.subject()))
                        .toList());
        attempt(
                study,
                "epochs.drop",
                sources.drop(),
                file -> tables.trials(
                        file, roster, study.cleaning().conditions().keySet()));
        attempt(study, "mu.overrides", sources.overrides(), file -> tables.overrides(file, roster));
        return tables;
    }

    static void attempt(Study study, String key, String path, Consumer<Location> read) {
        try {
            if (Sources.isPath(path)) {
                Location file = study.locate(path);
                if (!file.exists()) {
                    throw InputException.inFile(file.path(), "there is no such file", "Correct the path");
                }
                read.accept(file);
            }
        } catch (InputException e) {
            study.settings().problem(key, String.valueOf(e.getMessage()));
        }
    }

    public List<DroppedTrial> droppedIn(Participant person) {
        return dropped.getOrDefault(List.of(person.subject(), person.sessionName()), List.of());
    }

    private void trials(Location file, Roster roster, Set<String> conditions) {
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
            dropped.computeIfAbsent(List.of(person.subject(), person.sessionName()), key -> new ArrayList<>())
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

    private void overrides(Location file, Roster roster) {
        Set<List<Object>> seen = new HashSet<>();
        for (TypedTable.Line line : TypedTable.read(file, Roster.SUBJECT, COMPONENT, DECOMPOSITION, ACCEPTED)
                .lines()) {
            Participant person = roster.session(line);
            // Excel translates TRUE and FALSE when it saves them.
            String verdict = line.required(ACCEPTED).toLowerCase(Locale.ROOT);
            boolean accepted = verdict.matches("true|yes|y|1|accept(ed)?|wahr|vrai|verdadero|vero|waar");
            if (!accepted && !verdict.matches("false|no|n|0|reject(ed)?|falsch|faux|falso|onwaar")) {
                throw line.refuse("\"" + verdict + "\" is no decision", "Write yes or no");
            }
            if (!seen.add(List.of(person.subject(), person.sessionName(), line.ordinal(COMPONENT)))) {
                throw line.refuse("an earlier row decides on the same component", "Keep one of them");
            }
            decisions.add(new Decision(
                    person.subject(),
                    person.sessionName(),
                    line.ordinal(COMPONENT),
                    line.required(DECOMPOSITION).toLowerCase(Locale.ROOT),
                    accepted,
                    line.text(REASON).orElse("")));
        }
    }
}
