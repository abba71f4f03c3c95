package dev.rolandic.analysis.cleaning;

import dev.rolandic.Range;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.cohort.ScanTables;
import dev.rolandic.cohort.Study;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Event;
import dev.rolandic.settings.OptionalSetting;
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
 * @param states unset in a study of trials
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
        OptionalSetting<String> recordedReference,
        OptionalSetting<States> states)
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
                settings -> CleaningReader.read(
                        settings, study.recordings(), CleaningFiles.of(study).positions()));
    }

    /** As it is for one person: with their site's settings, their own event codes and their own bad channels. */
    public static Cleaning of(Study study, Participant person) {
        Cleaning site = of(study.at(person));
        return (PersonalCodes.areIn(site) ? site.withCodes(code -> PersonalCodes.of(person, code)) : site)
                .withBad(CleaningFiles.of(study).badBySubject().getOrDefault(person.subject(), List.of()));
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
                recordedReference,
                conditions.isEmpty() ? new OptionalSetting.Unset<>(0) : states);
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
