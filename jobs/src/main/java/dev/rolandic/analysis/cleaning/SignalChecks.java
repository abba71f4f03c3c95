package dev.rolandic.analysis.cleaning;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.RecordingSummary;
import dev.rolandic.cohort.Study;
import dev.rolandic.cohort.Survey;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Step;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.signal.Resampler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tests whether the cohort's signals are of the kind and the sampling rate that the study's steps need. */
record SignalChecks(Study study, Plan plan, Survey survey) {
    /** A filter edge closer to Nyquist than this would need a very long filter. */
    private static final double ROOM_HZ = 0.25;

    /** Notes the faults in the study's settings. */
    void check() {
        eeg();
        if (plan.makes(Table.EPOCHS)) {
            requireScalp(survey.readable());
        }
    }

    /** The highest frequency that the filter or any of these steps needs. */
    static Bandwidth highest(Study study, Stream<Step> steps) {
        Range passband = Cleaning.of(study).passbandHz();
        return steps.flatMap(step -> step.bandwidth(study).stream())
                .reduce(
                        new Bandwidth(
                                "filter.band", Double.isFinite(passband.to()) ? passband.to() : passband.from(), false),
                        (a, b) -> b.hz() > a.hz() ? b : a);
    }

    /** Why a recording's EEG cannot carry this frequency, and what to do; empty if it can. */
    static Optional<String> tooSlow(Bandwidth needed, List<Channel> channels, Cleaning cleaning) {
        double storedHz = channels.stream()
                .filter(c -> cleaning.typeOf(c).isBrain())
                .mapToDouble(Channel::samplingRateHz)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        double rateHz = Math.min(cleaning.resampleHz().orElse(storedHz), storedHz);
        String wanted = Text.number(needed.hz()) + " Hz" + (needed.auto() ? ", to which auto reaches," : "");
        String lower = needed.auto() ? "Give filter.band a lower upper edge, or set " + needed.key() : "Lower it";
        if (needed.hz() > rateHz / 2 - ROOM_HZ) {
            return Optional.of(wanted + " is not below the Nyquist frequency, " + Text.number(rateHz / 2) + " Hz at "
                    + Text.number(rateHz) + " samples per second. " + lower
                    + (rateHz < storedHz ? ", or raise filter.resample" : ""));
        }
        boolean resampled = cleaning.resampleHz().orElse(storedHz) != storedHz;
        return resampled && needed.hz() > Resampler.PASSBAND * rateHz / 2
                ? Optional.of(wanted + " is too near the Nyquist frequency, since resampling weakens all above "
                        + Text.number(Resampler.PASSBAND * rateHz / 2) + " Hz. " + lower
                        + ", or change filter.resample")
                : Optional.empty();
    }

    /** The study file's sections whose steps work on the epochs, directly or through other steps. */
    private List<String> scalpSections() {
        Set<Table> derived = EnumSet.of(Table.EPOCHS, Table.TRIALS);
        List<String> sections = new ArrayList<>();
        for (Step step : plan.steps()) {
            if (!Collections.disjoint(step.reads(), derived)) {
                derived.addAll(step.writes());
                sections.add(step.name());
            }
        }
        return sections;
    }

    private void requireScalp(List<RecordingSummary> readable) {
        Set<ChannelType> types = study.withSites().stream()
                .flatMap(site -> readable.stream()
                        .flatMap(summary -> summary.channels().stream())
                        .distinct()
                        .map(Cleaning.of(site)::typeOf))
                .collect(Collectors.toSet());
        boolean intracranial = types.stream().anyMatch(ChannelType::isBrain);
        if (!types.contains(ChannelType.EEG) && (intracranial || types.contains(ChannelType.NIRS))) {
            scalpSections().stream()
                    .filter(study::has)
                    .forEach(section -> study.settings()
                            .problem(
                                    section,
                                    "this section asks for an analysis of scalp EEG, and the recordings are "
                                            + (intracranial ? "intracranial" : "fNIRS") + ". Remove it"
                                            + (intracranial
                                                    ? ", and write envelopes {}"
                                                    : study.modality() == Modality.FNIRS
                                                            ? ""
                                                            : ", and write fnirs {}")));
        }
    }

    private void eeg() {
        Bandwidth bandwidth = highest(study, plan.steps().stream());
        List<Optional<String>> tooSlow = plan.cohort().analysed().stream()
                .flatMap(person -> {
                    Cleaning cleaning = Cleaning.of(study, person);
                    return survey.readable(person)
                            .filter(summary -> summary.channels().stream()
                                            .filter(channel ->
                                                    cleaning.typeOf(channel).isBrain())
                                            .count()
                                    >= 2)
                            .map(summary -> tooSlow(bandwidth, summary.channels(), cleaning));
                })
                .toList();
        if (tooSlow.isEmpty() && study.modality() != Modality.FNIRS) {
            study.settings()
                    .problem("channels.types", "no recording has two EEG channels. Give the right ones the type eeg");
        } else if (!tooSlow.isEmpty() && tooSlow.stream().allMatch(Optional::isPresent)) {
            study.settings().problem(bandwidth.key(), tooSlow.get(0).orElseThrow());
        }
    }
}
