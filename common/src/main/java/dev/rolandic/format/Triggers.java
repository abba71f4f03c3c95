package dev.rolandic.format;

import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Events that a recording keeps as the values of a trigger channel, as BioSemi's Status does. */
public final class Triggers {
    /**
     * How a trigger channel is read.
     *
     * @param mask the lines that carry codes; without one, the lower 16, less the upper ones that idle high
     * @param shortestSeconds a value that is held for less is no code; without it, only values that pass as lines switch
     * @param named codes that a study asks for, which keep their stored value where that holds idle or overlapping lines
     */
    public record Rules(OptionalInt mask, OptionalDouble shortestSeconds, Set<String> named) {
        public static final Rules USUAL = new Rules(OptionalInt.empty(), OptionalDouble.empty(), Set.of());
    }

    private Triggers() {}

    public static List<Event> of(Recording recording) {
        return of(recording, Rules.USUAL, new ArrayList<>());
    }

    /** The codes of the first trigger channel that holds any. What was doubtful is added to the warnings. */
    public static List<Event> of(Recording recording, Rules rules, List<String> warnings) {
        List<Channel> channels = recording.header().channels();
        for (int c = 0; c < channels.size(); c++) {
            if (channels.get(c).type() == ChannelType.TRIGGER) {
                List<Event> events = new TriggerDecoder(
                                channels.get(c), TriggerLevels.read(recording, c, warnings), rules, warnings)
                        .events();
                if (!events.isEmpty()) {
                    return events;
                }
            }
        }
        return List.of();
    }

    public static List<Event> withEvents(Recording recording) {
        return beside(recording.eventsOnSamples(), of(recording));
    }

    /** A recording's events and triggers together. A code that the events have too is taken from them alone. */
    public static List<Event> beside(List<Event> events, List<Event> triggers) {
        Set<String> codes =
                events.stream().map(event -> Event.code(event.label())).collect(Collectors.toSet());
        return Stream.concat(events.stream(), triggers.stream().filter(trigger -> !codes.contains(trigger.label())))
                .sorted(Comparator.comparingDouble(Event::onsetSeconds))
                .toList();
    }
}
