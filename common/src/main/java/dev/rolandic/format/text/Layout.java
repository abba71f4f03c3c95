package dev.rolandic.format.text;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.text.Column.Role;
import dev.rolandic.recording.ChannelType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Which program wrote a table of samples, and what each of its columns holds. */
record Layout(Opening opening, Writer writer, List<Column> columns) {
    /** The programs whose tables are known. All but the last write microvolts. */
    enum Writer {
        MUSE_LSL("muse-lsl"),
        MIND_MONITOR("Mind Monitor"),
        OPENBCI("OpenBCI GUI"),
        BRAINFLOW("BrainFlow"),
        UNKNOWN("table");

        final String title;

        Writer(String title) {
            this.title = title;
        }
    }

    private static final List<String> MUSE = List.of("TP9", "AF7", "AF8", "TP10");

    /** The EEG channels of BrainFlow's Muse, Ganglion, Cyton and Daisy, by the number of columns. */
    private static final Map<Integer, Integer> BRAINFLOW_CHANNELS = Map.of(8, 4, 15, 4, 24, 8, 32, 16);

    private static final Pattern CHANNEL_COUNT = Pattern.compile("(?i)number of channels *= *(\\d{1,3})");
    private static final Pattern NO_ELECTRODE = Pattern.compile("(?i)[xyz]|(left|right)[ _]aux");
    private static final Pattern OTHER_TABLE = Pattern.compile(
            ".*(onset|duration|latency|participant|subject|response|reaction|trial|accuracy|correct|score|frequency).*|(.*resp)?rt(ms)?|age|sex|id");

    static Layout of(Opening opening) {
        if (opening.headings().isEmpty()) {
            return withoutHeadings(opening);
        }
        List<Column> columns = IntStream.range(0, opening.width())
                .mapToObj(c -> Column.headed(c, opening.headings().get(c), opening.isNumeric(c)))
                .toList();
        Layout plain = new Layout(opening, Writer.UNKNOWN, columns);
        List<String> signals =
                plain.with(Role.SIGNAL).stream().map(Column::name).toList();
        if (opening.headings().contains("RAW_TP9")) {
            return plain.by(
                    Writer.MIND_MONITOR,
                    c -> c.name().matches("RAW_.+|AUX_.+")
                            ? new Column(c.index(), c.name().replaceFirst("^RAW_", ""), "", Role.SIGNAL)
                            : c.role() == Role.SIGNAL ? c.as(Role.UNUSED) : c);
        }
        if (signals.contains("EXG Channel 0")) {
            return plain.by(
                    Writer.OPENBCI,
                    c -> c.role() == Role.SIGNAL && !c.name().startsWith("EXG") ? c.as(Role.UNUSED) : c);
        }
        boolean muse = signals.containsAll(MUSE)
                && signals.stream()
                        .allMatch(
                                name -> MUSE.contains(name) || Column.key(name).contains("aux"))
                && opening.headings().stream()
                        .anyMatch(heading -> Column.key(heading).matches("timestamps?|unnamed0|"));
        return muse ? plain.by(Writer.MUSE_LSL, c -> c) : plain;
    }

    private static Layout withoutHeadings(Opening opening) {
        int width = opening.width();
        Layout plain = new Layout(
                opening,
                Writer.UNKNOWN,
                IntStream.range(0, width)
                        .mapToObj(c -> new Column(
                                c,
                                Integer.toString(c + 1),
                                "",
                                opening.clocks().contains(c) || isUnixTime(opening.first(c))
                                        ? Role.TIME
                                        : opening.isNumeric(c) ? Role.SIGNAL : Role.UNUSED))
                        .toList());
        if (opening.notes().contains("%OpenBCI")) {
            Matcher stated = CHANNEL_COUNT.matcher(opening.notes());
            // Early versions state no number. A board has 4, 8 or 16 channels, and up to three auxiliary ones follow.
            int numeric = plain.with(Role.SIGNAL).size() - 1;
            return plain.board(
                    Writer.OPENBCI, stated.find() ? Integer.parseInt(stated.group(1)) : Integer.highestOneBit(numeric));
        }
        if (isUnixTime(opening.first(width - 2))
                && opening.first(0) % 1 == 0
                && BRAINFLOW_CHANNELS.containsKey(width)) {
            return plain.board(Writer.BRAINFLOW, BRAINFLOW_CHANNELS.getOrDefault(width, 0))
                    .by(Writer.BRAINFLOW, c -> c.index() == width - 1 ? c.as(Role.MARKER) : c);
        }
        return plain;
    }

    private static boolean isUnixTime(double value) {
        return (value > 1e9 && value < 4e9) || (value > 1e12 && value < 4e12);
    }

    /** A counter, the channels, and then columns that are passed over. */
    private Layout board(Writer program, int channels) {
        boolean muse = program == Writer.BRAINFLOW && columns.size() == 8;
        return by(program, c -> {
            int channel = c.index() - 1;
            if (channel >= 0 && channel < channels) {
                return new Column(c.index(), muse ? MUSE.get(channel) : "EXG Channel " + channel, "", Role.SIGNAL);
            }
            return channel < 0 ? c.as(Role.COUNTER) : c.role() == Role.TIME ? c : c.as(Role.UNUSED);
        });
    }

    Layout by(Writer program, UnaryOperator<Column> change) {
        return new Layout(opening, program, columns.stream().map(change).toList());
    }

    List<Column> with(Role role) {
        return columns.stream().filter(column -> column.role() == role).toList();
    }

    /** The first column of times, and one of numbers before one of times of day. */
    Optional<Column> time() {
        return with(Role.TIME).stream()
                .filter(column -> !opening.clocks().contains(column.index()))
                .findFirst()
                .or(() -> with(Role.TIME).stream().findFirst());
    }

    /** With the marker column that the user names, by heading or number, and no other. An empty name means none. */
    Layout withMarker(String path, String name) {
        Optional<Column> named = columns.stream()
                .filter(column -> !name.isEmpty() && column.name().equalsIgnoreCase(name))
                .findFirst()
                .or(() -> columns.stream()
                        .filter(column -> name.equals(Integer.toString(column.index() + 1)))
                        .findFirst());
        if (named.isEmpty() && !name.isEmpty()) {
            throw InputException.inFile(
                    path,
                    "it has no column \"" + name + "\"",
                    "Set text.marker-column to auto, to off or to one of: "
                            + Text.list(columns.stream().map(Column::name).toList()));
        }
        return by(
                writer,
                c -> named.equals(Optional.of(c))
                        ? c.as(Role.MARKER)
                        : c.role() == Role.MARKER ? c.as(Role.UNUSED) : c);
    }

    boolean namesElectrodes() {
        return with(Role.SIGNAL).stream().anyMatch(Column::isElectrode);
    }

    /** Whether the table's unit applies to a column, which it does not to motion, battery and the like. */
    static boolean isVoltage(Column column) {
        return column.isElectrode()
                || Column.key(column.name()).contains("aux")
                || (ChannelType.infer(column.name(), "") != ChannelType.MISC
                        && !NO_ELECTRODE.matcher(column.name()).matches());
    }

    /** Where most columns are named as electrodes, a column with any other name is not EEG. */
    List<ChannelType> types() {
        List<Column> signals = with(Role.SIGNAL);
        boolean named = 2 * signals.stream().filter(Column::isElectrode).count() >= signals.size();
        return signals.stream()
                .map(column -> {
                    ChannelType type = ChannelType.infer(column.name(), "");
                    boolean other = named || NO_ELECTRODE.matcher(column.name()).matches();
                    return column.isElectrode()
                            ? ChannelType.EEG
                            : type == ChannelType.EEG && other ? ChannelType.MISC : type;
                })
                .toList();
    }

    /** Whether it looks like samples, and not like events, participants, positions or a motion sensor. */
    boolean holdsSamples() {
        List<Column> signals = with(Role.SIGNAL);
        if (writer != Writer.UNKNOWN) {
            return !signals.isEmpty();
        }
        boolean otherHeadings = opening.headings().stream()
                .anyMatch(heading -> OTHER_TABLE.matcher(Column.key(heading)).matches());
        if (opening.headings().stream()
                .anyMatch(heading -> Column.key(heading).matches("onset|participantid|age|sex"))) {
            return false;
        }
        boolean isLong = opening.rows().size() >= Opening.ROWS;
        if (namesElectrodes()) {
            return !otherHeadings
                    || (isLong && signals.stream().filter(Column::isElectrode).count() > 1);
        }
        return isLong
                && !otherHeadings
                && !listsEvents()
                && with(Role.UNUSED).size() <= signals.size()
                && !Set.of(ChannelType.MISC, ChannelType.TRIGGER).containsAll(types());
    }

    /** As MNE-Python, FSL and Audacity write events: no headings, rising onsets, and a code or a word in the last column. */
    private boolean listsEvents() {
        List<double[]> rows = opening.rows();
        return opening.headings().isEmpty()
                && columns.size() <= 3
                && rows.stream()
                        .map(row -> row[row.length - 1])
                        .allMatch(last -> !Double.isFinite(last) || last % 1 == 0)
                && IntStream.range(1, rows.size()).allMatch(r -> rows.get(r)[0] >= rows.get(r - 1)[0])
                && rows.get(rows.size() - 1)[0] - rows.get(0)[0] > 0.1 * rows.size();
    }
}
