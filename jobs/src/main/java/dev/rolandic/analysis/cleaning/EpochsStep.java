package dev.rolandic.analysis.cleaning;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Survey;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Assessment;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.DryRun;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.NotInFingerprint;
import dev.rolandic.pipeline.Request;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Resamples, filters, cuts, corrects, re-references, interpolates and rejects, and finds the bad channels unless the continuous stage has. Epochs are written as they are
 * made, so memory does not grow with the recording.
 */
public record EpochsStep(
        Cleaning cleaning,
        List<DroppedTrial> dropped,
        @NotInFingerprint Screening screening,
        CorrectionSettings corrections)
        implements SessionStep {

    /** Without a continuous stage or a learnt limit. */
    public EpochsStep(Cleaning cleaning, List<DroppedTrial> dropped, Screening screening) {
        this(cleaning, dropped, screening, CorrectionSettings.NONE);
    }

    @Override
    public Declaration declaration() {
        return Declaration.of("epochs", 2)
                .reading(corrections.tables())
                .writing(
                        Table.RECORDINGS,
                        Table.CHANNELS,
                        Table.TRIALS,
                        Table.EPOCHS,
                        Table.CLEANING_PREVIEW,
                        Table.EPOCH_CLEANING);
    }

    @Override
    public List<Table> illustrations() {
        return List.of(Table.CLEANING_PREVIEW);
    }

    @Override
    public void assess(SessionData data, Assessment assessment) {
        screening.assess(data, cleaning.averaged(), assessment);
        CorrectionMethods.count(data, assessment.tally());
        CleaningCount.add(data, cleaning, cleaning.stoppedAboveHz(), assessment.tally());
    }

    @Override
    public List<Row> run(SessionData data) {
        try (RawEpochs raw = RawEpochs.open(
                data.files(), cleaning, dropped, Optional.of(data).filter(own -> corrections.continuous()))) {
            return new EpochWriter(raw, cleaning, corrections, data).write();
        }
    }

    @Override
    public boolean isAskedFor(Request request) {
        return request.study().modality() == Modality.SCALP_EEG;
    }

    @Override
    public List<RawInput> opens(List<RawFile> recordings) {
        return cleaning.inputs(recordings);
    }

    @Override
    public long bytes(List<RawFile> recordings, Survey survey, Predicate<Table> kept) {
        return TrialCounts.bytes(recordings, survey, cleaning, kept.test(Table.EPOCHS));
    }

    @Override
    public Optional<String> rehearse(DryRun dry) {
        return ExpectedEpochs.rehearse(this, dry);
    }

    @Override
    public String methods(Findings findings) {
        return new CleaningMethods(findings).epochs() + CorrectionMethods.epochs(findings);
    }
}
