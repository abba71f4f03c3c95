package dev.rolandic.cohort;

import dev.rolandic.format.ReaderOptions;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Values;
import java.util.List;
import java.util.Map;

/**
 * The settings that say which files a study reads.
 *
 * @param events a path from the input folder, auto or off
 * @param participants a path from the study file, auto or off
 */
public record RecordingSettings(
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

        EpochSubjects subjectPerEpoch,
        ReaderOptions readerOptions) {

    static RecordingSettings read(Settings settings) {
        EpochSubjects perEpoch = settings.get("recordings.subject-per-epoch", EpochSubjects::read);
        return new RecordingSettings(
                settings.get(
                        "recordings.pattern",
                        value -> perEpoch.isOn()
                                ? FilePattern.parse(Values.text(value))
                                : FilePattern.parse(Values.text(value)).withSubject()),
                settings.get("recordings.skip", Values::texts),
                settings.get("recordings.prefix-site", Values::flag),
                settings.get("recordings.tasks", Values::texts),
                settings.get("recordings.sessions", Values::texts),
                settings.get("recordings.datatype", Values.oneOf(List.of(PathSetting.AUTO, "eeg", "ieeg", "nirs"))),
                settings.each("recordings.entities", Values.several(Values::text)),
                EventRules.read(settings),
                settings.get("recordings.group-column", value -> TypedTable.key(Values.text(value))),
                settings.get("recordings.events", PathSetting.orWord(PathSetting.AUTO, PathSetting.OFF)),
                settings.get("recordings.event-column", Values.or(PathSetting.AUTO, "", Values::text)),
                settings.path("recordings.participants", PathSetting.AUTO, PathSetting.OFF),
                perEpoch,
                ReaderSettings.read(settings));
    }

    /** The values that the pattern lists for {condition}, if it lists any. */
    public List<String> listedConditions() {
        return pattern.listed("condition");
    }

    /** Whether each stored epoch is another person's average. */
    public boolean hasSubjectPerEpoch() {
        return subjectPerEpoch.isOn();
    }
}
