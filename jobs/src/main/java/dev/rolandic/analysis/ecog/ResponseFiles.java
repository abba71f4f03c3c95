package dev.rolandic.analysis.ecog;

import dev.rolandic.cohort.Study;
import dev.rolandic.format.responses.ResponseFile;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.SideFile;
import dev.rolandic.storage.LastLoaded;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The files of imported responses, whose content enters the fingerprint. */
public record ResponseFiles(SideFile responses, SideFile electrodes, ResponseFile.Variables variables)
        implements Serializable {
    private static final LastLoaded<ResponseFile> PARSED = new LastLoaded<>();

    /** Reads them through, and notes any fault in the study's settings. */
    static Optional<ResponseFiles> of(Study study) {
        ImportedResponses named = ImportedResponses.of(study);
        List<ResponseFiles> found = new ArrayList<>();
        study.readTable("profiles.imported.file", named.file(), file -> {
            ResponseFiles files = new ResponseFiles(
                    SideFile.at(file),
                    SideFile.at(
                            PathSetting.isPath(named.electrodesFile()) ? study.locate(named.electrodesFile()) : file),
                    named.variables());
            files.read();
            found.add(files);
        });
        return found.stream().findFirst();
    }

    public ResponseFile read() {
        return PARSED.get(
                responses.hash() + electrodes.hash() + variables,
                () -> ResponseFile.read(responses.location(), electrodes.location(), variables));
    }
}
