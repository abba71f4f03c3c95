package dev.rolandic.analysis.fnirs;

import dev.rolandic.Range;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Modality;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Roster;
import dev.rolandic.cohort.Study;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.format.table.TypedTable.Heading;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Each run's fNIRS file, and the spans of it that a table rules out. */
public final class NirsFiles {
    private static final Heading START = Heading.of("start", "start_s", "onset");
    private static final Heading END = Heading.of("end", "end_s", "stop");

    private final Study study;

    /** By the run's path. */
    private final Map<String, List<Range>> badSpans = new HashMap<>();

    private NirsFiles(Cohort cohort) {
        study = cohort.study();
        study.readTable("fnirs.bad-spans", badSpansPath(study.settings()), file -> readBadSpans(file, cohort.roster()));
    }

    static NirsFiles of(Cohort cohort) {
        return cohort.table(NirsFiles.class, NirsFiles::new);
    }

    static String badSpansPath(Settings settings) {
        return settings.path("fnirs.bad-spans", PathSetting.OFF);
    }

    private static String template(Settings settings) {
        return settings.get("fnirs.file", PathSetting.orWord(PathSetting.AUTO));
    }

    /** Whether the fNIRS lies in files of its own beside EEG recordings. Otherwise any fNIRS is the recordings themselves. */
    public static boolean areBesideEeg(Settings settings) {
        return PathSetting.isPath(template(settings));
    }

    /** None in a study without fNIRS. */
    List<RawFile> files(Participant person) {
        return !areBesideEeg(study.settings())
                ? (study.modality() == Modality.FNIRS ? person.files() : List.of())
                : person.files().stream()
                        .map(run -> run.fill(study.settings(), "fnirs.file", template(study.settings())))
                        .map(path -> RawFile.alone(path, study.input().resolve(path)))
                        .toList();
    }

    List<List<Range>> badSpansOf(Participant person) {
        return person.files().stream()
                .map(run -> badSpans.getOrDefault(run.path(), List.of()))
                .toList();
    }

    private void readBadSpans(Location file, Roster roster) {
        for (TypedTable.Line line :
                TypedTable.read(file, Roster.SUBJECT, START, END).lines()) {
            Range span = new Range(
                    line.number(START).orElse(Double.NaN), line.number(END).orElse(Double.NaN));
            if (!(span.length() > 0)) {
                throw line.refuse("it has no start and later end", "Give both in seconds");
            }
            badSpans.computeIfAbsent(roster.run(line).path(), path -> new ArrayList<>())
                    .add(span);
        }
    }
}
