package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Draws the spectra and time-frequency maps of a few signals, for a group or on a session's page.
 *
 * @param named the signals that the study file names
 */
record RhythmFigures(List<String> named) implements SessionSection {
    static final String SPECTRA_HEADING = "Spectra of the signals";
    static final String MAPS_HEADING = "Time-frequency of the signals";

    private static final int PANEL_WIDTH = 420;
    private static final int MAPS_PER_FIGURE = 3;

    /** The rows of each signal that is shown. */
    private Stream<List<Row>> shown(List<Row> rows) {
        return Shown.among(rows, named).stream()
                .map(signal -> rows.stream()
                        .filter(row -> row.text(SIGNAL).equals(signal))
                        .toList())
                .flatMap(own -> own.get(0).holds(GROUP)
                        ? Row.groups(own, GROUP).stream().limit(Participant.MAX_GROUPS)
                        : Stream.of(own));
    }

    private static String title(Row row) {
        return row.text(SIGNAL)
                + (row.holds(GROUP) && !row.text(GROUP).equals(People.EVERYONE) ? ", group " + row.text(GROUP) : "");
    }

    private static String whose(Row row) {
        return row.holds(PEOPLE) ? "The mean of " + Text.count(row.integer(PEOPLE), "participant") + ". " : "";
    }

    List<Page.Part> spectra(List<Row> rows) {
        return shown(rows)
                .<Page.Part>map(own -> {
                    ObjectNode panel = Panels.lines(
                                    "Spectrum",
                                    "Frequency (Hz)",
                                    "Power (dB re 1 µV²/Hz)",
                                    own.get(0).doubles(FREQUENCIES_HZ),
                                    Map.of())
                            .put("width", PANEL_WIDTH);
                    for (int c = 0; c < own.size(); c++) {
                        Panels.line(
                                        panel,
                                        own.get(c).text(CONDITION),
                                        own.get(c).doubles(POWER_DB))
                                .put("colour", c);
                        if (own.get(c).has(MODEL_DB)) {
                            Panels.line(panel, "", own.get(c).doubles(BACKGROUND_DB))
                                    .put("colour", c)
                                    .put("dashed", true)
                                    .put("label", own.get(c).text(CONDITION) + ", aperiodic fit");
                            Panels.line(panel, "", own.get(c).doubles(MODEL_DB))
                                    .put("thin", true)
                                    .put("label", own.get(c).text(CONDITION) + ", fit with peaks");
                        }
                    }
                    return Panels.figure(
                            title(own.get(0)),
                            whose(own.get(0))
                                    + (own.get(0).has(MODEL_DB)
                                            ? "Dashed lines are the aperiodic fits, and thin ones the fits with their peaks."
                                            : ""),
                            List.of(panel));
                })
                .toList();
    }

    List<Page.Part> maps(List<Row> rows) {
        List<Page.Part> figures = new ArrayList<>();
        shown(rows).forEach(own -> {
            for (int from = 0; from < own.size(); from += MAPS_PER_FIGURE) {
                List<Row> some = own.subList(from, Math.min(own.size(), from + MAPS_PER_FIGURE));
                figures.add(Panels.figure(
                        title(own.get(0)),
                        whose(own.get(0)) + "Power is measured from each condition's own baseline.",
                        some.stream()
                                .map(row -> map(row, DB, "dB", own).put("quantity", "Power change"))
                                .toList()));
                figures.add(Panels.figure(
                        title(own.get(0)),
                        whose(own.get(0)) + "Inter-trial coherence.",
                        some.stream()
                                .map(row -> map(row, ITC, "", own)
                                        .put("quantity", "Inter-trial coherence")
                                        .put("positive", true))
                                .toList()));
            }
        });
        return figures;
    }

    private static ObjectNode map(Row row, Field.OfFloats column, String unit, List<Row> sharingScale) {
        return Panels.timeFrequency(
                        row.text(CONDITION),
                        row.doubles(FREQUENCIES_HZ),
                        row.number(START_S),
                        row.number(STEP_S),
                        row.doubles(column))
                .put("unit", unit)
                .put(
                        "limit",
                        Panels.limit(
                                sharingScale.stream().flatMapToDouble(other -> Arrays.stream(other.doubles(column)))));
    }

    @Override
    public List<Page.Section> build(SessionData data) {
        Function<Table, List<Row>> rows = table -> data.has(table) ? data.rows(table) : List.of();
        return Stream.of(
                        new Page.Section(SPECTRA_HEADING, spectra(rows.apply(Table.SIGNAL_SPECTRA))),
                        new Page.Section(MAPS_HEADING, maps(rows.apply(Table.SIGNAL_ERSP))))
                .filter(section -> !section.parts().isEmpty())
                .toList();
    }
}
