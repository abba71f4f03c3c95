package dev.rolandic.analysis.cleaning;

import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.RecordingSummary;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Session;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.pipeline.Bandwidth;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.pipeline.SessionSection;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.report.Contents;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** From continuous EEG to clean epochs, and the conditions and channel settings that every kind of recording uses. */
public final class CleaningAnalysis implements Analysis {
    @Override
    public void readSettings(Study study) {
        Cleaning.of(study);
        Inclusion.of(study);
        ContinuousSettings.of(study);
        ArtefactIcaSettings.of(study);
        OverrideTable.path(study);
        if (study.overrides("channels", "bad-in")) {
            study.settings()
                    .problem("channels.bad-in", "it cannot differ between sites. Write it outside the sites section");
        }
    }

    @Override
    public List<String> siteSettings() {
        return List.of(
                "responses.correct", "responses.others", "channels", "filter.resample", "filter.line", "clean.line");
    }

    @Override
    public RawFile.Sidecars sidecars(Study study, Participant person, RawFile run) {
        return CleaningFiles.sidecars(
                run.sidecars(),
                Cleaning.of(study, person),
                CleaningFiles.of(study).layout(study, run));
    }

    @Override
    public List<SessionStep> sessionSteps(Cohort cohort, Participant person) {
        Study study = cohort.study();
        return steps(
                study,
                person,
                Cleaning.of(study, person),
                OverrideTable.of(cohort, person),
                DroppedTrials.of(cohort, person),
                Screening.of(study));
    }

    /** Whether an ICA cleans the epochs. */
    public static boolean removesComponents(Study study) {
        return CorrectionSettings.of(study, Overrides.NONE).components();
    }

    /** The steps that make epochs of a recording from outside the cohort. */
    public static List<SessionStep> stepsFor(Study study, Participant person, Cleaning cleaning) {
        List<SessionStep> steps = steps(study, person, cleaning, Overrides.NONE, List.of(), Screening.LENIENT);
        SessionStep last = steps.get(steps.size() - 1);
        return steps.stream()
                .filter(step -> step.equals(last) || !Collections.disjoint(step.writes(), last.reads()))
                .toList();
    }

    private static List<SessionStep> steps(
            Study study,
            Participant person,
            Cleaning cleaning,
            Overrides overrides,
            List<DroppedTrial> dropped,
            Screening screening) {
        ContinuousSettings continuous = ContinuousSettings.of(study.at(person));
        return List.of(
                new ContinuousStep(
                        cleaning.channels(),
                        continuous,
                        overrides.withoutComponents(),
                        Seeds.derive(study.seed(), "ransac", person.subject(), person.sessionName())),
                new ArtefactIcaStep(cleaning.channels(), continuous.muscle(), ArtefactIcaSettings.of(study)),
                new EpochsStep(cleaning, dropped, screening, CorrectionSettings.of(study, overrides)));
    }

    @Override
    public List<String> warnings(Findings findings) {
        return UnequalLoss.warnings(findings);
    }

    @Override
    public List<String> borrowedSections(Study study) {
        // Naming ICLabel for the ICA that cleans does not ask for a second ICA.
        return removesComponents(study) && !study.has("ica") ? List.of("epochs", "artefacts") : List.of("epochs");
    }

    @Override
    public void check(Plan plan) {
        CleaningChecks.check(plan);
        ContinuousChecks.check(plan);
    }

    @Override
    public void checkHeaders(Preparation prepared) {
        Study study = prepared.study();
        NameChecks names = new NameChecks(prepared);
        names.check();
        new SignalChecks(study, prepared.plan(), prepared.survey()).check();
        names.nearMisses().forEach(study.settings()::warn);
        EmptyRuns.warnings(study, prepared.plan().cohort().analysed(), prepared.survey())
                .forEach(study.settings()::warn);
    }

    @Override
    public Optional<String> obstacle(Plan plan, Participant person, RecordingSummary recording) {
        Bandwidth needed = SignalChecks.highest(
                plan.study(),
                plan.steps().stream().filter(step -> plan.running().contains(step.name())));
        return SignalChecks.tooSlow(
                        needed, recording.channels(), Cleaning.of(plan.study().at(person)))
                .map(cause -> needed.key() + ": " + cause);
    }

    @Override
    public void report(Findings findings, Contents report) {
        Cleaning cleaning = Cleaning.of(findings.study());
        if (!cleaning.continuous()) {
            report.addAsked((cleaning.conditions().size() == 1
                            ? "The study has one condition, "
                            : "The study's conditions are ")
                    + Text.series(List.copyOf(cleaning.conditions().keySet())) + ".");
        }
        QualityPage quality = QualityPage.of(findings);
        report.add(Contents.Place.COHORT, Contents.QUALITY, quality.section());
        if (!quality.sentence().isEmpty()) {
            report.addDoubt(quality.sentence());
        }
    }

    @Override
    public Function<Session, List<SessionSection>> sessionPages(Findings findings) {
        List<SessionSection> sections = List.of(
                PreviewPage.of(Cleaning.of(findings.study())),
                new RemovalsPage(),
                new CleaningPage(),
                new RepairsPage());
        return session -> sections;
    }
}
