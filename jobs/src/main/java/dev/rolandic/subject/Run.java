package dev.rolandic.subject;

import dev.rolandic.Text;
import dev.rolandic.format.Formats;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.Triggers;
import dev.rolandic.format.positions.PositionFile;
import dev.rolandic.format.table.EventTable;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Electrode;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.storage.Location;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.EventRules;
import dev.rolandic.study.RawFile;
import dev.rolandic.study.ReferentialLabels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An open recording as its sidecars describe it.
 *
 * @param recording with the events, channel types, units and positions that the sidecars give, and with its triggers
 * @param labels each channel's label as stored, by its name here
 * @param markedBad why channels.tsv calls a channel bad, by {@link Contacts#key}
 * @param mainsHz the sidecars' PowerLineFrequency
 */
record Run(
        RawFile file,
        Recording recording,
        Map<String, String> labels,
        Map<String, String> markedBad,
        BadSpans badSpans,
        CoordinateSystem coordinates,
        OptionalDouble mainsHz)
        implements AutoCloseable {

    static Run open(RawFile file) {
        return open(file, location -> location);
    }

    /** Opens every file through the given view of it. */
    static Run open(RawFile file, Function<Location, InputFile> view) {
        Recording stored = Formats.open(view.apply(file.entry().location()));
        try {
            return describe(file, stored, view);
        } catch (RuntimeException e) {
            stored.close();
            throw e;
        }
    }

    private static Run describe(RawFile file, Recording stored, Function<Location, InputFile> view) {
        RawFile.Sidecars sidecars = file.sidecars();
        Function<RawFile.Role, Optional<InputFile>> attached =
                role -> Optional.ofNullable(sidecars.attached().get(role))
                        .filter(Location::exists)
                        .map(view);
        List<String> warnings = new ArrayList<>(stored.header().warnings());
        ChannelsTable table = new ChannelsTable(
                stored, Optional.ofNullable(sidecars.channels()).map(view), warnings);
        Sidecar json = Sidecar.read(sidecars.json().stream().map(view).toList(), warnings);
        json.checkRate(stored.header(), warnings);
        CoordinateSystem coordinates = CoordinateSystem.read(attached.apply(RawFile.Role.COORDINATE_SYSTEM));
        List<Channel> typed = typed(table.channels(), sidecars.eventRules());
        ReferentialLabels referential = ReferentialLabels.of(typed);
        if (referential.references().size() > 1) {
            warnings.add("its labels name several references (" + Text.list(referential.references())
                    + "), and a new reference does not remove the difference between them");
        }
        List<Electrode> electrodes = sidecars.positions() == null
                ? stored.header().electrodes()
                : coordinates.oriented(
                        PositionFile.read(view.apply(sidecars.positions())).electrodes());
        Header header = stored.header()
                .withChannels(typed.stream()
                        .map(c -> new Channel(referential.electrode(c.name()), c.type(), c.unit(), c.samplingRateHz()))
                        .toList())
                .withElectrodes(electrodes.stream()
                        .map(e -> new Electrode(referential.electrode(e.name()), e.position()))
                        .toList())
                .withOptics(attached.apply(RawFile.Role.OPTODES)
                        .map(optodes -> Optodes.place(stored.header().optics(), optodes, coordinates, warnings))
                        .orElse(stored.header().optics()))
                .withReference(Stream.of(
                                List.of(
                                        json.text("EEGReference"),
                                        stored.header().reference()),
                                table.references,
                                referential.references())
                        .flatMap(Collection::stream)
                        .collect(Collectors.joining(" "))
                        .strip());

        List<Event> events = new ArrayList<>();
        List<Event> marks = new ArrayList<>(stored.events());
        if (sidecars.events() == null) {
            Recording retyped = new OpenRecording(header, List.of(), stored::read, () -> {});
            events.addAll(Triggers.beside(
                    stored.events(), Triggers.of(retyped, sidecars.eventRules().triggers(), warnings)));
            events.addAll(stored.keyPresses());
            events.addAll(StoredAverages.categories(stored));
        } else {
            InputFile listed = view.apply(sidecars.events());
            events.addAll(
                    EventTable.read(listed, Optional.of(sidecars.eventColumn()).filter(column -> !column.isEmpty())));
            marks.addAll(EventTable.everyLabel(listed));
        }
        BadSpans badSpans = BadSpans.among(Stream.concat(marks.stream(), events.stream()), sidecars.eventRules());

        Map<String, String> labels = new HashMap<>();
        referential.electrodes().forEach((label, name) -> labels.put(name, label));
        Map<String, String> bad = new HashMap<>();
        table.bad.forEach(
                (c, reason) -> bad.put(Contacts.key(header.channels().get(c).name()), reason));
        return new Run(
                file,
                new OpenRecording(
                        badSpans.cutAtBoundaries(header).withWarnings(warnings), events, table::read, stored::close),
                labels,
                bad,
                badSpans,
                coordinates,
                json.positive("PowerLineFrequency"));
    }

    /** With the study's trigger channels, and with a repeated label that has no number and no site taken for a placeholder. */
    private static List<Channel> typed(List<Channel> channels, EventRules rules) {
        Map<String, Long> counts =
                channels.stream().collect(Collectors.groupingBy(c -> Contacts.key(c.name()), Collectors.counting()));
        return channels.stream()
                .map(c -> {
                    boolean placeholder = c.type().isBrain()
                            && counts.getOrDefault(Contacts.key(c.name()), 0L) > 1
                            && !c.name().matches(".*[1-9].*")
                            && StandardSites.find(c.name()).isEmpty();
                    ChannelType type = rules.triggerChannels().contains(StandardSites.key(c.name()))
                            ? ChannelType.TRIGGER
                            : placeholder ? ChannelType.MISC : c.type();
                    return new Channel(c.name(), type, c.unit(), c.samplingRateHz());
                })
                .toList();
    }

    Header header() {
        return recording.header();
    }

    /** The same run with other events, and no bad spans. */
    Run withOnly(List<Event> events) {
        return new Run(
                file,
                new OpenRecording(header(), events, recording::read, this::close),
                labels,
                markedBad,
                BadSpans.NONE,
                coordinates,
                mainsHz);
    }

    /** The name of the file that its positions come from. */
    String layoutFile() {
        return Objects.requireNonNullElse(
                        file.sidecars().positions(), file.entry().location())
                .name();
    }

    /** The mains frequency that is removed from it; 0 for none. */
    double lineHz(Cleaning cleaning) {
        return cleaning.lineFromSidecars() ? mainsHz.orElse(0) : cleaning.lineHz();
    }

    /**
     * Its row of the recordings table, with further warnings.
     *
     * @param trials the session's rows of the trials table
     */
    Row row(String positions, Cleaning cleaning, List<Row> trials, List<String> more) {
        List<String> warnings = new ArrayList<>(header().warnings());
        warnings.addAll(more);
        if (cleaning.lineFromSidecars() && mainsHz.isEmpty()) {
            warnings.add("no sidecar states its PowerLineFrequency, so line noise was not removed; set filter.line");
        } else if (cleaning.lineHz() > 0 && Math.abs(mainsHz.orElse(cleaning.lineHz()) - cleaning.lineHz()) > 1) {
            warnings.add("its PowerLineFrequency is " + Text.number(mainsHz.orElseThrow())
                    + " Hz, but filter.line removes " + Text.number(cleaning.lineHz()) + " Hz; write auto there");
        }
        List<Row> own = trials.stream()
                .filter(trial -> trial.text("file").equals(file.path()))
                .toList();
        List<String> reasons = own.stream()
                .filter(trial -> !trial.flag("kept"))
                .map(trial -> trial.text("reason"))
                .toList();
        List<String> marked = reasons.stream().filter(BadSpans::isReason).toList();
        if (!own.isEmpty() && reasons.size() == own.size()) {
            warnings.add(
                    "none of its " + Text.count(own.size(), "trial") + " was kept (the first: " + reasons.get(0) + ")");
        } else if (!marked.isEmpty()) {
            warnings.add(marked.size() + " of its " + Text.count(own.size(), "trial") + " touched a span that is "
                    + marked.get(0));
        }
        return Table.RECORDINGS
                .row()
                .with("file", file.path())
                .with("format", header().format())
                .with("sampling_rate_hz", header().samplingRateHz())
                .with("duration_s", header().samples() / header().samplingRateHz())
                .with("positions", positions)
                .with("line_hz", lineHz(cleaning) > 0 ? Double.valueOf(lineHz(cleaning)) : null)
                .with("warnings", warnings);
    }

    @Override
    public void close() {
        recording.close();
    }
}
