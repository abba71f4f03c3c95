package dev.rolandic.analysis.dipoles;

import static java.util.Objects.requireNonNull;

import dev.rolandic.engine.Engine;
import dev.rolandic.head.Bem;
import dev.rolandic.head.Head;
import dev.rolandic.head.Shells;
import dev.rolandic.head.SphereModel;
import dev.rolandic.lake.Lake;
import dev.rolandic.settings.SideFile;
import dev.rolandic.storage.Fingerprint;
import dev.rolandic.storage.LastLoaded;
import dev.rolandic.storage.Location;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The study's head under any electrodes. A BEM is solved once, and reaches the executors through the lake. */
public record Heads(SourceSettings settings) {
    /** Raised whenever a solution would come out differently or be stored differently. */
    private static final int VERSION = 1;

    private static final LastLoaded<Bem> SOLVED = new LastLoaded<>();

    /** On the driver: solves the BEM unless the lake has this solution, and drops any other. */
    public void prepare(Engine engine, Lake lake) {
        settings.anatomy().ifPresent(anatomy -> {
            Location file = file(lake);
            if (!file.exists()) {
                file.parent().list().forEach(other -> lake.delete(other.location()));
                engine.alone(() -> lake.write(
                        file, Bem.solve(anatomy, settings.conductivities()).bytes()));
            }
        });
    }

    /** For electrodes on the unit sphere. Only a BEM asks for the lake. */
    public Head under(List<Vector3D> sites, Supplier<Lake> lake) {
        return settings.anatomy()
                .map(anatomy -> {
                    Location file = file(lake.get());
                    return SOLVED.get(
                                    file.path()
                                            + requireNonNull(settings.transform())
                                                    .hash(),
                                    () -> Bem.stored(anatomy, file.bytes()))
                            .under(sites);
                })
                .orElseGet(() -> new SphereModel(Shells.FOUR, sites));
    }

    private Location file(Lake lake) {
        return lake.internal("bem/"
                + Fingerprint.of(List.of(
                        VERSION,
                        settings.surfaces().stream().map(SideFile::hash).toList(),
                        settings.conductivities().stream()
                                .map(Double::toHexString)
                                .toList())));
    }
}
