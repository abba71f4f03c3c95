package dev.rolandic.group;

import dev.rolandic.Seeds;
import dev.rolandic.head.Atlas;
import dev.rolandic.head.SourceAgreement;
import dev.rolandic.head.Talairach;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * One side's test at a run of voxels.
 *
 * @param block the first of the blocks that it covers
 */
record VoxelTests(String side, int block, SourceAgreement test) implements Serializable {
    /** From everyone's values at one block of one side. */
    static VoxelTests of(Iterable<PersonSources> everyone, int permutations, long seed) {
        List<PersonSources> people = new ArrayList<>();
        everyone.forEach(people::add);
        people.sort(Comparator.comparing(PersonSources::subject));
        PersonSources first = people.get(0);
        return new VoxelTests(
                first.side(),
                first.block(),
                SourceAgreement.of(
                        people.stream().map(PersonSources::image).toList(),
                        permutations,
                        Seeds.derive(seed, "sloreta", first.side())));
    }

    /** All the blocks of one side as one. */
    static VoxelTests joined(Iterable<VoxelTests> blocks) {
        List<VoxelTests> sorted = new ArrayList<>();
        blocks.forEach(sorted::add);
        sorted.sort(Comparator.comparingInt(VoxelTests::block));
        return new VoxelTests(
                sorted.get(0).side,
                0,
                sorted.stream()
                        .map(VoxelTests::test)
                        .reduce(SourceAgreement::and)
                        .orElseThrow());
    }

    /** A row of sloreta for each voxel, and the side's row of sloreta_peaks. */
    List<Row> rows(List<Vector3D> voxels, Optional<Atlas> atlas, double alpha) {
        double[] p = test.p();
        List<Row> rows = new ArrayList<>();
        for (int v = 0; v < p.length; v++) {
            rows.add(describe(Table.SLORETA.row(), voxels.get(v), atlas, v).with("p_adjusted", p[v]));
        }
        int peak = IntStream.range(0, p.length)
                .boxed()
                .max(Comparator.comparingDouble(v -> test.decibels()[v]))
                .orElseThrow();
        rows.add(describe(Table.SLORETA_PEAKS.row(), voxels.get(peak), atlas, peak)
                .with("p_adjusted", p[peak])
                .with("subjects", test.flips().people())
                .with("voxels", p.length)
                .with("significant_voxels", (int)
                        Arrays.stream(p).filter(value -> value <= alpha).count())
                .with("smallest_p", 1.0 / (test.flips().draws() + 1)));
        return rows;
    }

    private Row describe(Row row, Vector3D mniMm, Optional<Atlas> atlas, int voxel) {
        Vector3D talairach = Talairach.fromMni(mniMm);
        return Positions.put(row, mniMm)
                .with("side", side)
                .with("talairach_x_mm", talairach.getX())
                .with("talairach_y_mm", talairach.getY())
                .with("talairach_z_mm", talairach.getZ())
                .with("brodmann", atlas.map(areas -> areas.at(mniMm)).orElse(null))
                .with("db", test.decibels()[voxel])
                .with("t", test.t(voxel));
    }
}
