package dev.rolandic.analysis.sloreta;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.analysis.components.MuStep;
import dev.rolandic.analysis.dipoles.Heads;
import dev.rolandic.analysis.dipoles.SourceSettings;
import dev.rolandic.analysis.ica.Decomposition;
import dev.rolandic.analysis.ica.PlacedChannels;
import dev.rolandic.engine.Engine;
import dev.rolandic.head.Atlas;
import dev.rolandic.head.Sloreta;
import dev.rolandic.head.Voxels;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.stats.Descriptive;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Where sLORETA puts each side's mu maps. They were chosen by their position, so a test of it would be circular, and none is made. */
public record SloretaStep(SloretaSettings settings, SourceSettings sources) implements GroupStep {
    private static final int MIN_VOXELS = 50;

    /** The log power at each voxel of one side, summed over so many people. */
    private record Image(int people, double[] decibels) implements Serializable {
        Image plus(Image other) {
            double[] sum = decibels.clone();
            Matrices.addScaled(sum, 1, other.decibels);
            return new Image(people + other.people, sum);
        }
    }

    @Override
    public Declaration declaration() {
        return Declaration.of("sloreta", 2)
                .reading(Table.MU_COMPONENTS, Table.CHANNELS, Table.DECOMPOSITIONS, Table.COMPONENTS)
                .writing(Table.SLORETA, Table.SLORETA_PEAKS);
    }

    @Override
    public List<Row> run(GroupData data) {
        Lake lake = data.lake();
        List<Vector3D> voxels = voxels(data.engine(), lake);
        // Partitions are summed apart and then in order, so that the sum does not depend on which finishes first.
        Map<String, Image> bySide = sum(data.byPerson(MuStep.accepted(data))
                .map(members -> images(lake, voxels, members))
                .mapPartitions(people -> List.of(sum(() -> people)).iterator())
                .collect());
        return bySide.entrySet().stream()
                .flatMap(side -> rows(side.getKey(), side.getValue(), voxels).stream())
                .toList();
    }

    private static Map<String, Image> sum(Iterable<Map<String, Image>> parts) {
        Map<String, Image> sum = new TreeMap<>();
        parts.forEach(part -> part.forEach((side, image) -> sum.merge(side, image, Image::plus)));
        return sum;
    }

    /** One person's mean image of each side, from their accepted rows of mu_components. */
    private Map<String, Image> images(Lake lake, List<Vector3D> voxels, List<Row> members) {
        Map<String, List<double[]>> bySide = new TreeMap<>();
        for (List<Row> own : Row.groups(members, SESSION)) {
            SessionData data = new SessionData(lake, Session.of(own.get(0)));
            PlacedChannels placed = new PlacedChannels(Decomposition.positions(data));
            Sloreta sloreta = new Sloreta(
                    new Heads(sources).under(placed.positions(), () -> lake), voxels, settings.regularisation());
            own.forEach(member -> bySide.computeIfAbsent(member.text(SIDE), side -> new ArrayList<>())
                    .add(sloreta.decibels(placed.pick(data.rows(Table.COMPONENTS)
                            .get(member.integer(COMPONENT) - 1)
                            .doubles(MAP)))));
        }
        Map<String, Image> images = new TreeMap<>();
        bySide.forEach((side, maps) -> images.put(side, new Image(1, Descriptive.meanOfRows(maps))));
        return images;
    }

    /** A row of sloreta for each voxel, and the side's row of sloreta_peaks. */
    private List<Row> rows(String side, Image image, List<Vector3D> voxels) {
        Optional<Atlas> atlas = sources.areas();
        BiFunction<Table, Integer, Row> voxel = (table, v) -> Positions.withTalairach(
                        Positions.put(table.row(), voxels.get(v)))
                .with(SIDE, side)
                .with(BRODMANN, atlas.map(areas -> areas.at(voxels.get(v))).orElse(null))
                .with(DB, image.decibels[v] / image.people);
        return Stream.concat(
                        IntStream.range(0, voxels.size()).mapToObj(v -> voxel.apply(Table.SLORETA, v)),
                        Stream.of(voxel.apply(Table.SLORETA_PEAKS, Descriptive.largest(image.decibels))
                                .with(SUBJECTS, image.people)
                                .with(VOXELS, voxels.size())))
                .toList();
    }

    private List<Vector3D> voxels(Engine engine, Lake lake) {
        Heads heads = new Heads(sources);
        heads.prepare(engine, lake);
        // The brain's shape does not depend on the electrodes.
        List<Vector3D> voxels =
                Voxels.inside(heads.under(List.of(Vector3D.PLUS_K), () -> lake), settings.gridMm(), sources.areas());
        if (voxels.size() < MIN_VOXELS) {
            throw new InputException(
                    "sloreta.grid: only " + voxels.size() + " voxels lie in both brain and atlas, and sLORETA needs "
                            + MIN_VOXELS + ". Use a finer grid, or an atlas of the whole cortex.");
        }
        return voxels;
    }

    @Override
    public String methods(Findings findings) {
        return findings.rows(Table.SLORETA_PEAKS).isEmpty()
                ? ""
                : "Each mu map was also localised by sLORETA (Pascual-Marqui 2002) in the same head, on a grid of "
                        + Text.number(settings.gridMm()) + " mm "
                        + (sources.atlas() == null ? "through the whole brain" : "within the atlas")
                        + " and with " + Text.percent(settings.regularisation())
                        + " regularisation. Log power was taken relative to its mean over the map's voxels, and averaged per person and then over people. The peak is the voxel of greatest mean power. It was not tested, since the components had been chosen by their position.";
    }
}
