package dev.rolandic.cli;

import dev.rolandic.InputException;
import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.group.AmplitudeTests;
import dev.rolandic.group.ClassifyStep;
import dev.rolandic.group.ClustersStep;
import dev.rolandic.group.CombatStep;
import dev.rolandic.group.DescriptivesStep;
import dev.rolandic.group.EmgStep;
import dev.rolandic.group.ErpIcaStep;
import dev.rolandic.group.ErpStep;
import dev.rolandic.group.GroupStep;
import dev.rolandic.group.MuStep;
import dev.rolandic.group.ProfilesStep;
import dev.rolandic.group.ResponsesStep;
import dev.rolandic.group.SloretaStep;
import dev.rolandic.group.StatisticsStep;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Step;
import dev.rolandic.lake.Table;
import dev.rolandic.report.Report;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.Decision;
import dev.rolandic.study.FeatureSettings;
import dev.rolandic.study.Participant;
import dev.rolandic.study.People;
import dev.rolandic.study.SideTables;
import dev.rolandic.study.StatisticsSettings;
import dev.rolandic.study.Study;
import dev.rolandic.subject.ArtefactsStep;
import dev.rolandic.subject.AveragesStep;
import dev.rolandic.subject.ConnectivityStep;
import dev.rolandic.subject.ElectrodesStep;
import dev.rolandic.subject.EnvelopesStep;
import dev.rolandic.subject.EpochsStep;
import dev.rolandic.subject.ErspStep;
import dev.rolandic.subject.FeaturesStep;
import dev.rolandic.subject.IcaStep;
import dev.rolandic.subject.IndividualsStep;
import dev.rolandic.subject.NirsStep;
import dev.rolandic.subject.Selection;
import dev.rolandic.subject.SourcesStep;
import dev.rolandic.subject.SpectraStep;
import dev.rolandic.subject.SubjectJob;
import dev.rolandic.subject.SubjectStep;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every step that exists, in order, and which of them a run takes. */
final class Plan {
    private final Study study;
    private final List<GroupStep> groupSteps;
    private final List<String> names = new ArrayList<>();
    private final Set<String> asked = new HashSet<>();
    private final Set<String> running;

    private final SideTables tables;

    Plan(Study study, SideTables tables, @Nullable String until) {
        this.tables = tables;
        this.study = study;
        AmplitudeTests amplitudes = new AmplitudeTests(
                study.erp().peaks(),
                study.statistics(),
                People.of(
                        tables.cohort(),
                        Stream.concat(Stream.of(Participant.GROUP), study.statistics().design().columns().stream())
                                .toList()),
                study.seed());
        groupSteps = List.of(
                new ClustersStep(study.clusters(), study.seed()),
                new MuStep(study.mu(), tables.decisions()),
                new EmgStep(study.speech().allDipoles(), study.speech().lipShare(), study.seed()),
                new StatisticsStep(
                        study.statistics(),
                        People.of(tables.cohort(), study.statistics().design().columns()),
                        study.has("emg"),
                        study.has("connectivity"),
                        study.seed()),
                new DescriptivesStep(study.statistics().conditions(), study.has("individuals")),
                new ResponsesStep(
                        study.statistics().conditions(),
                        study.statistics().permutations(),
                        study.statistics().alpha(),
                        study.seed()),
                new CombatStep(
                        study.combatKeeps(),
                        People.of(
                                tables.cohort(),
                                Stream.concat(Stream.of(Participant.SITE), study.combatKeeps().stream())
                                        .toList())),
                new SloretaStep(study.sloreta(), study.head()),
                new ErpStep(amplitudes, study.erp().averaging().averageReference()),
                new ErpIcaStep(
                        study.erpIca(), amplitudes, study.erp().averaging().averageReference(), study.head()),
                new ProfilesStep(
                        study.profiles(),
                        study.envelopes().baselineSeconds(),
                        tables.imported().orElse(null),
                        study.seed()),
                new ClassifyStep(
                        study.classify(),
                        study.features().rows(),
                        Participant.column(tables.cohort(), Participant.SITE),
                        personLabels(),
                        study.seed()));
        List<Step> steps = Stream.<Step>concat(
                        allSubjectSteps(new Participant("", Optional.empty(), Map.of(), List.of())).stream(),
                        groupSteps.stream())
                .toList();
        steps.forEach(step -> names.add(step.name()));
        names.add(Report.STEP);

        // A step runs if the study file has its section, or if one that runs reads its tables.
        Set<Table> needed = study.imported().isOn()
                ? EnumSet.noneOf(Table.class)
                : EnumSet.of(study.usesEcog() ? Table.ENVELOPES : study.isNirsOnly() ? Table.FNIRS : Table.EPOCHS);
        for (int i = steps.size() - 1; i >= 0; i--) {
            Step step = steps.get(i);
            if (!fits(step)) {
                if (asksFor(step.name())) {
                    study.settings()
                            .problem(
                                    step.name(),
                                    "this step does not apply to "
                                            + (study.imported().isOn()
                                                    ? "imported responses"
                                                    : "intracranial recordings")
                                            + ". Remove the section");
                }
                continue;
            }
            boolean testsMu = step instanceof DescriptivesStep
                    && Stream.of("mu", "statistics", "combat", "emg", "individuals", "connectivity")
                            .anyMatch(this::asksFor)
                    && !study.cleaning().continuous();
            boolean named = asksFor(step.name()) || (step instanceof ErpStep && study.usesErp());
            if (named || testsMu || step.writes().stream().anyMatch(needed::contains)) {
                asked.add(step.name());
                needed.addAll(step.reads());
            }
        }
        asked.add(Report.STEP);
        List<String> inOrder = names.stream().filter(asked::contains).toList();
        if (until != null && !asked.contains(until)) {
            throw new InputException(
                    "--until " + until + ": this study has no such step. Use one of: " + Text.list(inOrder) + ".");
        }
        running = new LinkedHashSet<>(until == null ? inOrder : inOrder.subList(0, inOrder.indexOf(until) + 1));
    }

    /** Sections that other steps read too. In this study they hold settings, and ask for no step of their own. */
    private List<String> settingsOnly() {
        return study.usesErp() ? List.of("epochs", "sources", "statistics") : List.of("epochs");
    }

    private boolean asksFor(String section) {
        return study.has(section) && !settingsOnly().contains(section);
    }

    private Map<String, Boolean> personLabels() {
        Map<String, Boolean> labels = new TreeMap<>();
        if (study.features().rows() == FeatureSettings.Rows.PEOPLE) {
            study.personLabels(tables.cohort())
                    .forEach((subject, value) -> labels.put(
                            subject, value.equalsIgnoreCase(study.features().positive())));
        }
        return labels;
    }

    /** Scalp and intracranial recordings are cleaned by different steps, which fill the same tables. */
    private boolean fits(Step step) {
        return step instanceof ProfilesStep
                || (!study.imported().isOn()
                        && study.usesEcog() == (step instanceof EnvelopesStep || step instanceof ElectrodesStep));
    }

    List<SubjectStep> subjectSteps(Participant person) {
        return allSubjectSteps(person).stream().filter(this::fits).toList();
    }

    private List<SubjectStep> allSubjectSteps(Participant person) {
        Cleaning cleaning = study.cleaningOf(person);
        Session session = SubjectJob.sessionOf(person);
        Selection selection = new Selection(
                study.mu(),
                tables.decisions().stream()
                        .filter(decision -> new Session(decision.subject(), decision.session()).equals(session))
                        .toList(),
                study.has("emg") ? study.speech().lipShare() : Double.NaN);
        StatisticsSettings statistics = study.statistics();
        return List.of(
                new EpochsStep(cleaning, tables.droppedIn(person)),
                new IcaStep(study.ica(), cleaning.reference(), study.ica().seedFor(study.seed(), person)),
                new ArtefactsStep(study.artefacts()),
                new SourcesStep(study.head()),
                new SpectraStep(study.spectra()),
                new ErspStep(study.ersp(), study.baselines()),
                new IndividualsStep(
                        session,
                        selection,
                        study.ersp(),
                        study.speech().ownBaselineSeconds(),
                        statistics.bandsHz(),
                        statistics.windowsSeconds(),
                        study.speech().surrogates(),
                        statistics.alpha(),
                        study.seed()),
                new ConnectivityStep(session, selection, study.ersp()),
                new AveragesStep(study.erp().averaging(), study.erp().peaks(), cleaning.averaged()),
                new EnvelopesStep(study.envelopes(), cleaning, tables.droppedIn(person)),
                new ElectrodesStep(
                        study.envelopes().baselineSeconds(),
                        study.electrodePermutations(),
                        Seeds.derive(study.seed(), "electrodes", session.slug())),
                new NirsStep(study.nirs(), tables.runs().badSpansOf(person)),
                new FeaturesStep(
                        study.features(),
                        study.artefacts(),
                        cleaning,
                        tables.droppedIn(person),
                        tables.runs().notesOf(person)));
    }

    List<Decision> decisions() {
        return tables.decisions();
    }

    /** The group steps that the study asks for. */
    List<GroupStep> groupSteps() {
        return groupSteps.stream().filter(step -> asked.contains(step.name())).toList();
    }

    /** The steps that the study asks for, whether or not this run stops before them. */
    Set<String> asked() {
        return asked;
    }

    /** The steps that this run takes, in order. */
    Set<String> running() {
        return running;
    }

    /** The study file as it was used. */
    String studyText() {
        Set<String> unused = names.stream()
                .filter(name -> !asked.contains(name) && !settingsOnly().contains(name))
                .collect(Collectors.toCollection(HashSet::new));
        if (unused.contains("features")) {
            unused.add("labels");
        }
        if (unused.contains("envelopes")) {
            unused.add("voice");
        }
        return study.text(unused);
    }
}
