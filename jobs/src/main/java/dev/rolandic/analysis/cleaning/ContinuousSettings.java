package dev.rolandic.analysis.cleaning;

import dev.rolandic.clean.Prep;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;

/**
 * What is done to the continuous recordings before ICA and epochs.
 *
 * @param lineHz unset to find the mains frequency
 * @param lineComponents unset for as many as are hum
 * @param segmentDeviations off to look for no bad segments
 */
record ContinuousSettings(
        boolean removesLine,
        OptionalSetting<Double> lineHz,
        OptionalSetting<Integer> lineComponents,
        OptionalSetting<Prep.Criteria> prep,
        OptionalSetting<Double> segmentDeviations,
        double segmentChannelShare,
        MuscleSettings muscle)
        implements Serializable {

    static final String SECTION = "clean";

    static ContinuousSettings of(Study study) {
        return study.section(ContinuousSettings.class, ContinuousSettings::read);
    }

    private static ContinuousSettings read(Settings settings) {
        Values.Reader<Double> deviations =
                Values.or("off", Double.POSITIVE_INFINITY, Values.quantity(Unit.NONE, 1, 1000));
        Values.Reader<Double> correlation = Values.or("off", 0.0, Values.quantity(Unit.NONE, 0, 1));
        Values.Reader<Double> share = Values.quantity(Unit.SHARE, 0, 1);
        Prep.Criteria criteria = new Prep.Criteria(
                settings.get("clean.channels.deviation", deviations),
                settings.get("clean.channels.noise", deviations),
                settings.get("clean.channels.correlation", correlation),
                settings.get("clean.channels.correlation-share", share),
                settings.get("clean.channels.ransac", correlation),
                settings.get("clean.channels.ransac-share", share),
                settings.get("channels.flat", Values.quantity(Unit.MICROVOLTS, 0, 1000)));
        return new ContinuousSettings(
                settings.get("clean.line", value -> !Values.is(value, "off")),
                settings.get(
                        "clean.line",
                        Values.or(
                                "off",
                                new OptionalSetting.Unset<>(0.0),
                                Values.unless("auto", 0.0, Values.quantity(Unit.HERTZ, 10, 1000)))),
                settings.get("clean.line-components", Values.unless("auto", 0, Values.whole(1, 64))),
                settings.get("clean.channels.prep", Values::flag)
                        ? new OptionalSetting.Given<>(criteria)
                        : new OptionalSetting.Unset<>(0),
                settings.get(
                        "clean.segments.deviation", Values.unless("off", 0.0, Values.quantity(Unit.NONE, 1, 1000))),
                settings.get("clean.segments.channels", share),
                MuscleSettings.read(settings));
    }
}
