package dev.rolandic.analysis.figures;

import dev.rolandic.InputException;
import dev.rolandic.analysis.dipoles.SourceSettings;
import dev.rolandic.cohort.Study;
import dev.rolandic.pipeline.Analysis;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.SideFile;
import java.util.Map;
import java.util.Optional;

/** The anatomy behind the figures of places in the brain. It has no step, so no result depends on it. */
public final class FiguresAnalysis implements Analysis {
    private static final String TEMPLATE = "figures.template";

    private record Template(Optional<BrainVolume> volume) {
        static Template of(Study study) {
            return study.section(Template.class, Template::read);
        }

        /** Reads the file through, so that a faulty one stops the run before it starts. */
        private static Template read(Settings settings) {
            Optional<SideFile> file = Optional.ofNullable(SideFile.read(settings, TEMPLATE, PathSetting.OFF));
            try {
                return new Template(file.map(BrainVolume::ofTemplate));
            } catch (InputException e) {
                settings.problem(TEMPLATE, String.valueOf(e.getMessage()));
                return new Template(Optional.empty());
            }
        }
    }

    @Override
    public void readSettings(Study study) {
        Template.of(study);
    }

    /** Whether the study's figures show slices, and not outlines. */
    public static boolean drawsSlices(Study study) {
        return Template.of(study).volume().isPresent()
                || SourceSettings.of(study).atlas() != null;
    }

    @Override
    public Map<String, String> reportScripts(Study study) {
        return Template.of(study)
                .volume()
                .or(() -> SourceSettings.of(study).areas().map(BrainVolume::ofAtlas))
                .map(volume -> Map.of("assets/volume.js", volume.script()))
                .orElse(Map.of());
    }
}
