package dev.rolandic.analysis.cleaning;

import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.RecordingSettings;
import dev.rolandic.cohort.Run;
import dev.rolandic.cohort.ScanTables;
import dev.rolandic.cohort.Study;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Event;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.signal.Butterworth;
import dev.rolandic.signal.Filter;
import dev.rolandic.signal.FirFilter;
import dev.rolandic.signal.Rejection;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How raw EEG becomes epochs.
 *
 * @param conditions each condition's event codes
 * @param resampleHz off to keep the recorded rate
 * @param passbandHz from 0 without a high-pass, to infinity without a low-pass
 * @param averaged whether each stored epoch is an average
 * @param lineHz unset to leave line noise alone, or to leave it to the sidecars
 * @param lineFromSidecars whether each recording's PowerLineFrequency is removed
 * @param recordedReference the electrode that the study names; auto to leave that to the recording
 * @param reference {@link #AVERAGE}, {@link #RECORDED}, or channels
 */
public record Cleaning(
        Map<String, List<String>> conditions,
        Map<String, ChannelType> types,
        Positions positions,
        List<String> bad,
        BadChannels.Criteria criteria,
        boolean interpolate,
        OptionalSetting<Double> resampleHz,
        Range passbandHz,
        OptionalSetting<Double> lineHz,
        int passes,
        OptionalSetting<Integer> butterworthOrder,
        Range windowSeconds,
        List<String> reference,
        Rejection rejection,
        Responses responses,
        Sequences sequences,
        OptionalSetting<Double> forwardHighPassHz,
        OptionalSetting<Double> blinkMicrovolts,
        boolean averaged,
        boolean lineFromSidecars,
        OptionalSetting<String> recordedReference)
        implements Serializable {
    public static final List<String> AVERAGE = List.of("average");
    public static final List<String> RECORDED = List.of("recorded");

    /** Where electrode positions come from: a named file, the 10-05 names, or the best that the recording offers. */
    public enum Positions {
        FILE,
        STANDARD,
        AUTO
    }

    /** As the study, or one of its sites, sets it for everyone. */
    public static Cleaning of(Study study) {
        return study.section(
                Cleaning.class,
                settings -> read(
                        settings, study.recordings(), CleaningFiles.of(study).positions()));
    }

    /** As it is for one person: with their site's settings, their own event codes and their own bad channels. */
    public static Cleaning of(Study study, Participant person) {
        Cleaning site = of(study.at(person));
        return (PersonalCodes.areIn(site) ? site.withCodes(code -> PersonalCodes.of(person, code)) : site)
                .withBad(CleaningFiles.of(study).badBySubject().getOrDefault(person.subject(), List.of()));
    }

    private static Cleaning read(Settings settings, RecordingSettings sources, String positions) {
        double never = Double.POSITIVE_INFINITY;

        Map<String, List<String>> conditions = settings.each("conditions", Values::texts);
        return new Cleaning(
                conditions,
                settings.each("channels.types", Values.constant(ChannelType.class)),
                PathSetting.isPath(positions) ? Positions.FILE : Positions.valueOf(positions.toUpperCase(Locale.ROOT)),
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
                settings.get("epochs.window", Values.range(Unit.SECONDS, -600, 600)),
                settings.get("epochs.reference", Cleaning::reference),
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
                settings.get("channels.recorded-reference", Values.unless(PathSetting.AUTO, "", Values::text)));
    }

    private static List<String> reference(ConfigValue value) {
        List<String> channels = Values.texts(value);
        if (channels.isEmpty()) {
            throw new InputException("the list is empty. Write average, recorded, or channels such as [M1, M2]");
        }
        return Values.is(value, "average") ? AVERAGE : Values.is(value, "recorded") ? RECORDED : channels;
    }

    /** These settings for a subject with further bad channels. */
    Cleaning withBad(List<String> more) {
        return with(conditions, responses, more);
    }

    /** These settings with each event code replaced by those that it stands for. */
    Cleaning withCodes(Function<String, Stream<String>> meaning) {
        Map<String, List<String>> own = new LinkedHashMap<>(conditions);
        own.replaceAll((name, codes) -> codes.stream().flatMap(meaning).toList());
        return with(own, responses.withCodes(meaning), List.of());
    }

    /** Every code of a condition or a response. */
    Stream<String> codes() {
        return Stream.of(
                        conditions.values().stream().flatMap(List::stream),
                        responses.correct().keySet().stream(),
                        responses.codes().stream())
                .flatMap(codes -> codes)
                .map(Event::code);
    }

    /** These settings for one file. One whose path names a condition holds that condition alone. */
    public Cleaning in(RawFile file) {
        Optional<String> named = file.condition()
                .or(() -> Stream.of(ScanTables.CONDITION, "task")
                        .flatMap(part -> Stream.ofNullable(file.parts().get(part)))
                        .filter(name -> conditions.keySet().stream().anyMatch(name::equalsIgnoreCase))
                        .findFirst());
        if (named.isEmpty()) {
            return this;
        }
        Map<String, List<String>> own = new LinkedHashMap<>(conditions);
        own.keySet().removeIf(name -> !name.equalsIgnoreCase(named.get()));
        return with(own, responses, List.of());
    }

    /** These files as the input of a step. */
    public List<SessionStep.RawInput> inputs(List<RawFile> files) {
        return files.stream()
                .map(file -> new SessionStep.RawInput(
                        file, List.copyOf(in(file).conditions.keySet())))
                .toList();
    }

    public Cleaning withoutConditions() {
        return with(Map.of(), responses, List.of());
    }

    /** Without conditions, recordings are cut into consecutive epochs. */
    public boolean continuous() {
        return conditions.isEmpty();
    }

    private Cleaning with(Map<String, List<String>> conditions, Responses responses, List<String> more) {
        return new Cleaning(
                conditions,
                types,
                positions,
                Stream.concat(bad.stream(), more.stream()).toList(),
                criteria,
                interpolate,
                resampleHz,
                passbandHz,
                lineHz,
                passes,
                butterworthOrder,
                windowSeconds,
                reference,
                rejection,
                responses,
                sequences,
                forwardHighPassHz,
                blinkMicrovolts,
                averaged,
                lineFromSidecars,
                recordedReference);
    }

    public boolean filters() {
        return passbandHz.from() > 0 || Double.isFinite(passbandHz.to());
    }

    /** The filters in their order, for signals of this rate. */
    public List<Filter> chain(double rateHz) {
        return chain(rateHz, lineHz.given());
    }

    /** The same with this mains frequency. */
    public List<Filter> chain(double rateHz, Optional<Double> lineHz) {
        List<Filter> chain = new ArrayList<>();
        forwardHighPassHz
                .given()
                .ifPresent(hz -> chain.add(Butterworth.highPass(1, hz, rateHz).forward()));
        if (filters()) {
            chain.addAll(Collections.nCopies(
                    passes,
                    butterworthOrder
                            .given()
                            .map(order -> Butterworth.passing(order, passbandHz, rateHz))
                            .orElseGet(() -> FirFilter.passing(passbandHz, rateHz))));
        }
        lineHz.flatMap(hz -> FirFilter.notching(hz, stoppedAboveHz(), rateHz)).ifPresent(chain::add);
        return chain;
    }

    /** The low-pass edge beyond which no notch is needed. A Butterworth filter falls too slowly to have one. */
    double stoppedAboveHz() {
        return butterworthOrder.isGiven() ? Double.POSITIVE_INFINITY : passbandHz.to();
    }

    /** The channels named as the reference; none for the average or the recorded one. */
    public List<String> referenceChannels() {
        return reference.equals(AVERAGE) || reference.equals(RECORDED) ? List.of() : reference;
    }

    /** The condition of an event, whose code may be padded. */
    public Optional<String> conditionOf(String label) {
        return conditionsOf(label).stream().findFirst();
    }

    /** Every condition that lists the code. Several can where the sequence decides. */
    public List<String> conditionsOf(String label) {
        String code = Event.code(label);
        return conditions.entrySet().stream()
                .filter(c -> c.getValue().stream()
                        .anyMatch(listed -> Event.code(listed).equals(code)))
                .map(Map.Entry::getKey)
                .toList();
    }

    public ChannelType typeOf(Channel channel) {
        return channels().typeOf(channel);
    }

    ChannelSettings channels() {
        return new ChannelSettings(types, positions, bad, criteria, recordedReference, averaged);
    }

    /** Headers round the sampling interval, so a rate that is nearly a whole number goes by that number. */
    public static double nominalRateHz(double storedHz) {
        return Math.abs(Math.rint(storedHz) / storedHz - 1) < 1e-4 ? Math.rint(storedHz) : storedHz;
    }

    /** The mains frequency that is removed from a run, if any is. */
    public Optional<Double> lineHz(Run run) {
        return lineFromSidecars ? run.mainsHz().stream().boxed().findFirst() : lineHz.given();
    }
}
