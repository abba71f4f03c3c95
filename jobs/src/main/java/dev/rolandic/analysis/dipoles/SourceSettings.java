package dev.rolandic.analysis.dipoles;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.cohort.Study;
import dev.rolandic.format.freesurfer.SurfaceFile;
import dev.rolandic.format.freesurfer.TransformFile;
import dev.rolandic.format.nifti.AtlasFile;
import dev.rolandic.head.Anatomy;
import dev.rolandic.head.Atlas;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.SideFile;
import dev.rolandic.settings.StudyFile;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import dev.rolandic.storage.LastLoaded;
import dev.rolandic.storage.Location;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The head, and the atlas that names places in it.
 *
 * @param surfaces inner skull, outer skull and scalp; none for the sphere
 * @param transform from the surfaces to MNI; null for the sphere
 * @param conductivities of brain, skull and scalp in S/m; none for the sphere
 */
public record SourceSettings(
        List<SideFile> surfaces,
        @Nullable SideFile transform,
        List<Double> conductivities,
        @Nullable SideFile atlas) implements Serializable {
    private static final List<String> SURFACES = List.of("inner_skull.surf", "outer_skull.surf", "outer_skin.surf");
    private static final LastLoaded<Atlas> ATLAS = new LastLoaded<>();
    private static final LastLoaded<Anatomy> ANATOMY = new LastLoaded<>();

    public static SourceSettings of(Study study) {
        return study.section(SourceSettings.class, SourceSettings::read);
    }

    /** Reads every file through, so that a faulty one stops the run before it starts. */
    static SourceSettings read(Settings settings) {
        List<Double> conductivities = settings.get("sources.conductivities", SourceSettings::conductivities);
        SideFile named = SideFile.read(settings, "sources.transform", PathSetting.AUTO);
        SideFile atlas = SideFile.read(settings, "sources.atlas", PathSetting.OFF);
        SourceSettings sphere = new SourceSettings(List.of(), null, List.of(), atlas);
        try {
            sphere.areas();
        } catch (InputException e) {
            settings.problem("sources.atlas", String.valueOf(e.getMessage()));
        }
        settings.paths().add("sources.bem");
        return settings.get("sources.bem", Values.or(PathSetting.OFF, sphere, value -> {
            Location folder = StudyFile.locate(settings.file(), Values.text(value));
            SourceSettings bem = new SourceSettings(
                    SURFACES.stream().map(folder::resolve).map(SideFile::at).toList(),
                    named == null ? SideFile.at(folder.resolve("talairach.xfm")) : named,
                    conductivities,
                    atlas);
            bem.anatomy();
            return bem;
        }));
    }

    private static List<Double> conductivities(ConfigValue value) {
        if (!(value instanceof ConfigList list) || list.size() != 3) {
            throw new InputException(
                    "three values are needed. Write them as [brain, skull, scalp], like [0.3, 0.006, 0.3]");
        }
        List<Double> values =
                list.stream().map(Values.quantity(Unit.NONE, 0.001, 5)::read).toList();
        if (values.get(1) > Math.min(values.get(0), values.get(2))) {
            throw new InputException(
                    "the skull conducts better than brain or scalp. Write them as [brain, skull, scalp]");
        }
        return values;
    }

    public Optional<Atlas> areas() {
        return Optional.ofNullable(atlas).map(file -> ATLAS.get(file.hash(), () -> AtlasFile.read(file.location())));
    }

    /** Empty for the sphere. */
    public Optional<Anatomy> anatomy() {
        return Optional.ofNullable(transform)
                .map(file -> ANATOMY.get(
                        surfaces.stream().map(SideFile::hash).toList() + file.hash(),
                        () -> Anatomy.of(
                                surfaces.stream()
                                        .map(surface -> SurfaceFile.read(surface.location()))
                                        .toList(),
                                file.location().path(),
                                TransformFile.read(file.location()))));
    }
}
