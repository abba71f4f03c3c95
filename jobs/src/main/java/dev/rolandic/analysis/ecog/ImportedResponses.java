package dev.rolandic.analysis.ecog;

import dev.rolandic.cohort.Study;
import dev.rolandic.format.responses.ResponseFile;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.util.function.Function;

/** The settings that name responses computed elsewhere. */
public record ImportedResponses(String file, String electrodesFile, ResponseFile.Variables variables) {
    public static ImportedResponses of(Study study) {
        return study.section(ImportedResponses.class, ImportedResponses::read);
    }

    static ImportedResponses read(Settings settings) {
        String prefix = "profiles.imported.";
        Function<String, String> name =
                key -> settings.get(prefix + key, Values::text).strip();
        return new ImportedResponses(
                settings.path(prefix + "file", PathSetting.OFF),
                settings.path(prefix + "electrodes", PathSetting.OFF),
                new ResponseFile.Variables(
                        name.apply("variable"),
                        settings.get(prefix + "rate", Values.quantity(Unit.HERTZ, 1, 1e5)),
                        settings.get(prefix + "start", Values.quantity(Unit.SECONDS, -600, 600)),
                        name.apply("positions"),
                        name.apply("subjects"),
                        name.apply("anatomy"),
                        name.apply("anatomy-names")));
    }

    public boolean isOn() {
        return PathSetting.isPath(file);
    }
}
