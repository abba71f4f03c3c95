package dev.rolandic.format.text;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Format;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.ReaderOptions;
import dev.rolandic.format.Voltage;
import dev.rolandic.format.text.Column.Role;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tables with one row per sample, as Muse, OpenBCI, BrainFlow and people's own scripts write them. */
public final class TextFormat implements Format {
    private static final double TOLERATED_DRIFT_SECONDS = 0.05;

    @Override
    public String name() {
        return "CSV and text";
    }

    @Override
    public List<String> extensions() {
        return List.of(".csv", ".tsv", ".txt");
    }

    @Override
    public boolean recognises(InputFile file, byte[] start) {
        return Bytes.has(start, 0, "%OpenBCI")
                || (extensions().contains(file.extension()) && start.length > 0 && !isPointer(start));
    }

    private static boolean isPointer(byte[] start) {
        return Bytes.has(start, 0, "version https://git-lfs") || Bytes.has(start, 0, "/annex/objects");
    }

    /** A file that is empty, was never fetched or has only the headings of a recording is one that failed. */
    @Override
    public boolean isCompanion(InputFile file) {
        if (file.isFolder()) {
            return true;
        }
        try (ByteSource source = file.open()) {
            byte[] start = new byte[(int) Math.min(64, source.size())];
            source.readFully(0, start, 0, start.length);
            if (start.length == 0
                    || isPointer(start)
                    || Bytes.has(start, 0, "%OpenBCI")
                    || Bytes.has(start, 0, "timestamps,TP9")) {
                return false;
            }
            return Opening.read(file.path(), source)
                    .map(Layout::of)
                    .filter(Layout::holdsSamples)
                    .isEmpty();
        } catch (InputException noTable) {
            return true;
        }
    }

    @Override
    public Recording open(InputFile file) {
        return open(file, ReaderOptions.INFERRED);
    }

    @Override
    public Recording open(InputFile file, ReaderOptions options) {
        return Bytes.handOver(file, source -> read(file.path(), source, options));
    }

    private static Recording read(String path, ByteSource source, ReaderOptions options) {
        List<String> warnings = new ArrayList<>();
        Scan scan = scan(path, source, options, warnings);
        Layout layout = scan.layout;
        warnings.addAll(scan.warnings);
        Timing timing = Timing.of(path, scan, options.textRateHz(), warnings);
        for (Column counter : layout.with(Role.COUNTER)) {
            ColumnTally tally = scan.tallies.get(counter.index());
            if (tally.counts() && tally.skips() > 0) {
                warnings.add("its sample counter skips at " + Text.count(tally.skips(), "place")
                        + ", so samples were dropped");
            }
        }
        List<Event> events = events(path, scan, timing);
        if (events.isEmpty() && timing.driftSeconds() > TOLERATED_DRIFT_SECONDS) {
            warnings.add("at " + Text.number(timing.rateHz()) + " Hz its samples drift "
                    + Text.number(timing.driftSeconds(), 2)
                    + " s from their time stamps, which matters for events that were timed by that clock");
        }
        List<Column> signals = layout.with(Role.SIGNAL);
        List<ChannelType> types = layout.types();
        double[] gains = Gains.of(path, scan, options.textMicrovolts(), warnings);
        List<Channel> channels = IntStream.range(0, signals.size())
                .mapToObj(c -> new Channel(
                        signals.get(c).name(),
                        types.get(c),
                        Layout.isVoltage(signals.get(c))
                                ? Channel.MICROVOLTS
                                : Voltage.unitAfterReading(signals.get(c).unit()),
                        timing.rateHz()))
                .toList();
        Header header = new Header(
                "Text (" + layout.writer().title + ")", channels, timing.rateHz(), timing.segments(), warnings);
        return new OpenRecording(header, events, scan.reader(gains), source::close);
    }

    /** Scans a second time if the values show that a column without a telling name is no signal. */
    private static Scan scan(String path, ByteSource source, ReaderOptions options, List<String> warnings) {
        Layout found = Opening.read(path, source)
                .map(Layout::of)
                .filter(Layout::holdsSamples)
                .orElseThrow(() -> noSamples(path));
        String marker = options.markerColumn();
        Layout layout = marker == null ? found : found.withMarker(path, marker);
        Scan scan = new Scan(path, source, requireSignals(path, layout));
        if (layout.writer() == Layout.Writer.BRAINFLOW) {
            warnings.add("it has no headings, and was taken for BrainFlow's table of a board with "
                    + Text.count(layout.with(Role.SIGNAL).size(), "EEG channel")
                    + ". If it is not, add a row of headings");
        }
        boolean seekMarker = marker == null && layout.with(Role.MARKER).isEmpty();
        Layout judged = layout.by(layout.writer(), column -> {
            ColumnTally tally = scan.tallies.get(column.index());
            if (column.role() != Role.SIGNAL
                    || column.isElectrode()
                    || !Layout.isVoltage(column)
                    || Column.key(column.name()).contains("aux")) {
                return column;
            }
            Role role = tally.counts()
                    ? Role.COUNTER
                    : tally.onlyRises()
                            ? Role.TIME
                            : !tally.holdsCodes() ? Role.SIGNAL : seekMarker ? Role.MARKER : Role.UNUSED;
            if (role != Role.SIGNAL) {
                warnings.add("by its values, column " + column.name() + " was taken for "
                        + (role == Role.UNUSED ? "codes and passed over" : "the " + Text.label(role) + " column"));
            }
            return column.as(role);
        });
        if (layout.writer() == Layout.Writer.UNKNOWN
                && layout.opening().headings().isEmpty()) {
            warnings.add("it has no headings, so all of its "
                    + Text.count(judged.with(Role.SIGNAL).size(), "other column")
                    + " were taken for EEG. Name any that are not in channels.types");
        }
        return judged.columns().equals(layout.columns()) ? scan : new Scan(path, source, requireSignals(path, judged));
    }

    private static Layout requireSignals(String path, Layout layout) {
        if (layout.with(Role.SIGNAL).isEmpty()) {
            throw noSamples(path);
        }
        return layout;
    }

    private static InputException noSamples(String path) {
        return InputException.inFile(
                path,
                "this CSV or text file holds no table of EEG samples",
                "A recording needs one row per sample and one column per channel, under headings such as time, Fp1, Fp2");
    }

    private static List<Event> events(String path, Scan scan, Timing timing) {
        Map<List<Event>, String> columns = new LinkedHashMap<>();
        scan.markers.forEach(
                marker -> columns.putIfAbsent(marker.events(timing.segments(), timing.rateHz()), marker.column.name()));
        columns.remove(List.<Event>of());
        if (columns.size() > 1) {
            throw InputException.inFile(
                    path,
                    "the columns " + Text.series(List.copyOf(columns.values())) + " hold different events",
                    "Name one of them in text.marker-column");
        }
        Optional<List<Event>> events = columns.keySet().stream().findFirst();
        return events.orElse(List.of());
    }
}
