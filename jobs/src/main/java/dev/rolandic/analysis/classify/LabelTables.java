package dev.rolandic.analysis.classify;

import dev.rolandic.InputException;
import dev.rolandic.analysis.fnirs.NirsFiles;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Roster;
import dev.rolandic.cohort.Study;
import dev.rolandic.format.labels.LabelFile;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.format.table.TypedTable.Heading;
import dev.rolandic.settings.PathSetting;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The label files and the table of clock offsets, kept by each run's path. */
public final class LabelTables {

    private static final Heading NIRS = Heading.of("fnirs", "fnirs_s", "nirs");
    private static final Heading EEG = Heading.of("eeg", "eeg_s");
    private static final Heading LABELS = Heading.of("labels", "labels_s", "audio", "audio_s");

    private final Map<String, RunNotes> notes = new HashMap<>();

    /** Faults are noted in the study's settings. */
    LabelTables(Cohort cohort) {
        Study study = cohort.study();
        Roster roster = cohort.roster();
        LabelSettings settings = LabelSettings.of(study);
        if (!study.has("features") && !study.has("classify")) {
            return;
        }
        Map<String, TypedTable.Line> offsets = new HashMap<>();
        study.readTable(
                "labels.offsets",
                settings.offsets(),
                file -> TypedTable.read(file, Roster.SUBJECT).lines().stream()
                        .filter(line -> !roster.sessions(line).isEmpty())
                        .forEach(line -> {
                            if (offsets.put(roster.run(line).path(), line) != null) {
                                throw line.refuse("an earlier row is about the same run", "Keep one of them");
                            }
                        }));
        if (settings.offsets().equals(PathSetting.AUTO)
                && NirsFiles.areBesideEeg(study.settings())
                && FeatureSettings.of(study).streams().contains(FeatureSettings.FNIRS)) {
            study.settings()
                    .problem(
                            "labels.offsets",
                            "fNIRS and EEG each have their own clock. Name a table of offsets, or write off if they started together");
        }
        for (RawFile run : cohort.analysed().stream()
                .flatMap(person -> person.files().stream())
                .toList()) {
            try {
                notes.put(run.path(), read(study, run, offsets));
            } catch (InputException | UncheckedIOException e) {
                study.settings()
                        .problem(
                                PathSetting.isPath(settings.offsets())
                                                && String.valueOf(e.getMessage())
                                                        .contains("offset")
                                        ? "labels.offsets"
                                        : "labels.file",
                                String.valueOf(e.getMessage()));
            }
        }
    }

    public List<RunNotes> notesOf(Participant person) {
        return person.files().stream()
                .map(run -> notes.getOrDefault(run.path(), new RunNotes(null, 0, 0)))
                .toList();
    }

    private static RunNotes read(Study study, RawFile run, Map<String, TypedTable.Line> offsets) {
        LabelSettings settings = LabelSettings.of(study);
        FeatureSettings features = FeatureSettings.of(study);
        List<RunNotes.Label> labels = !PathSetting.isPath(settings.file())
                        || features.rows() != FeatureSettings.Rows.TIME
                ? null
                : LabelFile.read(
                                study.input().resolve(run.fill(study.settings(), "labels.file", settings.file())),
                                settings.tier())
                        .stream()
                        .map(label -> new RunNotes.Label(label.onsetSeconds(), label.durationSeconds(), label.label()))
                        .toList();
        if (!PathSetting.isPath(settings.offsets())) {
            return new RunNotes(labels, 0, 0);
        }
        TypedTable.Line line = offsets.get(run.path());
        if (line == null) {
            throw new InputException("the table has no offsets for " + run.path() + ". Add a row for it");
        }
        ToDoubleFunction<Heading> cue = stream -> line.number(stream)
                .orElseThrow(() -> line.refuse(
                        "its " + stream.names().get(0) + " offset is missing",
                        "Give the seconds from that stream's start to the cue, even if 0"));
        double clock = cue.applyAsDouble(labels != null ? LABELS : study.modality() == Modality.FNIRS ? NIRS : EEG);
        return new RunNotes(
                labels,
                features.streams().contains(FeatureSettings.FNIRS) ? cue.applyAsDouble(NIRS) - clock : 0,
                features.usesEeg() ? cue.applyAsDouble(EEG) - clock : 0);
    }
}
