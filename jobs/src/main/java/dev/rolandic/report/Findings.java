package dev.rolandic.report;

import dev.rolandic.Text;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.study.Decision;
import dev.rolandic.study.ErspSettings;
import dev.rolandic.study.Study;
import dev.rolandic.subject.Outcome;
import dev.rolandic.subject.Tally;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the report is written from.
 *
 * @param steps those that the study asks for
 */
public record Findings(
        Study study,
        Set<String> steps,
        String studyText,
        Lake lake,
        List<Outcome> outcomes,
        List<String> inputWarnings,
        List<Decision> decisions) {

    /** The tables whose notes are warnings. */
    private static final List<Table> NOTED =
            List.of(Table.ERP_AVERAGES, Table.ERP_DECOMPOSITIONS, Table.ELECTRODES, Table.CLUSTERINGS);

    List<Outcome> with(Outcome.Status status) {
        return outcomes.stream().filter(outcome -> outcome.status() == status).toList();
    }

    /** What was done to the included sessions. */
    Tally tally() {
        return Tally.sum(with(Outcome.Status.INCLUDED).stream().map(Outcome::tally));
    }

    /** Nothing if something holds for every included session; otherwise for how many it does, after a space. */
    String inSessions(long count) {
        int all = with(Outcome.Status.INCLUDED).size();
        return count >= all ? "" : " in " + count + " of " + Text.count(all, "session");
    }

    /** A group table's rows, if the study asks for the step that writes it. */
    List<Row> read(String step, Table table) {
        return steps.contains(step) ? lake.read(table) : List.of();
    }

    /** Those warnings and the group steps' own, once these have run. */
    public List<String> allWarnings() {
        return Stream.concat(
                        Stream.of(
                                        warnings().stream(),
                                        aboutSettings().stream(),
                                        ErpOmissions.warnings(this).stream(),
                                        unequalBaselines())
                                .flatMap(part -> part),
                        NOTED.stream()
                                .filter(table -> lake.fingerprint(table).isPresent())
                                .flatMap(table -> lake.read(table).stream())
                                .filter(row -> row.has("note"))
                                .map(row -> row.text("note")))
                .distinct()
                .toList();
    }

    /** What a reader must know before trusting the numbers. Subjects with the same warning share one line. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>(inputWarnings);

        if (with(Outcome.Status.INCLUDED).isEmpty() && !study.imported().isOn()) {
            warnings.add("No subject is included, so there are no group results.");
        }

        Map<String, List<String>> bySubject = new LinkedHashMap<>();
        outcomes.forEach(outcome -> outcome.warnings().stream()
                .distinct()
                .forEach(warning -> bySubject
                        .computeIfAbsent(warning, w -> new ArrayList<>())
                        .add(outcome.session().label())));
        bySubject.forEach((warning, subjects) -> warnings.add(Text.list(subjects) + ": " + warning + "."));
        return warnings;
    }

    private Stream<String> unequalBaselines() {
        List<Row> tests = lake.fingerprint(Table.BAND_TESTS).isPresent() ? lake.read(Table.BAND_TESTS) : List.of();
        return Row.groups(tests.stream().filter(TestTable::baselinesDiffer).toList(), "note").stream()
                .map(rows -> Text.list(
                                rows.stream().map(TestTable::effect).distinct().toList()) + ": "
                        + rows.get(0).text("note"));
    }

    /** Those that follow from the settings alone. */
    private List<String> aboutSettings() {
        List<String> warnings = new ArrayList<>();
        ErspSettings ersp = study.ersp();
        if (steps.contains("ersp") && !ersp.coveredSeconds().contains(ersp.baselineSeconds())) {
            warnings.add(
                    "The baseline reaches into the ends of the epoch that the longest wavelet trims, and was clipped to "
                            + ersp.usedBaselineSeconds().describe("s") + ".");
        }
        if (steps.contains("clusters") && study.clusters().erspWeight() > 0) {
            warnings.add(
                    "The k-means clusters are formed partly from the ERSP, so testing them for task effects would be circular. The choice of mu components does not use them.");
        }
        return warnings;
    }
}
