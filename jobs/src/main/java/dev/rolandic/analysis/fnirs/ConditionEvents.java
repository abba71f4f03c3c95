package dev.rolandic.analysis.fnirs;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Sequences;
import dev.rolandic.recording.Event;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * When each condition is on in one run.
 *
 * @param seconds of each condition's events, in order
 * @param assumed the conditions with an event whose duration nothing states
 * @param warnings without a full stop
 */
record ConditionEvents(List<List<Range>> seconds, Set<String> assumed, List<String> warnings) {
    static final double ASSUMED_SECONDS = 1;

    /** Onsets are rounded to samples, so events that follow one another may overlap by a little. */
    private static final double SLIGHT_OVERLAP = 0.1;

    /** Takes all the study's conditions, and the event codes of those that this run may hold. */
    static ConditionEvents of(
            List<Event> events,
            List<String> conditions,
            Map<String, List<String>> codes,
            Sequences sequences,
            GlmSettings settings) {
        Function<String, List<String>> listing = label -> conditions.stream()
                .filter(name -> codes.getOrDefault(name, List.of()).stream()
                        .map(Event::code)
                        .anyMatch(Event.code(label)::equals))
                .toList();
        List<Event> stimuli = events.stream()
                .filter(event -> !listing.apply(event.label()).isEmpty())
                .distinct()
                .sorted(Comparator.comparingDouble(Event::onsetSeconds))
                .toList();
        List<Optional<String>> assigned = sequences.assign(stimuli, listing);
        List<List<Range>> seconds = new ArrayList<>();
        Set<String> assumed = new LinkedHashSet<>();
        List<String> warnings = new ArrayList<>();
        for (String name : conditions) {
            List<Range> own = new ArrayList<>();
            for (int e = 0; e < stimuli.size(); e++) {
                if (assigned.get(e).equals(Optional.of(name))) {
                    Event event = stimuli.get(e);
                    Optional<Double> lasting = Optional.ofNullable(
                                    settings.durationsSeconds().get(name))
                            .or(() -> Optional.of(event.durationSeconds()).filter(stated -> stated > 0))
                            .or(settings.durationSeconds()::given);
                    if (lasting.isEmpty()) {
                        assumed.add(name);
                    }
                    own.add(new Range(event.onsetSeconds(), event.onsetSeconds() + lasting.orElse(ASSUMED_SECONDS)));
                }
            }
            seconds.add(own);
            if (overlap(own)) {
                warnings.add("events of " + name + " overlap, and the GLM takes those as one longer event."
                        + " Check their durations");
            }
        }
        if (!assumed.isEmpty()) {
            warnings.add(
                    "events of " + Text.series(List.copyOf(assumed)) + " have no duration, so the GLM takes them to"
                            + " last " + Text.number(ASSUMED_SECONDS) + " s, and the weights of longer ones are wrong."
                            + " Set glm.duration");
        }
        return new ConditionEvents(seconds, assumed, warnings);
    }

    private static boolean overlap(List<Range> events) {
        for (int e = 1; e < events.size(); e++) {
            Range before = events.get(e - 1);
            if (before.to() - events.get(e).from() > SLIGHT_OVERLAP * before.length()) {
                return true;
            }
        }
        return false;
    }
}
