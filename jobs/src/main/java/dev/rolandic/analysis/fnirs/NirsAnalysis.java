package dev.rolandic.analysis.fnirs;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.People;
import dev.rolandic.cohort.Study;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.report.Contents;
import dev.rolandic.settings.Settings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** From fNIRS intensities to concentrations of haemoglobin, and to where each condition changes them. */
public final class NirsAnalysis implements Analysis {
    private static final String PAGE = "Activation";

    /** The name of a GLM weight among the measures. */
    public static final String BETA = "beta";

    /** Whether the study asks for GLM weights. */
    public static boolean hasGlm(Study study) {
        return study.has(GlmSettings.SECTION) && study.modality() == Modality.FNIRS;
    }

    @Override
    public void readSettings(Study study) {
        NirsSettings.of(study);
        GlmSettings.of(study);
        NirsFiles.areBesideEeg(study.settings());
        NirsFiles.badSpansPath(study.settings());
    }

    @Override
    public Optional<Modality> modality(Settings settings) {
        return (settings.has("fnirs") || settings.has(GlmSettings.SECTION)) && !NirsFiles.areBesideEeg(settings)
                ? Optional.of(Modality.FNIRS)
                : Optional.empty();
    }

    @Override
    public List<SessionStep> sessionSteps(Cohort cohort, Participant person) {
        Study study = cohort.study();
        NirsFiles own = NirsFiles.of(cohort);
        NirsStep haemoglobin = new NirsStep(
                NirsSettings.of(study),
                own.badSpansOf(person),
                Cleaning.of(study.at(person)).inputs(own.files(person)));
        return List.of(haemoglobin, GlmStep.of(study, person, haemoglobin));
    }

    @Override
    public List<GroupStep> groupSteps(Cohort cohort) {
        return hasGlm(cohort.study())
                ? List.of(new GlmGroupStep(People.of(cohort.listed(), List.of(Participant.GROUP))))
                : List.of();
    }

    @Override
    public void check(Plan plan) {
        if (hasGlm(plan.study())) {
            GlmChecks.settings(plan.study());
        }
    }

    @Override
    public void checkHeaders(Preparation prepared) {
        Study study = prepared.study();
        Settings settings = study.settings();
        List<Channel> channels = prepared.survey().readable().stream()
                .flatMap(summary -> summary.channels().stream())
                .filter(channel -> channel.type() == ChannelType.NIRS)
                .toList();
        Set<String> pairs = channels.stream()
                .map(channel -> channel.name().replaceFirst(" .*", ""))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        settings.requireKnown(
                "fnirs.bad", NirsSettings.of(study).pruning().listed(), pairs, "pair", StandardSites::key);
        if (prepared.plan().makes(Table.FNIRS) && pairs.isEmpty()) {
            settings.problem("fnirs.file", "no fNIRS recording can be read. Name the file beside each recording");
        }
        if (hasGlm(study) && !pairs.isEmpty()) {
            GlmChecks.signals(study, pairs);
        }
        Range band = NirsSettings.of(study).chain().bandHz();
        double fastestHz =
                channels.stream().mapToDouble(Channel::samplingRateHz).max().orElse(Double.POSITIVE_INFINITY);
        if ((Double.isFinite(band.to()) ? band.to() : band.from()) >= fastestHz / 2) {
            settings.problem(
                    "fnirs.band",
                    "it is not below the Nyquist frequency, " + Text.number(fastestHz / 2) + " Hz. Lower it");
        }
    }

    @Override
    public void report(Findings findings, Contents report) {
        if (hasGlm(findings.study())) {
            report.add(PAGE, ActivationFigures.of(findings.study()).ofGroups(findings));
        }
    }

    @Override
    public Function<Session, List<SessionSection>> sessionPages(Findings findings) {
        List<SessionSection> sections = hasGlm(findings.study())
                ? List.of(ActivationFigures.of(findings.study()), new NirsSection())
                : List.of(new NirsSection());
        return session -> sections;
    }
}
