package dev.rolandic.format.text;

import dev.rolandic.Text;
import dev.rolandic.format.Limits;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The events in one column. A cell that is neither empty nor zero starts one, which lasts while the code is repeated. */
final class MarkerColumn {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** A list of one number, as Python prints an LSL marker. */
    private static final Pattern LISTED = Pattern.compile("\\[(\\d+)(\\.0*)?]");

    private record Mark(long sample, long rows, String label) {}

    final Column column;
    private final String path;
    private final List<Mark> marks = new ArrayList<>();

    MarkerColumn(String path, Column column) {
        this.path = path;
        this.column = column;
    }

    void add(Rows rows, long sample) {
        note(label(rows), sample, 1);
    }

    /** From a row that holds no sample. Its event falls on the sample that follows. */
    void addBetweenSamples(Rows rows, long sample) {
        note(label(rows), sample, 0);
    }

    private String label(Rows rows) {
        double number = rows.number(column.index());
        if (number == 0 || Double.isNaN(number)) {
            return "";
        }
        String text = rows.text(column.index());
        if (number == NumberParser.TEXT) {
            return text.equals("[]") ? "" : LISTED.matcher(text).replaceFirst("$1");
        }
        return DIGITS.matcher(text).matches() ? text : Text.number(number, 15);
    }

    private void note(String label, long sample, int rows) {
        if (label.isEmpty()) {
            return;
        }
        Mark last = marks.isEmpty() ? null : marks.get(marks.size() - 1);
        if (last != null && last.sample + last.rows == sample && last.label.equals(label)) {
            marks.set(marks.size() - 1, new Mark(last.sample, last.rows + rows, label));
        } else {
            Limits.require(path, "events in column " + column.name(), marks.size() + 1L, Limits.EVENTS);
            marks.add(new Mark(sample, rows, label));
        }
    }

    List<Event> events(List<Segment> segments, double rateHz) {
        List<Event> events = new ArrayList<>();
        int s = 0;
        long first = 0;
        for (Mark mark : marks) {
            while (s + 1 < segments.size()
                    && mark.sample >= first + segments.get(s).samples()) {
                first += segments.get(s++).samples();
            }
            double onset = segments.get(s).onsetSeconds() + (mark.sample - first) / rateHz;
            events.add(new Event(onset, mark.rows > 1 ? mark.rows / rateHz : 0, mark.label));
        }
        return events;
    }
}
