package dev.rolandic.subject;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.Participant;
import dev.rolandic.study.Settings;
import dev.rolandic.study.Study;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tests whether the cohort's signals are of the kind and the sampling rate that the study's steps need. */
record SignalChecks(Study study, List<Participant> wanted, Survey survey) {
    /** The sections that ask for an analysis of scalp EEG. */
    private static final List<String> EEG_SECTIONS = List.of(
            "ica",
            "artefacts",
            "sources",
            "spectra",
            "ersp",
            "clusters",
            "mu",
            "emg",
            "individuals",
            "connectivity",
            "statistics",
            "responses",
            "sloreta",
            "combat",
            "erp",
            "erp-ica");

    /** Notes the faults in the study's settings. */
    void check(List<Facts> readable, Set<String> steps) {
        nirs(readable);
        eeg(steps);
        if (steps.contains("epochs")) {
            requireScalp(readable);
        }
        if (steps.contains("erp")) {
            requireOneRate();
        }
    }

    private Stream<Facts> readable(Participant person) {
        return person.files().stream()
                .map(survey::facts)
                .filter(facts -> facts.problem().isEmpty());
    }

    private void requireScalp(List<Facts> readable) {
        Set<ChannelType> types = study.withSites().stream()
                .flatMap(site -> readable.stream()
                        .flatMap(facts -> facts.channels().stream())
                        .distinct()
                        .map(site.cleaning()::typeOf))
                .collect(Collectors.toSet());
        boolean intracranial = types.stream().anyMatch(ChannelType::isBrain);
        if (!types.contains(ChannelType.EEG) && (intracranial || types.contains(ChannelType.NIRS))) {
            EEG_SECTIONS.stream()
                    .filter(study::has)
                    .forEach(section -> study.settings()
                            .problem(
                                    section,
                                    "this section asks for an analysis of scalp EEG, and the recordings are "
                                            + (intracranial ? "intracranial" : "fNIRS") + ". Remove it"
                                            + (intracranial
                                                    ? ", and write envelopes {}"
                                                    : study.usesNirs() ? "" : ", and write fnirs {}")));
        }
    }

    private void nirs(List<Facts> readable) {
        Settings settings = study.settings();
        List<Channel> channels = readable.stream()
                .flatMap(facts -> facts.channels().stream())
                .filter(channel -> channel.type() == ChannelType.NIRS)
                .toList();
        Set<String> pairs = channels.stream()
                .map(channel -> channel.name().replaceFirst(" .*", ""))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        CohortChecks.requireKnown(
                settings, "fnirs.bad", study.nirs().pruning().listed(), pairs, "pair", StandardSites::key);
        if (study.usesNirs() && pairs.isEmpty()) {
            settings.problem("fnirs.file", "no fNIRS recording can be read. Name the file beside each recording");
        }
        Range band = study.nirs().chain().bandHz();
        double fastestHz =
                channels.stream().mapToDouble(Channel::samplingRateHz).max().orElse(Double.POSITIVE_INFINITY);
        if ((Double.isFinite(band.to()) ? band.to() : band.from()) >= fastestHz / 2) {
            settings.problem(
                    "fnirs.band",
                    "it is not below the Nyquist frequency, " + Text.number(fastestHz / 2) + " Hz. Lower it");
        }
    }

    private void eeg(Set<String> steps) {
        Bandwidth bandwidth = Bandwidth.of(study, steps);
        List<Optional<String>> tooSlow = wanted.stream()
                .flatMap(person -> {
                    Cleaning cleaning = study.at(person).cleaning();
                    return readable(person)
                            .filter(facts -> facts.channels().stream()
                                            .filter(channel ->
                                                    cleaning.typeOf(channel).isBrain())
                                            .count()
                                    >= 2)
                            .map(facts -> bandwidth.problem(facts.channels(), cleaning));
                })
                .toList();
        if (tooSlow.isEmpty() && !study.isNirsOnly()) {
            study.settings()
                    .problem("channels.types", "no recording has two EEG channels. Give the right ones the type eeg");
        } else if (!tooSlow.isEmpty() && tooSlow.stream().allMatch(Optional::isPresent)) {
            study.settings().problem(bandwidth.key(), tooSlow.get(0).orElseThrow());
        }
    }

    /** Averages are compared sample by sample. */
    private void requireOneRate() {
        Set<Double> rates = new TreeSet<>();
        for (Participant person : wanted) {
            Cleaning cleaning = study.at(person).cleaning();
            readable(person)
                    .forEach(facts -> facts.channels().stream()
                            .filter(channel -> cleaning.typeOf(channel) == ChannelType.EEG)
                            .mapToDouble(channel -> cleaning.resampleHz() > 0
                                    ? cleaning.resampleHz()
                                    : Cleaning.nominalRateHz(channel.samplingRateHz()))
                            .max()
                            .ifPresent(rates::add));
        }
        if (rates.size() > 1) {
            study.settings()
                    .problem(
                            "filter.resample",
                            "the averages would be sampled at "
                                    + Text.list(rates.stream()
                                            .map(hz -> Text.number(hz) + " Hz")
                                            .toList()) + ". Set one rate for all");
        }
    }
}
