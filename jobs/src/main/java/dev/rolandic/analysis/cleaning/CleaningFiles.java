package dev.rolandic.analysis.cleaning;

import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Study;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Values;
import dev.rolandic.storage.FileBundle;
import dev.rolandic.storage.Location;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The settings of cleaning that name files or people. No step holds them, so correcting one person's entry repeats nobody else.
 *
 * @param positions like drop, a path from the study file or a word
 */
public record CleaningFiles(String positions, String drop, Map<String, List<String>> badBySubject) {
    public static CleaningFiles of(Study study) {
        return study.section(
                CleaningFiles.class,
                settings -> new CleaningFiles(
                        settings.path("channels.positions", PathSetting.AUTO, PathSetting.STANDARD),
                        settings.path("epochs.drop", PathSetting.OFF),
                        settings.each("channels.bad-in", Values::texts)));
    }

    /** A run's sidecars with this layout, and with the event rules that follow from the study's codes. */
    public static RawFile.Sidecars sidecars(RawFile.Sidecars own, Cleaning cleaning, @Nullable Location layout) {
        return new RawFile.Sidecars(
                own.events(),
                own.eventColumn(),
                own.eventRules().under(cleaning.codes(), cleaning.types()),
                own.channels(),
                layout == null ? null : FileBundle.forTask(layout),
                own.json(),
                besideLayout(own, layout));
    }

    /** The file of electrode positions that the study gives a run; null for none. */
    public @Nullable Location layout(Study study, RawFile run) {
        return PathSetting.isPath(positions)
                ? study.locate(run.fill(study.settings(), "channels.positions", positions))
                : positions.equals(PathSetting.AUTO) ? run.sidecars().positions() : null;
    }

    /** The recording's own attached files, with the coordinate system of the layout that is used in place of its own. */
    private static Map<RawFile.Role, Location> besideLayout(RawFile.Sidecars own, @Nullable Location layout) {
        Map<RawFile.Role, Location> attached = new EnumMap<>(RawFile.Role.class);
        attached.putAll(own.attached());
        if (!Objects.equals(layout, own.positions()) && !attached.containsKey(RawFile.Role.OPTODES)) {
            attached.remove(RawFile.Role.COORDINATE_SYSTEM);
            if (layout != null && layout.name().endsWith("electrodes.tsv")) {
                attached.put(
                        RawFile.Role.COORDINATE_SYSTEM,
                        FileBundle.forTask(layout.parent()
                                .resolve(layout.name().replaceFirst("electrodes\\.tsv$", "coordsystem.json"))));
            }
        }
        return attached;
    }
}
