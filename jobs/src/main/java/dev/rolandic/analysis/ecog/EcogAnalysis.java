package dev.rolandic.analysis.ecog;

import dev.rolandic.Seeds;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.DroppedTrials;
import dev.rolandic.analysis.cleaning.NameChecks;
import dev.rolandic.analysis.cleaning.Screening;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Conclusion;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.pipeline.Simulation;
import dev.rolandic.report.Contents;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Values;
import dev.rolandic.simulate.EcogCohort;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Band amplitudes of intracranial contacts around stimulus and voice, and clusters of their time courses. */
public final class EcogAnalysis implements Analysis {
    private static final String PAGE = "Time courses";

    @Override
    public void readSettings(Study study) {
        EnvelopeSettings.of(study);
        permutations(study);
        ProfileSettings.of(study);
        ImportedResponses.of(study);
    }

    @Override
    public Optional<Modality> modality(Settings settings) {
        return ImportedResponses.read(settings).isOn()
                ? Optional.of(Modality.IMPORTED)
                : Stream.of("envelopes", "electrodes", "profiles")
                        .filter(settings::has)
                        .findAny()
                        .map(section -> Modality.INTRACRANIAL);
    }

    @Override
    public RawFile.Sidecars sidecars(Study study, Participant person, RawFile run) {
        VoiceSettings voice = EnvelopeSettings.of(study).voice();
        RawFile.Sidecars sidecars = run.sidecars();
        if (study.modality() == Modality.INTRACRANIAL && PathSetting.isPath(voice.file())) {
            sidecars = sidecars.attaching(
                    RawFile.Role.AUDIO, study.input().resolve(run.fill(study.settings(), "voice.file", voice.file())));
        }
        if (study.modality() == Modality.INTRACRANIAL && PathSetting.isPath(voice.corrections())) {
            sidecars = sidecars.attaching(
                    RawFile.Role.CORRECTIONS,
                    study.input().resolve(run.fill(study.settings(), "voice.corrections", voice.corrections())));
        }
        return sidecars;
    }

    @Override
    public List<SessionStep> sessionSteps(Cohort cohort, Participant person) {
        Study study = cohort.study();
        EnvelopeSettings envelopes = EnvelopeSettings.of(study);
        return List.of(
                new EnvelopesStep(
                        envelopes, Cleaning.of(study, person), DroppedTrials.of(cohort, person), Screening.of(study)),
                new ElectrodesStep(
                        envelopes.baselineSeconds(),
                        permutations(study),
                        Seeds.derive(study.seed(), "electrodes", person.id().slug())));
    }

    @Override
    public List<GroupStep> groupSteps(Cohort cohort) {
        Study study = cohort.study();
        return List.of(new ProfilesStep(
                ProfileSettings.of(study),
                EnvelopeSettings.of(study).baselineSeconds(),
                ResponseFiles.of(study).orElse(null),
                study.seed()));
    }

    @Override
    public void check(Plan plan) {
        if (plan.makes(Table.ENVELOPES)) {
            EcogChecks.check(plan);
        }
    }

    @Override
    public void checkHeaders(Preparation prepared) {
        String microphone = EnvelopeSettings.of(prepared.study()).voice().channel();
        if (prepared.plan().makes(Table.ENVELOPES) && !microphone.isEmpty()) {
            NameChecks.requireChannels(
                    prepared.study(),
                    "voice.channel",
                    List.of(microphone),
                    prepared.survey().readable());
        }
    }

    @Override
    public List<String> warnings(Findings findings) {
        return findings.notes(Table.ELECTRODES, Table.CLUSTERINGS);
    }

    @Override
    public List<Conclusion> conclusions(Findings findings) {
        return findings.rows(Table.ELECTRODES).isEmpty() || !findings.has(Table.PROFILES)
                ? List.of()
                : new ProfileSections(findings)
                        .sentences().stream()
                                .map(sentence -> Conclusion.of(PAGE, sentence))
                                .toList();
    }

    @Override
    public void report(Findings findings, Contents report) {
        if (findings.has(Table.PROFILES)) {
            new ProfileSections(findings).build().forEach(section -> report.add(PAGE, section));
        }
    }

    @Override
    public Function<Session, List<SessionSection>> sessionPages(Findings findings) {
        return session -> List.of(new VoiceSection());
    }

    @Override
    public List<Simulation> simulations() {
        return List.of(new Simulation(
                "speech-ecog",
                5,
                72,
                Simulation.MAX_TRIALS,
                Optional.of("speech-ecog"),
                (size, sink) -> EcogCohort.write(
                        size.subjects(), size.seed(), size.trials(), EcogCohort.RESPONSIVE_SHARE, sink)));
    }

    static int permutations(Study study) {
        return study.settings().get("electrodes.permutations", Values.whole(19, 100_000));
    }
}
