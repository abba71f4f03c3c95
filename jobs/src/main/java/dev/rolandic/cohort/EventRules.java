package dev.rolandic.cohort;

import com.typesafe.config.ConfigValue;
import dev.rolandic.format.Triggers;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Event;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a recording's triggers and marks become events and bad spans.
 *
 * @param mask null for the usual lines
 * @param shortestSeconds null to drop only the values that pass while lines switch
 * @param badLabels patterns with * for any text, or {@link PathSetting#AUTO} alone for the usual marks
 * @param named the study's own codes among numbers and bad labels, which mean what the study says
 * @param triggerChannels those that channels.types calls so
 */
public record EventRules(
        @Nullable Integer mask,
        @Nullable Double shortestSeconds,
        List<String> badLabels,
        List<String> named,
        List<String> triggerChannels)
        implements Serializable {
    static final EventRules USUAL = new EventRules(null, null, List.of(PathSetting.AUTO), List.of(), List.of());

    /** MNE-Python's and BrainVision's marks, also as exports spell them. A lone "bad" in small letters may be a spoken word. */
    private static final Pattern BAD = Pattern.compile("(?s)(Comment/)?(BAD|(?i:bad)[_\\s/-].*)");

    private static final Pattern BOUNDARY = Pattern.compile("(?i)(comment/)?((bad|edge)[_\\s])?boundary");

    static EventRules read(Settings settings) {
        return new EventRules(
                settings.get(
                                "triggers.mask",
                                Values.or(
                                        PathSetting.AUTO, Optional.<Integer>empty(), value -> Optional.of(mask(value))))
                        .orElse(null),
                settings.get(
                                "triggers.shortest",
                                Values.or(
                                        PathSetting.AUTO,
                                        Optional.<Double>empty(),
                                        value -> Optional.of(Values.quantity(Unit.SECONDS, 0, 10)
                                                .read(value))))
                        .orElse(null),
                settings.get(
                        "recordings.bad-spans",
                        Values.or(
                                PathSetting.OFF,
                                List.of(),
                                Values.or(PathSetting.AUTO, USUAL.badLabels, Values::texts))),
                List.of(),
                List.of());
    }

    private static int mask(ConfigValue value) {
        String text = Values.text(value).strip();
        return text.matches("0[xX]0*[1-9a-fA-F]\\p{XDigit}{0,5}")
                ? Integer.decode(text)
                : Values.whole(1, 0xFFFFFF).read(value);
    }

    /** These rules for a study that uses these event codes and states these channel types. */
    public EventRules under(Stream<String> codes, Map<String, ChannelType> types) {
        return new EventRules(
                mask,
                shortestSeconds,
                badLabels,
                codes.filter(code -> code.matches("\\d+") || marksBad(new Event(0, 1, code)))
                        .distinct()
                        .sorted()
                        .toList(),
                types.entrySet().stream()
                        .filter(type -> type.getValue() == ChannelType.TRIGGER)
                        .map(type -> StandardSites.key(type.getKey()))
                        .toList());
    }

    public Triggers.Rules triggers() {
        return new Triggers.Rules(
                mask == null ? OptionalInt.empty() : OptionalInt.of(mask),
                shortestSeconds == null ? OptionalDouble.empty() : OptionalDouble.of(shortestSeconds),
                Set.copyOf(named));
    }

    /** Whether the event marks a bad stretch, or a place where data were cut out. */
    public boolean marksBad(Event event) {
        String code = Event.code(event.label());
        return !named.contains(code)
                && badLabels.stream()
                        .anyMatch(label -> label.equals(PathSetting.AUTO)
                                ? BAD.matcher(code).matches()
                                        || isBoundary(event)
                                        || (code.equalsIgnoreCase("bad") && event.durationSeconds() > 0)
                                : code.matches("(?is)"
                                        + Pattern.quote(Event.code(label)).replace("*", "\\E.*\\Q")));
    }

    /** A boundary's duration is that of the data that were removed, so it covers no sample. */
    public static boolean isBoundary(Event event) {
        return BOUNDARY.matcher(event.label().strip()).matches();
    }
}
