package dev.rolandic.analysis.cleaning;

import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.cohort.RecordingSettings;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.signal.Rejection;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads {@link Cleaning} from a study file. */
final class CleaningReader {
    private CleaningReader() {}

    static Cleaning read(Settings settings, RecordingSettings sources, String positions) {
        double never = Double.POSITIVE_INFINITY;

        OptionalSetting<States> states = States.read(settings);
        Map<String, List<String>> named = settings.each("conditions", Values::texts);
        Map<String, List<String>> conditions = named.isEmpty() && states.isGiven() ? States.implied(sources) : named;
        Range window = settings.get("epochs.window", Values.range(Unit.SECONDS, -600, 600));
        return new Cleaning(
                conditions,
                settings.each("channels.types", Values.constant(ChannelType.class)),
                PathSetting.isPath(positions)
                        ? Cleaning.Positions.FILE
                        : Cleaning.Positions.valueOf(positions.toUpperCase(Locale.ROOT)),
                settings.get("channels.bad", Values::texts),
                new BadChannels.Criteria(
                        settings.get("channels.flat", Values.quantity(Unit.MICROVOLTS, 0, 1000)),
                        settings.get(
                                "channels.deviation", Values.or("off", never, Values.quantity(Unit.NONE, 1, 1000))),
                        settings.get("channels.correlation", Values.or("off", 0.0, Values.quantity(Unit.NONE, 0, 1)))),
                settings.get("channels.interpolate", Values::flag),
                settings.get("filter.resample", Values.unless("off", 0.0, Values.quantity(Unit.HERTZ, 1, 1e5))),
                settings.get("filter.band", Values.passband(0.01)),
                settings.get(
                        "filter.line",
                        Values.or(
                                "off",
                                new OptionalSetting.Unset<>(0.0),
                                Values.unless(PathSetting.AUTO, 0.0, Values.quantity(Unit.HERTZ, 10, 1000)))),
                settings.get("filter.passes", Values.whole(1, 4)),
                settings.get(
                        "filter.butterworth",
                        Values.unless(
                                "off",
                                0,
                                value -> Integer.valueOf(Values.oneOf(List.of("2", "4", "6", "8"))
                                        .read(value)))),
                states.given().map(own -> new Range(0, own.segmentSeconds())).orElse(window),
                settings.get("epochs.reference", CleaningReader::reference),
                new Rejection(
                        settings.get(
                                "epochs.reject",
                                Values.or(
                                        "auto",
                                        never,
                                        Values.or("off", never, Values.quantity(Unit.MICROVOLTS, 1, 1e6)))),
                        settings.get("epochs.reject-measure", Values.oneOf(List.of("absolute", "peak-to-peak")))
                                .equals("peak-to-peak")),
                Responses.read(settings),
                Sequences.read(settings, List.copyOf(conditions.keySet())),
                settings.get(
                        "filter.forward-high-pass", Values.unless("off", 0.0, Values.quantity(Unit.HERTZ, 0.01, 10))),
                settings.get("epochs.blinks", Values.unless("off", never, Values.quantity(Unit.MICROVOLTS, 10, 1000))),
                settings.get("recordings.averaged", Values::flag) || sources.hasSubjectPerEpoch(),
                settings.get("filter.line", value -> Values.is(value, PathSetting.AUTO)),
                settings.get("channels.recorded-reference", Values.unless(PathSetting.AUTO, "", Values::text)),
                states);
    }

    private static List<String> reference(ConfigValue value) {
        List<String> channels = Values.texts(value);
        if (channels.isEmpty()) {
            throw new InputException("the list is empty. Write average, recorded, or channels such as [M1, M2]");
        }
        return Values.is(value, "average")
                ? Cleaning.AVERAGE
                : Values.is(value, "recorded") ? Cleaning.RECORDED : channels;
    }
}
