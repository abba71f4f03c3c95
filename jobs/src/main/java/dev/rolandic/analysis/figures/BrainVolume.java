package dev.rolandic.analysis.figures;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.InputException;
import dev.rolandic.format.nifti.TemplateFile;
import dev.rolandic.head.Atlas;
import dev.rolandic.head.Mni;
import dev.rolandic.report.Panels;
import dev.rolandic.settings.SideFile;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A template or an atlas as grey levels on MNI152's 2 mm grid, in the one script that all of a report's pages share.
 *
 * @param script what stands in volume.js
 */
record BrainVolume(String script) {
    private static final int STEP_MM = 2;
    private static final int[] SIZE = {91, 109, 91};
    private static final Vector3D FIRST_MM = new Vector3D(-90, -126, -72);
    private static final int VOXELS = SIZE[0] * SIZE[1] * SIZE[2];
    private static final int WHITE = 255;

    /** Brighter voxels, such as those of fat and vessels, are white. */
    private static final double WHITE_QUANTILE = 0.995;

    /** The share of the scalp's radius within which any brain in MNI space has tissue. */
    private static final double CORE = 0.6;

    /** A prime, so that the checked voxels fall in no pattern on the grid. */
    private static final int CHECKED_EVERY = 101;

    /** The x axis runs fastest. */
    private static Vector3D centre(int voxel) {
        int line = voxel / SIZE[0];
        int slice = line / SIZE[1];
        return FIRST_MM.add(STEP_MM, new Vector3D(voxel % SIZE[0], line % SIZE[1], slice));
    }

    static BrainVolume ofTemplate(SideFile file) {
        List<Vector3D> centres =
                IntStream.range(0, VOXELS).mapToObj(BrainVolume::centre).toList();
        double[] values = TemplateFile.sample(file.location(), centres);
        int[] core = IntStream.iterate(0, v -> v < VOXELS, v -> v + CHECKED_EVERY)
                .filter(v -> Mni.toSphere(centres.get(v)).getNorm() < CORE)
                .toArray();
        double[] tissue =
                Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
        if (Arrays.stream(core).filter(v -> values[v] > 0).count() < core.length / 2) {
            throw InputException.inFile(
                    file.location().path(),
                    "it is empty in most of the place where a brain in MNI space lies",
                    "Name an anatomical image in MNI space, such as the MNI152 T1 template");
        }
        double white = tissue[(int) (WHITE_QUANTILE * (tissue.length - 1))];
        return of(0, v -> (int) Math.round(WHITE * Math.max(0, Math.min(1, values[v] / white))));
    }

    /** Areas with neighbouring numbers, which often touch, get greys far apart. */
    static BrainVolume ofAtlas(Atlas atlas) {
        return of(WHITE, v -> {
            int area = atlas.at(centre(v));
            return area == 0 ? WHITE : 150 + area * 31 % 80;
        });
    }

    private static BrainVolume of(int background, IntUnaryOperator grey) {
        byte[] voxels = new byte[VOXELS];
        for (int v = 0; v < VOXELS; v++) {
            voxels[v] = (byte) grey.applyAsInt(v);
        }
        ObjectNode volume =
                JsonNodeFactory.instance.objectNode().put("step", STEP_MM).put("background", background);
        Panels.addAll(volume.putArray("first"), FIRST_MM.toArray());
        Arrays.stream(SIZE).forEach(volume.putArray("size")::add);
        return new BrainVolume(
                "const VOLUME = " + volume.put("voxels", Base64.getEncoder().encodeToString(voxels)) + ";\n");
    }
}
