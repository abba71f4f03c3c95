package dev.rolandic.format.nirs;

import dev.rolandic.Text;
import dev.rolandic.format.Limits;
import dev.rolandic.recording.Event;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The stim groups of a SNIRF file, whose rows are onset, duration and amplitude, in seconds whatever TimeUnit is. */
final class SnirfStimuli {
    private SnirfStimuli() {}

    private record Condition(int index, List<Event> events) {}

    static List<Event> of(SnirfGroup nirs, TimeAxis time, List<String> warnings) {
        Set<Condition> seen = new HashSet<>();
        List<Event> events = new ArrayList<>();
        for (SnirfGroup.Indexed member : nirs.indexed("stim")) {
            SnirfGroup stim = nirs.group(member.name());
            String name = stim.text("name");
            String label = name.isEmpty() ? Integer.toString(member.index()) : name;
            List<Event> own = stim.rows("data", 3, Integer.MAX_VALUE).stream()
                    .map(row -> new Event(row[0] - time.startSeconds(), Double.isNaN(row[1]) ? 0 : row[1], label))
                    .toList();
            // Homer3 can leave a copy of stim1 as stim01.
            if (seen.add(new Condition(member.index(), own))) {
                events.addAll(own);
                Limits.require(nirs.path(), "events", events.size(), Limits.EVENTS);
            }
        }
        if (events.removeIf(event -> Double.isNaN(event.onsetSeconds()))) {
            warnings.add("stimuli without an onset were left out");
        }
        long outside = events.stream()
                .filter(event -> event.onsetSeconds() < -1 / time.rateHz() || event.onsetSeconds() > time.endSeconds())
                .count();
        if (outside > 0) {
            warnings.add("outside the recording: " + outside + " of " + Text.count(events.size(), "event")
                    + "; stimulus times are read as seconds on the clock of the samples");
        }
        return events;
    }
}
