package dev.rolandic.format.text;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Limits;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.TimeStamps;
import dev.rolandic.format.text.Column.Role;
import dev.rolandic.recording.ChannelType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One pass over a table of samples. It checks every cell, and notes where rows start so that any can be read later. */
final class Scan {
    private static final int STRIDE = 256;
    private static final double DAY_SECONDS = 86_400;

    final Layout layout;
    final TimeStamps stamps;
    final List<ColumnTally> tallies;
    final List<MarkerColumn> markers;
    final List<String> warnings = new ArrayList<>();

    private final String path;
    private final ByteSource source;
    private final int[] signals;
    private final List<ChannelType> types;
    private final int[] counters;
    private final int time;
    private final boolean timeOfDay;
    private final int fewestCells;
    private final List<Long> positions = new ArrayList<>();
    private long samples;
    private long missing;
    private int decimalMark;

    Scan(String path, ByteSource source, Layout layout) {
        this.path = path;
        this.source = source;
        this.layout = layout;
        Opening opening = layout.opening();
        stamps = new TimeStamps(path);
        tallies = Stream.generate(ColumnTally::new).limit(opening.width()).toList();
        markers = layout.with(Role.MARKER).stream()
                .map(column -> new MarkerColumn(path, column))
                .toList();
        signals = layout.with(Role.SIGNAL).stream().mapToInt(Column::index).toArray();
        types = layout.types();
        counters = layout.with(Role.COUNTER).stream().mapToInt(Column::index).toArray();
        time = layout.time().map(Column::index).orElse(-1);
        timeOfDay = opening.clocks().contains(time);
        // Some programs leave out the last cell if it is empty.
        boolean lastIsText =
                !opening.isNumeric(opening.width() - 1) && signals[signals.length - 1] < opening.width() - 1;
        fewestCells = opening.width() - (lastIsText ? 1 : 0);
        pass(new Rows(path, source, opening.delimiter()).from(opening.position(), opening.line()));
    }

    private void pass(Rows rows) {
        double[] values = new double[signals.length];
        while (rows.advance()) {
            if (isSample(rows, layout.writer(), signals)) {
                try {
                    parse(rows, values);
                } catch (InputException e) {
                    if (rows.hasLineEnd() || samples == 0) {
                        throw e;
                    }
                    warnings.add("its last line is unfinished, and was left out");
                    break;
                }
                add(rows, values);
            } else if (!rows.isComment()) {
                markers.forEach(marker -> marker.addBetweenSamples(rows, samples));
            }
        }
        if (missing > 0) {
            warnings.add("it lacks " + Text.count(missing, "value") + " of its electrodes");
        }
    }

    /** Mind Monitor gives each event a row of its own. */
    private static boolean isSample(Rows rows, Layout.Writer writer, int[] signals) {
        return !rows.isComment()
                && !(writer == Layout.Writer.MIND_MONITOR
                        && Arrays.stream(signals).allMatch(rows::isEmpty));
    }

    private void parse(Rows rows, double[] values) {
        int width = tallies.size();
        int cells = rows.cells();
        while (cells > width && rows.isEmpty(cells - 1)) {
            cells--;
        }
        if (cells < fewestCells || cells > width) {
            throw fault(
                    rows,
                    "it has " + Text.count(cells, "cell") + ", and the table has " + Text.count(width, "column"),
                    "Correct that line, or export the recording again");
        }
        for (int i = 0; i < signals.length; i++) {
            values[i] = rows.number(signals[i]);
            if (values[i] == NumberParser.TEXT) {
                throw notANumber(rows, signals[i]);
            }
            if (!Double.isNaN(values[i]) && rows.decimalMark() != 0) {
                if (decimalMark != 0 && decimalMark != rows.decimalMark()) {
                    throw fault(
                            rows,
                            "\"" + rows.text(signals[i]) + "\" has another decimal mark than the numbers before it",
                            "Save the table with one decimal mark and without thousands separators");
                }
                decimalMark = rows.decimalMark();
            }
        }
        if (time >= 0 && stamp(rows) == NumberParser.TEXT) {
            throw notANumber(rows, time);
        }
    }

    private double stamp(Rows rows) {
        return timeOfDay ? rows.timeOfDay(time) : rows.number(time);
    }

    private void add(Rows rows, double[] values) {
        if (samples % STRIDE == 0) {
            positions.add(rows.position());
            Limits.require(path, "rows", samples, Limits.TIME_STAMPS);
        }
        for (int i = 0; i < signals.length; i++) {
            if (!Double.isNaN(values[i])) {
                tallies.get(signals[i]).add(values[i]);
            } else if (types.get(i) == ChannelType.EEG) {
                missing++;
            }
        }
        for (int column : counters) {
            tallies.get(column).add(rows.number(column));
        }
        for (MarkerColumn marker : markers) {
            marker.add(rows, samples);
        }
        if (time >= 0) {
            addStamp(stamp(rows));
        }
        samples++;
    }

    /** A missing stamp repeats its neighbour, and a time of day runs on past midnight. */
    private void addStamp(double read) {
        double before = samples == 0 ? Double.NaN : stamps.get(stamps.size() - 1);
        if (Double.isNaN(before)) {
            for (int i = 0; i < samples && !Double.isNaN(read); i++) {
                stamps.set(i, read);
            }
            stamps.add(read);
        } else {
            double days = timeOfDay ? Math.rint((before - read) / DAY_SECONDS) : 0;
            stamps.add(Double.isNaN(read) ? before : read + days * DAY_SECONDS);
        }
        tallies.get(time).add(stamps.get(stamps.size() - 1));
    }

    private InputException notANumber(Rows rows, int column) {
        String cell = rows.text(column);
        return fault(
                rows,
                "\"" + cell.substring(0, Math.min(cell.length(), 40)) + "\" in column "
                        + layout.columns().get(column).name() + " is not a number",
                "Correct that line, or export the recording again");
    }

    private InputException fault(Rows rows, String cause, String remedy) {
        return InputException.inFile(path + ", line " + rows.line(), cause, remedy);
    }

    long samples() {
        return samples;
    }

    /** Reads the signal columns, each times its gain. */
    OpenRecording.Samples reader(double[] gains) {
        Rows rows = new Rows(path, source, layout.opening().delimiter());
        // The reader holds on to no part of the scan but these, so the time stamps can be freed.
        List<Long> starts = positions;
        int[] columns = signals;
        Layout.Writer writer = layout.writer();
        return (channels, first, count) -> {
            float[][] values = new float[channels.length][count];
            if (count > 0) {
                rows.from(starts.get((int) (first / STRIDE)), 1);
            }
            for (int t = (int) -(first % STRIDE); t < count && count > 0; t++) {
                do {
                    if (!rows.advance()) {
                        throw rows.changed();
                    }
                } while (!isSample(rows, writer, columns));
                for (int i = 0; i < channels.length && t >= 0; i++) {
                    values[i][t] = (float) (rows.number(columns[channels[i]]) * gains[channels[i]]);
                }
            }
            return values;
        };
    }
}
