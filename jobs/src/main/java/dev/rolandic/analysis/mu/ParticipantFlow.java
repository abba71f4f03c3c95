package dev.rolandic.analysis.mu;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.analysis.components.Selection;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.report.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Who is left at each stage of a study, and who was lost there. A person stays as long as one of their sessions does. */
final class ParticipantFlow {
    private final List<Row> subjects;
    private final List<Row> rows = new ArrayList<>();

    private ParticipantFlow(List<Row> subjects) {
        this.subjects = subjects;
    }

    /** The rows of flow, from those of subjects, of accepted mu components and of pairs. */
    static List<Row> of(List<Row> subjects, List<Row> mu, List<Row> pairs) {
        ParticipantFlow flow = new ParticipantFlow(subjects);
        Set<String> listed = flow.stage("listed", ids(subjects, row -> true), ids(subjects, row -> true));
        Set<String> present = flow.stage(
                "files present, and not skipped",
                listed,
                ids(subjects, row -> row.has(STEP) || row.text(STATUS).equals("included")));
        Set<String> analysed = flow.stage(
                "analysed without a failure",
                present,
                ids(
                        subjects,
                        row -> row.text(STATUS).equals("included")
                                || (row.has(STEP) && row.text(STATUS).equals("excluded"))));
        Set<String> included = flow.stage(
                "met the inclusion criteria",
                analysed,
                ids(subjects, row -> row.text(STATUS).equals("included")));
        Set<String> either = flow.stage("left or right mu", included, ids(mu, row -> true));
        Set<String> both = new TreeSet<>(either);
        for (String side : Selection.SIDES) {
            Set<String> contributors = flow.stage(
                    side + " mu", either, ids(mu, row -> row.text(SIDE).equals(side)));
            both.retainAll(contributors);
            if (!pairs.isEmpty()) {
                flow.stage(
                        side + " mu, in a complete pair",
                        contributors,
                        pairs.stream()
                                .filter(pair -> pair.text(SOURCE).equals(side))
                                .flatMap(pair -> Stream.of(pair.text(SUBJECT), pair.text(PARTNER)))
                                .collect(Collectors.toSet()));
            }
        }
        flow.stage("mu on both sides", either, both);
        return flow.rows;
    }

    private static Set<String> ids(List<Row> rows, Predicate<Row> wanted) {
        return rows.stream().filter(wanted).map(row -> row.text(SUBJECT)).collect(Collectors.toSet());
    }

    private Set<String> stage(String name, Set<String> before, Set<String> after) {
        DescriptivesStep.populations(subjects).forEach((group, people) -> {
            List<String> lost = people.stream()
                    .filter(subject -> before.contains(subject) && !after.contains(subject))
                    .toList();
            rows.add(Table.FLOW
                    .row()
                    .with(STAGE, name)
                    .with(GROUP, group.isEmpty() ? null : group)
                    .with(SUBJECTS, (int)
                            people.stream().filter(after::contains).count())
                    .with(LOST, lost.size())
                    .with(WHO, lost.isEmpty() ? null : Text.list(lost)));
        });
        return after;
    }

    /** One row per stage, with a column for everyone and for each group. */
    static Optional<Page.Part> grid(Findings findings) {
        List<List<Row>> stages = Row.groups(findings.rows(Table.FLOW), STAGE);
        return stages.stream()
                .findFirst()
                .map(first -> new Page.Grid(
                        "Who is left at each stage.",
                        Stream.of(
                                        Stream.of("Stage"),
                                        first.stream().map(row -> Objects.toString(row.value(GROUP), "Everyone")),
                                        Stream.of("Lost here"))
                                .flatMap(part -> part)
                                .toList(),
                        stages.stream()
                                .map(stage -> Page.cells(Stream.of(
                                                Stream.of(stage.get(0).text(STAGE)),
                                                stage.stream().map(row -> Integer.toString(row.integer(SUBJECTS))),
                                                Stream.of(Objects.toString(
                                                        stage.get(0).value(WHO), "")))
                                        .flatMap(part -> part)
                                        .toArray()))
                                .toList()));
    }
}
