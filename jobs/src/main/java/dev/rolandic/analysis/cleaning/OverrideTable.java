package dev.rolandic.analysis.cleaning;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.cohort.Cohort;
import dev.rolandic.cohort.Participant;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Roster;
import dev.rolandic.cohort.Study;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.format.table.TypedTable.Heading;
import dev.rolandic.head.StandardSites;
import dev.rolandic.lake.Session;
import dev.rolandic.settings.PathSetting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the table in which the user overrides decisions on channels, segments and components. */
final class OverrideTable {
    private static final String KEY = "clean.overrides";
    private static final Heading DECISION = Heading.of("decision", "status", "action");
    private static final Heading CHANNEL = Heading.of("channel", "electrode");
    private static final Heading COMPONENT = Heading.of("component");
    private static final Heading DECOMPOSITION = Heading.of("decomposition");
    private static final Heading FILE = Heading.of("file");
    private static final Heading ONSET = Heading.of("onset_s", "onset");
    private static final Heading DURATION = Heading.of("duration_s", "duration");
    private static final Heading REASON = Heading.of("reason", "note", "comment");

    private final Map<Session, Overrides> bySession = new HashMap<>();
    private final Set<List<Object>> decided = new HashSet<>();

    private OverrideTable(Cohort cohort) {
        cohort.study()
                .readTable(
                        KEY,
                        path(cohort.study()),
                        file -> TypedTable.read(file, Roster.SUBJECT, DECISION)
                                .lines()
                                .forEach(line -> add(line, cohort)));
    }

    static String path(Study study) {
        return study.settings().path(KEY, PathSetting.OFF);
    }

    static Overrides of(Cohort cohort, Participant person) {
        return cohort.table(OverrideTable.class, OverrideTable::new)
                .bySession
                .getOrDefault(person.id(), Overrides.NONE);
    }

    private void add(TypedTable.Line line, Cohort cohort) {
        Participant person = cohort.roster().session(line);
        if (Stream.of(CHANNEL, COMPONENT, ONSET)
                        .filter(column -> line.text(column).isPresent())
                        .count()
                != 1) {
            throw line.refuse(
                    "it does not name exactly one channel, component or segment",
                    "Fill in one of the columns channel, component and onset_s");
        }
        boolean keep = keeps(line);
        String reason =
                "listed in " + KEY + line.text(REASON).map(text -> ": " + text).orElse("");
        Overrides own = bySession.computeIfAbsent(
                person.id(), id -> new Overrides(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
        if (line.text(CHANNEL).isPresent()) {
            requireNew(line, person, StandardSites.key(line.required(CHANNEL)));
            own.channels().add(new Overrides.OfChannel(line.required(CHANNEL), keep, reason));
        } else if (line.text(COMPONENT).isPresent()) {
            if (ArtefactIcaSettings.of(cohort.study()).remove().isEmpty()) {
                throw line.refuse(
                        "it names a component, and clean.ica.remove is empty, so no ICA cleans", "Remove the row");
            }
            requireNew(line, person, line.ordinal(COMPONENT));
            String decomposition = line.text(DECOMPOSITION)
                    .orElseThrow(() -> line.refuse(
                            "it names no decomposition, and a component's number changes whenever ICA is fitted again",
                            "Copy the id from the session's page of the report into a column decomposition"));
            own.components()
                    .add(new Overrides.OfComponent(
                            line.ordinal(COMPONENT), decomposition.toLowerCase(Locale.ROOT), keep));
        } else {
            Overrides.OfSegment segment =
                    new Overrides.OfSegment(file(line, person, cohort.roster()).path(), seconds(line), keep, reason);
            if (own.segments().stream()
                    .anyMatch(other -> other.keep() != keep
                            && other.path().equals(segment.path())
                            && Segments.overlap(other.seconds(), segment.seconds()))) {
                throw line.refuse("an earlier row decides otherwise on some of the same time", "Keep one of them");
            }
            own.segments().add(segment);
        }
    }

    private void requireNew(TypedTable.Line line, Participant person, Object what) {
        if (!decided.add(List.of(person.id(), what))) {
            throw line.refuse("an earlier row decides on the same channel or component", "Keep one of them");
        }
    }

    private static boolean keeps(TypedTable.Line line) {
        String word = line.required(DECISION).toLowerCase(Locale.ROOT);
        boolean keep = word.matches("keep|good|accept");
        if (!keep && !word.matches("remove|bad|drop|reject")) {
            throw line.refuse("\"" + word + "\" is no decision", "Write keep or remove");
        }
        return keep;
    }

    private static Range seconds(TypedTable.Line line) {
        double onset = line.number(ONSET).orElse(-1);
        double duration = line.number(DURATION).orElse(0);
        if (onset < 0 || duration <= 0) {
            throw line.refuse(
                    "its segment needs an onset of 0 or more and a duration over 0",
                    "Give onset_s and duration_s in seconds");
        }
        return new Range(onset, onset + duration);
    }

    /** By the end of its path, or else by its run. */
    private static RawFile file(TypedTable.Line line, Participant person, Roster roster) {
        if (line.text(FILE).isEmpty()
                && (person.files().size() == 1
                        || person.files().stream()
                                .noneMatch(file -> file.block().isEmpty()))) {
            return roster.run(line);
        }
        String ending = "/" + line.text(FILE).orElse("").replace('\\', '/');
        List<RawFile> named = person.files().stream()
                .filter(file -> ("/" + file.path()).endsWith(ending))
                .toList();
        if (named.size() != 1) {
            throw line.refuse(
                    "it does not name one of the session's files",
                    "Give a file column one of: "
                            + Text.list(
                                    person.files().stream().map(RawFile::path).toList()));
        }
        return named.get(0);
    }
}
