package dev.rolandic.analysis.measures;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.erp.ErpWindow;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.lake.Waves;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.report.Page;
import dev.rolandic.report.Panels;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Draws the averages of a few signals with the windows marked, for a group or on a session's page.
 *
 * @param named the signals that the study file names
 */
record ErpWaves(ErpMeasureSettings settings, List<String> named) implements SessionSection {
    static final String HEADING = "ERP measures";

    private static final int PANEL_WIDTH = 330;
    /** More confidence bands than this in one panel would hide the waves, as would the wide ones of fewer people. */
    private static final int MOST_BANDS = 4;

    private static final int FEWEST_PEOPLE_FOR_BAND = 3;

    static String inMilliseconds(Range seconds) {
        return new Range(1000 * seconds.from(), 1000 * seconds.to()).describe("ms");
    }

    static String describe(Map<String, ErpWindow> windows) {
        return (windows.size() == 1 ? "the window " : "the windows ")
                + Text.series(windows.entrySet().stream()
                        .map(own -> own.getKey() + " ("
                                + inMilliseconds(own.getValue().seconds())
                                + (own.getValue().polarity() == ErpWindow.Polarity.UNSTATED
                                        ? ""
                                        : ", " + Text.label(own.getValue().polarity()))
                                + ")")
                        .toList());
    }

    List<String> shown(List<Row> waves) {
        return Shown.among(waves, named);
    }

    /** One signal's conditions beside its difference waves. */
    Page.Figure figure(String title, String caption, List<Row> waves) {
        List<ObjectNode> panels = new ArrayList<>();
        for (boolean differences : new boolean[] {false, true}) {
            List<Row> own = waves.stream()
                    .filter(row -> settings.differences().containsKey(row.text(CONDITION)) == differences)
                    .toList();
            if (!own.isEmpty()) {
                panels.add(panel(differences ? "Difference waves" : "Conditions", own, waves));
            }
        }
        return Panels.figure(title, caption, panels);
    }

    private ObjectNode panel(String title, List<Row> waves, List<Row> coloured) {
        double[] milliseconds = Matrices.scaled(Waves.times(waves.get(0)), 1000);
        ObjectNode panel = Panels.lines(
                        title,
                        "Time from event (ms)",
                        "Amplitude (" + waves.get(0).text(UNIT) + ")",
                        milliseconds,
                        Map.of())
                .put("width", PANEL_WIDTH);
        for (Row row : waves) {
            ObjectNode line = Panels.line(panel, row.text(CONDITION), row.doubles(SAMPLES))
                    .put("colour", coloured.indexOf(row));
            if (row.holds(PEOPLE) && row.integer(PEOPLE) >= FEWEST_PEOPLE_FOR_BAND && waves.size() <= MOST_BANDS) {
                Panels.addAll(
                        line.putArray("margin"),
                        Matrices.scaled(row.doubles(STANDARD_ERROR), Descriptive.student95(row.integer(PEOPLE))));
            }
        }
        Panels.zeroLine(panel);
        settings.windows()
                .values()
                .forEach(window -> Panels.marks(
                                panel,
                                1000 * window.seconds().from(),
                                1000 * window.seconds().to())
                        .put("label", "Edge of a window"));
        return panel;
    }

    /** A sentence on how to read the figures. */
    String legend() {
        return "Positive is up, and dotted lines bound " + describe(settings.windows()) + ".";
    }

    @Override
    public List<Page.Section> build(SessionData data) {
        List<Row> waves = data.has(Table.SIGNAL_AVERAGES) ? data.rows(Table.SIGNAL_AVERAGES) : List.of();
        if (waves.isEmpty()) {
            return List.of();
        }
        List<Page.Part> parts = new ArrayList<>(List.of(new Page.Paragraph(legend())));
        for (String signal : shown(waves)) {
            parts.add(figure(
                    signal,
                    "This session's averages.",
                    waves.stream()
                            .filter(row -> row.text(SIGNAL).equals(signal))
                            .toList()));
        }
        return List.of(new Page.Section(HEADING, parts));
    }
}
