package dev.rolandic.cli;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.group.FeatureMatrix;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Location;
import dev.rolandic.study.Cleaning;
import dev.rolandic.study.Cohort;
import dev.rolandic.study.FeatureSettings;
import dev.rolandic.study.Participant;
import dev.rolandic.study.RawFile;
import dev.rolandic.study.RunNotes;
import dev.rolandic.study.Study;
import dev.rolandic.subject.ArtefactsStep;
import dev.rolandic.subject.EpochsStep;
import dev.rolandic.subject.FeaturesStep;
import dev.rolandic.subject.IcaStep;
import dev.rolandic.subject.NirsStep;
import dev.rolandic.subject.SubjectData;
import dev.rolandic.subject.SubjectStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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

    private static void reportRemoval(SubjectData data, Console console) {
        IcaStep.warnings(data).forEach(warning -> console.err().println("Warning: " + warning + "."));
        List<Row> labels = data.rows(Table.COMPONENT_LABELS);
        console.out()
                .println("Projected out "
                        + labels.stream().filter(row -> row.flag("removed")).count() + " of the recording's "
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
        FeatureSettings features = study.features();
        boolean both = features.streams().size() > 1;
        if (both != (nirs != null) || both != (offsetSeconds != null)) {
            throw new InputException(
                    both
                            ? "This model needs EEG and fNIRS. Give the EEG as FILE, with --fnirs and --offset."
                            : "This model needs one recording. Leave --fnirs and --offset out.");
        }
        RawFile file = Cohort.newcomer(
                study,
                Location.of(recording),
                positions == null ? null : Location.of(positions),
                events == null ? null : Location.of(events));
        boolean byTrials =
                features.usesEeg() && features.scaleRuns() && !study.cleaning().continuous();
        SubjectData data = compute(
                study, person, file, study.cleaning().withoutConditions(), byTrials ? features.unscaled() : features);
        if (!data.rows(Table.COMPONENT_LABELS).isEmpty()) {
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
                            study.cleaning(),
                            study.features().unscaled()));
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

    private static FeatureMatrix matrix(Study study, SubjectData data) {
        return FeatureMatrix.of(
                String.join("+", study.features().streams()),
                List.of(new FeatureMatrix.Stored(
                        new Session("new", Session.ONLY),
                        "",
                        data.rows(Table.FEATURE_NAMES),
                        data.rows(Table.FEATURES),
                        Map.of())));
    }

    private SubjectData compute(
            Study study, Participant person, RawFile file, Cleaning cleaning, FeatureSettings features) {
        List<SubjectStep> steps = new ArrayList<>();
        if (features.usesEeg()) {
            steps.add(new EpochsStep(cleaning, List.of()));
        }
        if (features.streams().contains(FeatureSettings.FNIRS)) {
            steps.add(new NirsStep(study.nirs(), List.of(List.of())));
        }
        FeaturesStep last = new FeaturesStep(
                features,
                study.artefacts(),
                study.cleaning(),
                List.of(),
                List.of(new RunNotes(List.of(), Objects.requireNonNullElse(offsetSeconds, 0.0), 0)));
        if (last.removesArtefacts()) {
            steps.add(new IcaStep(
                    study.ica(), study.cleaning().reference(), study.ica().seedFor(study.seed(), person)));
            steps.add(new ArtefactsStep(study.artefacts()));
        }
        steps.add(last);
        return SubjectData.computed(steps, file, nirs == null ? file : RawFile.alone(Location.of(nirs)));
    }
}
