package dev.rolandic.cli;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.group.FeatureMatrix;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.storage.Location;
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

    private static void reportRemoval(SubjectData data, Console console) {
        IcaStep.warnings(data).forEach(warning -> console.err().println("Warning: " + warning + "."));
        List<Row> labels = data.rows(Table.COMPONENT_LABELS);
        console.out()
                .println("Projected out "
                        + labels.stream().filter(row -> row.flag("removed")).count() + " of the recording's "
                        + Text.count(labels.size(), "component") + ".");
    }

    FeatureMatrix.Stored measure(Study whole, String recording, Console console) {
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
        List<SubjectStep> steps = new ArrayList<>();
        if (features.usesEeg()) {
            steps.add(new EpochsStep(study.cleaning().withoutConditions(), List.of()));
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
        Session session = new Session(person.subject(), Session.ONLY);
        if (last.removesArtefacts()) {
            steps.add(new IcaStep(
                    study.ica(), study.cleaning().reference(), study.ica().seedFor(study.seed(), person)));
            steps.add(new ArtefactsStep(study.artefacts()));
        }
        steps.add(last);
        RawFile file =
                Cohort.newcomer(study, Location.of(recording), positions == null ? null : Location.of(positions));
        SubjectData data = SubjectData.computed(steps, file, nirs == null ? file : RawFile.alone(Location.of(nirs)));
        if (last.removesArtefacts()) {
            reportRemoval(data, console);
        }
        return new FeatureMatrix.Stored(
                session, "", data.rows(Table.FEATURE_NAMES), data.rows(Table.FEATURES), Map.of());
    }
}
