package dev.rolandic.analysis.classify;

import dev.rolandic.cohort.Study;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Values;

/**
 * Where the labels come from.
 *
 * @param file a path from the input folder, or auto
 * @param offsets a path from the study file, auto or off
 * @param column of the participants table, which labels people
 */
record LabelSettings(String file, String tier, String offsets, String column) {
    static LabelSettings of(Study study) {
        return study.section(
                LabelSettings.class,
                settings -> new LabelSettings(
                        settings.get("labels.file", PathSetting.orWord(PathSetting.AUTO)),
                        settings.get("labels.tier", Values::text),
                        settings.path("labels.offsets", PathSetting.AUTO, PathSetting.OFF),
                        settings.get("labels.column", value -> TypedTable.key(Values.text(value)))));
    }
}
