package dev.rolandic.study;

import dev.rolandic.InputException;
import dev.rolandic.format.table.TypedTable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The settings that say which files a study reads.
 *
 * @param events a path from the input folder, {@link #AUTO} or {@link #OFF}
 * @param positions a path from the study file, {@link #AUTO} or {@link #STANDARD}
 * @param drop like participants and overrides, a path from the study file or one of those words
 */
public record Sources(
        FilePattern pattern,
        List<String> skipped,
        boolean prefixSite,
        List<String> tasks,
        List<String> sessions,
        String datatype,
        Map<String, List<String>> entities,
        EventRules eventRules,
        String groupColumn,
        String events,
        String eventColumn,
        String participants,
        String positions,
        String drop,
        String overrides,
        String nirsFile,
        String badSpans,
        String labels,
        String tier,
        String offsets,
        String labelColumn,
        EpochSubjects subjectPerEpoch) {
    static final String AUTO = "auto";
    static final String OFF = "off";
    static final String STANDARD = "standard";
    /** Begins a table's or layout's path that starts at the input folder instead of the study file. */
    static final String IN_INPUT = "{input}/";

    /** The settings that are paths from the study file. */
    static final List<String> PATHS = List.of(
            "recordings.participants",
            "channels.positions",
            "epochs.drop",
            "mu.overrides",
            "fnirs.bad-spans",
            "labels.offsets",
            "artefacts.iclabel",
            "sources.bem",
            "sources.transform",
            "sources.atlas",
            "profiles.imported.file",
            "profiles.imported.electrodes");

    static Sources read(Settings settings) {
        EpochSubjects perEpoch = settings.get("recordings.subject-per-epoch", EpochSubjects::read);
        return new Sources(
                settings.get(
                        "recordings.pattern",
                        value -> perEpoch.isOn()
                                ? FilePattern.parse(Values.text(value))
                                : FilePattern.parse(Values.text(value)).withSubject()),
                settings.get("recordings.skip", Values::texts),
                settings.get("recordings.prefix-site", Values::flag),
                settings.get("recordings.tasks", Values::texts),
                settings.get("recordings.sessions", Values::texts),
                settings.get("recordings.datatype", Values.oneOf(List.of(AUTO, "eeg", "ieeg", "nirs"))),
                settings.each("recordings.entities", Values.several(Values::text)),
                EventRules.read(settings),
                settings.get("recordings.group-column", value -> TypedTable.key(Values.text(value))),
                settings.get("recordings.events", path(AUTO, OFF)),
                settings.get("recordings.event-column", Values.or(AUTO, "", Values::text)),
                settings.get("recordings.participants", path(AUTO, OFF)),
                settings.get("channels.positions", path(AUTO, STANDARD)),
                settings.get("epochs.drop", path(OFF)),
                settings.get("mu.overrides", path(OFF)),
                settings.get("fnirs.file", path(AUTO)),
                settings.get("fnirs.bad-spans", path(OFF)),
                settings.get("labels.file", path(AUTO)),
                settings.get("labels.tier", Values::text),
                settings.get("labels.offsets", path(AUTO, OFF)),
                settings.get("labels.column", value -> TypedTable.key(Values.text(value))),
                perEpoch);
    }

    static Values.Reader<String> path(String... words) {
        return value -> {
            if (Arrays.stream(words).anyMatch(word -> Values.is(value, word))) {
                return Values.text(value).strip().toLowerCase(Locale.ROOT);
            }
            if (!isPath(Values.text(value)) || Values.text(value).isBlank()) {
                throw new InputException(
                        "this is not a choice here. Write a file's path, or " + String.join(" or ", words));
            }
            return Values.text(value);
        };
    }

    static boolean isPath(String setting) {
        return !List.of(AUTO, OFF, STANDARD).contains(setting.strip().toLowerCase(Locale.ROOT));
    }
}
