package dev.rolandic.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.cohort.ReaderSettings;
import dev.rolandic.format.Formats;
import dev.rolandic.format.Triggers;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Recording;
import dev.rolandic.signal.ChannelSummary;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Shows one recording's header, channels and events.",
        footer = {"", "Example:", "  rolandic inspect S001R03.edf"})
final class InspectCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "FILE", description = "The recording.")
    String path = "";

    @Option(
            names = "--json",
            description =
                    "Prints JSON, with every event and each channel's mean and deviation. This reads the samples.")
    boolean json;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "States a setting of the sections text and xdf, such as text.rate=250Hz.")
    Map<String, String> assignments = new LinkedHashMap<>();

    @Mixin
    Console console = new Console();

    @Override
    public Integer call() {
        Location file = Location.of(path);
        if (!file.exists()) {
            throw InputException.inFile(file.path(), "there is no such file", "Check the path");
        }
        RunLog.silence();
        try (Recording recording = Formats.open(file, ReaderSettings.read(assignments))) {
            List<String> warnings = new ArrayList<>(recording.header().warnings());
            List<Event> triggers = Triggers.of(recording, Triggers.Rules.USUAL, warnings);
            warnings.forEach(warning -> console.err().println("Warning: " + file + ": " + warning + "."));
            console.out()
                    .println(json ? json(recording, triggers, warnings).toPrettyString() : text(recording, triggers));
        }
        return ExitCodes.DONE;
    }

    private static String text(Recording recording, List<Event> triggers) {
        Header header = recording.header();
        List<String> lines = new ArrayList<>(
                List.of(header.format() + ": " + Text.count(header.channels().size(), "channel")
                        + (header.channels().isEmpty()
                                ? ""
                                : ", " + header.samples() + " samples at " + Text.number(header.samplingRateHz())
                                        + " Hz, " + Text.number(header.samples() / header.samplingRateHz()) + " s in "
                                        + Text.count(header.segments().size(), "segment"))));
        header.epochStartSeconds()
                .ifPresent(start -> lines.add("Each segment is an epoch that starts at " + Text.number(start) + " s."));
        if (!header.electrodes().isEmpty()) {
            lines.add("It holds " + Text.count(header.electrodes().size(), "position") + ".");
        }
        header.channels().stream()
                .collect(Collectors.groupingBy(
                        c -> c.type().label() + " (" + (c.unit().isEmpty() ? "no unit" : c.unit()) + ", "
                                + Text.number(c.samplingRateHz()) + " Hz)",
                        LinkedHashMap::new,
                        Collectors.mapping(Channel::name, Collectors.joining(", "))))
                .forEach((kind, names) -> lines.add("Channels, " + kind + ": " + names));
        if (!recording.badChannels().isEmpty()) {
            lines.add("Marked bad: "
                    + recording.badChannels().stream()
                            .map(c -> header.channels().get(c).name())
                            .collect(Collectors.joining(", ")));
        }
        List<Event> events = Triggers.beside(recording.events(), triggers);
        lines.add(Text.count(events.size(), "event") + (events.isEmpty() ? "" : ":"));
        events.stream()
                .collect(Collectors.groupingBy(Event::label, TreeMap::new, Collectors.toList()))
                .forEach((label, own) -> lines.add(String.format(
                        Locale.ROOT,
                        "%8d × %s, first at %s s",
                        own.size(),
                        label,
                        Text.number(own.get(0).onsetSeconds()))));
        // A label must not be able to steer the terminal.
        return lines.stream().map(line -> line.replaceAll("\\p{Cc}", " ")).collect(Collectors.joining("\n"));
    }

    private static ObjectNode json(Recording recording, List<Event> triggers, List<String> warnings) {
        Header header = recording.header();
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("format", header.format())
                .put("sampling_rate_hz", header.channels().isEmpty() ? null : Double.valueOf(header.samplingRateHz()));
        // Of a file of epochs, EEGLAB counts the samples of one.
        boolean epoched =
                header.epochStartSeconds().isPresent() && header.format().startsWith("EEGLAB");
        root.put("samples", epoched ? header.segments().get(0).samples() : header.samples());
        header.epochStartSeconds()
                .ifPresent(start -> root.put("epochs", header.segments().size()).put("epoch_start_s", start));
        ArrayNode segments = root.putArray("segments");
        header.segments()
                .forEach(segment -> segments.addObject()
                        .put("onset_s", segment.onsetSeconds())
                        .put("samples", segment.samples()));
        ArrayNode names = root.putArray("channels");
        ArrayNode stats = root.putArray("channel_stats");
        List<ChannelSummary> summaries = ChannelSummary.of(recording);
        for (int c = 0; c < summaries.size(); c++) {
            Channel channel = header.channels().get(c);
            names.add(channel.name());
            stats.addObject()
                    .put("name", channel.name())
                    .put("unit", channel.unit())
                    .put("mean", finite(summaries.get(c).mean()))
                    .put("std", finite(summaries.get(c).deviation()))
                    .put("type", channel.type().label())
                    .put("sampling_rate_hz", channel.samplingRateHz());
        }
        addEvents(root.putArray("events"), recording.events());
        if (!recording.eventsOnSamples().equals(recording.events())) {
            addEvents(root.putArray("events_on_samples"), recording.eventsOnSamples());
        }
        recording
                .badChannels()
                .forEach(c -> root.withArray("bad_channels")
                        .add(header.channels().get(c).name()));
        addEvents(root.putArray("triggers"), triggers);
        warnings.forEach(root.putArray("warnings")::add);
        return root;
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private static void addEvents(ArrayNode array, List<Event> events) {
        events.forEach(event -> array.addObject()
                .put("onset_s", event.onsetSeconds())
                .put("duration_s", event.durationSeconds())
                .put("label", event.label()));
    }
}
