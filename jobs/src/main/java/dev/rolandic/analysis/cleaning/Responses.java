package dev.rolandic.analysis.cleaning;

import dev.rolandic.recording.Event;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * How button presses are scored.
 *
 * @param correct the right responses, by the code of a trial's event
 * @param others responses that are never right
 * @param fromSeconds when the clock starts, from the event
 */
public record Responses(
        Map<String, List<String>> correct,
        List<String> others,
        double fromSeconds,
        OptionalSetting<Double> limitSeconds,
        boolean drop)
        implements Serializable {
    /**
     * One trial's response.
     *
     * @param code empty if there was none, and the seconds then NaN
     * @param fault why it was not both right and in time; empty if it was
     */
    public record Answer(String code, double seconds, boolean correct, String fault) {}

    static Responses read(Settings settings) {
        Map<String, List<String>> correct = new TreeMap<>();
        settings.each("responses.correct", Values.several(value -> Event.code(Values.text(value))))
                .forEach((code, right) -> correct.put(Event.code(code), right));
        return new Responses(
                correct,
                settings.get("responses.others", Values::texts).stream()
                        .map(Event::code)
                        .toList(),
                settings.get("responses.from", Values.quantity(Unit.SECONDS, -600, 600)),
                settings.get(
                        "responses.limit",
                        Values.unless("off", Double.POSITIVE_INFINITY, Values.quantity(Unit.SECONDS, 0.01, 600))),
                settings.get("responses.drop", Values::flag));
    }

    Responses withCodes(Function<String, Stream<String>> meaning) {
        UnaryOperator<List<String>> each =
                codes -> codes.stream().flatMap(meaning).map(Event::code).toList();
        Map<String, List<String>> own = new TreeMap<>();
        correct.forEach((code, right) -> each.apply(List.of(code)).forEach(meant -> own.put(meant, each.apply(right))));
        return new Responses(own, each.apply(others), fromSeconds, limitSeconds, drop);
    }

    /** Every code that counts as a response. */
    public List<String> codes() {
        return Stream.concat(correct.values().stream().flatMap(List::stream), others.stream())
                .distinct()
                .toList();
    }

    /** Scores the first response among the events up to the next trial. Empty for a trial that asks for none. */
    public Optional<Answer> score(Event trial, List<Event> following) {
        List<String> right = correct.get(Event.code(trial.label()));
        if (right == null) {
            return Optional.empty();
        }
        List<String> codes = codes();
        return Optional.of(following.stream()
                .filter(event -> codes.contains(Event.code(event.label())))
                .findFirst()
                .map(event -> answer(
                        Event.code(event.label()), event.onsetSeconds() - trial.onsetSeconds() - fromSeconds, right))
                .orElse(new Answer("", Double.NaN, false, "no response")));
    }

    private Answer answer(String code, double seconds, List<String> right) {
        boolean early = seconds < -1e-6;
        String fault = early
                ? "early response"
                : !right.contains(code)
                        ? "wrong response"
                        : seconds > limitSeconds.orElse(seconds) + 1e-6 ? "late response" : "";
        return new Answer(code, seconds, !early && right.contains(code), fault);
    }
}
