package dev.rolandic.cli;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.analysis.classify.FeatureMatrix;
import dev.rolandic.analysis.classify.FeatureSettings;
import dev.rolandic.analysis.classify.FeaturesStep;
import dev.rolandic.analysis.classify.RunNotes;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.CleaningAnalysis;
import dev.rolandic.analysis.cleaning.CleaningFiles;
import dev.rolandic.analysis.fnirs.NirsSettings;
import dev.rolandic.analysis.fnirs.NirsStep;
import dev.rolandic.analysis.ica.ArtefactSettings;
import dev.rolandic.analysis.ica.ArtefactsStep;
import dev.rolandic.analysis.ica.IcaStep;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe a recording to be labelled, and its way through a study's own steps, in memory. */
final class NewRecording {
    @Option(
            names = "--fnirs",
            paramLabel = "FILE",
            description = "For a model of both: the fNIRS file beside that EEG recording.")
    @Nullable
    String nirs;

    @Option(
            names = "--offset",
            paramLabel = "S",
            description = "With --fnirs: the seconds by which it started before the EEG.")
    @Nullable
    Double offsetSeconds;

    @Option(
            names = "--site",
            paramLabel = "NAME",
            description = "The site whose settings apply. Default: the study's own.")
    @Nullable
    String site;

    @Option(
            names = "--positions",
            paramLabel = "FILE",
            description = "Its electrode positions. Default: as in the study.")
    @Nullable
    String positions;

    @Option(
            names = "--events",
            paramLabel = "FILE",
            description = "For a study with conditions: a table of its events. Default: its own.")
    @Nullable
    String events;

    private static void reportRemoval(SessionData data, Console console) {

        List<Row> labels = data.rows(Table.COMPONENT_LABELS);
        console.out()
                .println("Projected out "
                        + labels.stream().filter(row -> row.flag(REMOVED)).count() + " of the recording's "
                        + Text.count(labels.size(), "component") + ".");
    }

    FeatureMatrix measure(Study whole, String recording, Console console) {
        Participant person = new Participant(
                "new", Optional.empty(), site == null ? Map.of() : Map.of(Participant.SITE, site), List.of());
        Study study = whole.at(person);
        if (site != null && study.site().isEmpty()) {
            throw new InputException("--site " + site + ": the study has no settings for it. Leave it out"
                    + (whole.sites().isEmpty()
                            ? "."
                            : ", or use one of: " + Text.list(whole.sites().keySet()) + "."));
        }
        FeatureSettings features = FeatureSettings.of(study);
        boolean both = features.streams().size() > 1;
        if (both != (nirs != null) || both != (offsetSeconds != null)) {
            throw new InputException(
                    both
                            ? "This model needs EEG and fNIRS. Give the EEG as FILE, with --fnirs and --offset."
                            : "This model needs one recording. Leave --fnirs and --offset out.");
        }
        RawFile file = describe(study, Location.of(recording));
        boolean byTrials = features.usesEeg()
                && features.scaleRuns()
                && !Cleaning.of(study).continuous();
        SessionData data = compute(
                study,
                person,
                file,
                Cleaning.of(study).withoutConditions(),
                byTrials ? features.unscaled() : features,
                warning -> console.err().println("Warning: " + warning + "."));
        if (data.has(Table.COMPONENT_LABELS)) {
            reportRemoval(data, console);
        }
        FeatureMatrix all = matrix(study, data);
        return byTrials && !all.examples().isEmpty()
                ? all.standardisedBy(trialRows(study, person, file, console).orElse(all))
                : all;
    }

    /** The rows that training would have made of it. With conditions, only those within trials set a run's scale. */
    private Optional<FeatureMatrix> trialRows(Study study, Participant person, RawFile file, Console console) {
        String cause = "they give too few rows";
        try {
            FeatureMatrix trials = matrix(
                    study,
                    compute(
                            study,
                            person,
                            file,
                            Cleaning.of(study),
                            FeatureSettings.of(study).unscaled(),
                            repeated -> {}));
            if (trials.examples().size() > 1) {
                return Optional.of(trials);
            }
        } catch (InputException e) {
            cause = String.valueOf(e.getMessage());
        }
        console.err()
                .println(
                        "Warning: the study's runs were standardised over their trials, and this one is over its whole length, which can shift every score. Name its trials with --events. It has no usable ones now: "
                                + cause);
        return Optional.empty();
    }

    private static FeatureMatrix matrix(Study study, SessionData data) {
        return FeatureMatrix.of(
                String.join("+", FeatureSettings.of(study).streams()),
                List.of(new FeatureMatrix.Stored(
                        new Session("new", Session.ONLY),
                        "",
                        data.rows(Table.FEATURE_NAMES),
                        data.rows(Table.FEATURES),
                        Map.of())));
    }

    private SessionData compute(
            Study study,
            Participant person,
            RawFile file,
            Cleaning cleaning,
            FeatureSettings features,
            Consumer<String> warn) {
        List<SessionStep> steps = new ArrayList<>();
        if (features.usesEeg()) {
            steps.addAll(CleaningAnalysis.stepsFor(study, person, cleaning));
        }
        if (features.streams().contains(FeatureSettings.FNIRS)) {
            steps.add(new NirsStep(
                    NirsSettings.of(study),
                    List.of(List.of()),
                    cleaning.inputs(List.of(nirs == null ? file : RawFile.alone(Location.of(nirs))))));
        }
        FeaturesStep last = new FeaturesStep(
                features,
                ArtefactSettings.of(study),
                Cleaning.of(study),
                List.of(),
                List.of(new RunNotes(List.of(), Objects.requireNonNullElse(offsetSeconds, 0.0), 0)));
        if (last.removesArtefacts()) {
            steps.add(IcaStep.of(study, person));
            steps.add(new ArtefactsStep(ArtefactSettings.of(study)));
        }
        steps.add(last);
        return SessionData.computed(steps, List.of(file), warn);
    }

    /** The recording with the BIDS sidecars beside it and the study's layout, and with a table of events if it may need one. */
    private RawFile describe(Study study, Location recording) {
        CleaningFiles files = CleaningFiles.of(study);
        if (positions == null && RawFile.isTemplate(files.positions())) {
            throw InputException.inFile(
                    recording.path(),
                    "the study has a layout for each person, and none for this recording",
                    "Name one with --positions");
        }
        RawFile alone = RawFile.withSidecarsBeside(recording).readAs(study.recordings());
        RawFile.Sidecars own = alone.sidecars();
        Location listed =
                events != null ? Location.of(events) : Cleaning.of(study).continuous() ? null : own.events();
        return alone.with(CleaningFiles.sidecars(
                own.withEvents(listed, study.recordings()),
                Cleaning.of(study),
                positions == null ? files.layout(study, alone) : Location.of(positions)));
    }
}
