package dev.rolandic.cohort;

import dev.rolandic.Text;
import dev.rolandic.format.Formats;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.OpenRecording;
import dev.rolandic.format.Triggers;
import dev.rolandic.format.positions.PositionFile;
import dev.rolandic.format.table.EventTable;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Electrode;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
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
 * @param markedBad why channels.tsv or the recording calls a channel bad, by {@link Run#key}
 * @param mainsHz the sidecars' PowerLineFrequency
 */
public record Run(
        RawFile file,
        Recording recording,
        Map<String, String> labels,
        Map<String, String> markedBad,
        BadSpans badSpans,
        CoordinateSystem coordinates,
        OptionalDouble mainsHz)
        implements AutoCloseable {

    public static Run open(RawFile file) {
        return open(file, location -> location);
    }

    /** Works on all of a session's runs at once, and closes them whatever happens. */
    public static <T> T whileOpen(List<RawFile> files, Function<List<Run>, T> work) {
        List<Run> runs = new ArrayList<>();
        try {
            files.forEach(file -> runs.add(open(file)));
            return work.apply(runs);
        } finally {
            runs.forEach(Run::close);
        }
    }

    /** Opens every file through the given view of it. */
    static Run open(RawFile file, Function<Location, InputFile> view) {
        Recording stored = Formats.open(view.apply(file.entry().location()), file.readerOptions());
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
        List<Event> marks = new ArrayList<>(stored.eventsOnSamples());
        if (sidecars.events() == null) {
            Recording retyped = new OpenRecording(header, List.of(), stored::read, () -> {});
            events.addAll(Triggers.beside(
                    stored.eventsOnSamples(),
                    Triggers.of(retyped, sidecars.eventRules().triggers(), warnings)));
            events.addAll(stored.keyPresses());
            events.addAll(categories(stored));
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
        stored.badChannels()
                .forEach(c -> bad.put(
                        key(header.channels().get(c).name()),
                        "marked bad in " + file.entry().location().name()));
        table.bad.forEach((c, reason) -> bad.put(key(header.channels().get(c).name()), reason));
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
                channels.stream().collect(Collectors.groupingBy(c -> key(c.name()), Collectors.counting()));
        return channels.stream()
                .map(c -> {
                    boolean placeholder = c.type().isBrain()
                            && counts.getOrDefault(key(c.name()), 0L) > 1
                            && !c.name().matches(".*[1-9].*")
                            && StandardSites.find(c.name()).isEmpty();
                    ChannelType type = rules.triggerChannels().contains(StandardSites.key(c.name()))
                            ? ChannelType.TRIGGER
                            : placeholder ? ChannelType.MISC : c.type();
                    return new Channel(c.name(), type, c.unit(), c.samplingRateHz());
                })
                .toList();
    }

    public Header header() {
        return recording.header();
    }

    /** The same run with other events, and no bad spans. */
    public Run withOnly(List<Event> events) {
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
    public String layoutFile() {
        return Objects.requireNonNullElse(
                        file.sidecars().positions(), file.entry().location())
                .name();
    }

    @Override
    public void close() {
        recording.close();
    }

    /** An event at each named epoch's time zero, if the file has none of its own, as an averaged MFF has not. */
    private static List<Event> categories(Recording stored) {
        Header header = stored.header();
        return header.segments().stream()
                .filter(segment -> !segment.name().isEmpty()
                        && header.epochStartSeconds().isPresent()
                        && stored.events().isEmpty())
                .map(segment -> new Event(
                        segment.onsetSeconds() - header.epochStartSeconds().orElseThrow(), 0, segment.name()))
                .toList();
    }

    /** A label in the form in which it is compared exactly. On the scalp T3 is T7, but on a strip it is the third contact. */
    public static String key(String label) {
        return label.strip().toUpperCase(Locale.ROOT);
    }
}
