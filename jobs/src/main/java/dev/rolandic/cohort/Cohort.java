package dev.rolandic.cohort;

import dev.rolandic.settings.Memo;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.storage.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A study's sessions, each with its row of the participants table and its recordings' sidecars. */
public final class Cohort {
    private final Study study;
    private final Roster roster;
    private final List<Participant> listed;
    private final Memo tables = new Memo();

    /** Faults are noted in the study's settings. */
    public Cohort(Study study, List<Participant> found, List<? extends StudyPart> parts) {
        this.study = study;
        roster = new Roster(found);
        List<Participant> described = new ArrayList<>(found);
        RecordingSettings recordings = study.recordings();
        Location bids = study.input().resolve("participants.tsv");
        study.readTable(
                "recordings.participants",
                recordings.participants().equals(PathSetting.AUTO) && bids.exists()
                        ? bids.path()
                        : recordings.participants(),
                file -> described.replaceAll(new ParticipantsTable(
                        file, roster, found, recordings.groupColumn(), study.settings()::warn)::describe));
        ParticipantsTable.group(study, described);
        listed = described.stream()
                .map(person -> new Participant(
                        person.subject(),
                        person.session(),
                        person.attributes(),
                        person.files().stream()
                                .map(run -> withSidecars(study.at(person), person, run, parts))
                                .toList()))
                .toList();
    }

    /** The cohort in the study's input folder. */
    public static Cohort find(Study study, List<? extends StudyPart> parts) {
        return new Cohort(study, RecordingSearch.find(study), parts);
    }

    private static RawFile withSidecars(Study site, Participant person, RawFile run, List<? extends StudyPart> parts) {
        RecordingSettings recordings = site.recordings();
        RawFile.Sidecars own = run.sidecars();
        Location events = PathSetting.isPath(recordings.events())
                ? site.input().resolve(run.fill(site.settings(), "recordings.events", recordings.events()))
                : recordings.events().equals(PathSetting.AUTO) ? own.events() : null;
        RawFile described = run.with(own.withEvents(events, recordings)).readAs(recordings);
        for (StudyPart part : parts) {
            described = described.with(part.sidecars(site, person, described));
        }
        return described;
    }

    public Study study() {
        return study;
    }

    public Roster roster() {
        return roster;
    }

    /** Every session, those in recordings.skip included. */
    public List<Participant> listed() {
        return listed;
    }

    /** The sessions that are not skipped. */
    public List<Participant> analysed() {
        return listed.stream()
                .filter(person -> !study.recordings().skipped().contains(person.subject()))
                .toList();
    }

    /** An analysis's table about this cohort, which is read once. */
    public <T> T table(Class<T> type, Function<Cohort, T> reader) {
        return tables.get(type, () -> reader.apply(this));
    }
}
