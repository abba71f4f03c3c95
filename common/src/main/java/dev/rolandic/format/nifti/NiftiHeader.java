package dev.rolandic.format.nifti;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Limits;
import dev.rolandic.format.SampleType;
import dev.rolandic.head.Affine;
import dev.rolandic.kernel.Matrices;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The header of a single-file NIfTI-1 volume.
 *
 * @param toWorld from voxel indices to millimetres
 */
record NiftiHeader(
        ByteOrder order, int[] size, SampleType type, int dataOffset, double slope, double intercept, Affine toWorld) {
    static final int BYTES = 348;

    /** Enough for a whole head at 0.5 mm. */
    private static final long MAX_VOXELS = 64L << 20;

    private static final Range VOXEL_MM = new Range(0.2, 20);
    private static final Map<Integer, SampleType> TYPES = Map.of(
            2, SampleType.UINT8,
            4, SampleType.INT16,
            8, SampleType.INT32,
            16, SampleType.FLOAT32,
            64, SampleType.FLOAT64,
            256, SampleType.INT8,
            512, SampleType.UINT16,
            768, SampleType.UINT32,
            1024, SampleType.INT64,
            1280, SampleType.INT64);

    static NiftiHeader parse(String path, byte[] bytes) {
        if (bytes.length < BYTES || !Bytes.has(bytes, 344, "n+1\0")) {
            throw InputException.inFile(
                    path, "this is not a single-file NIfTI-1 volume", "Save it as .nii or .nii.gz in that format");
        }
        ByteBuffer header = ByteBuffer.wrap(bytes);
        header.order(header.getInt(0) == BYTES ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        float offset = header.getFloat(108);
        if (header.getInt(0) != BYTES || !(offset >= BYTES && offset <= Limits.TEXT_BYTES)) {
            throw Bytes.damaged(path, "its header has an impossible length");
        }
        SampleType type = TYPES.get((int) header.getShort(70));
        if (type == null) {
            throw InputException.inFile(
                    path,
                    "its voxels are of type " + header.getShort(70) + ", which holds no labels or grey levels",
                    "Save them as integers");
        }
        float slope = header.getFloat(112);
        boolean scaled = slope != 0 && Float.isFinite(slope);
        return new NiftiHeader(
                header.order(),
                size(path, header),
                type,
                (int) offset,
                scaled ? slope : 1,
                scaled && Float.isFinite(header.getFloat(116)) ? header.getFloat(116) : 0,
                toWorld(path, header));
    }

    int voxels() {
        return size[0] * size[1] * size[2];
    }

    private static int[] size(String path, ByteBuffer header) {
        int axes = header.getShort(40);
        if (axes < 3
                || axes > 7
                || IntStream.rangeClosed(4, axes).anyMatch(axis -> header.getShort(40 + 2 * axis) != 1)) {
            throw InputException.inFile(
                    path, "it is not one three-dimensional volume", "Name a file with one value per voxel");
        }
        int[] size = {header.getShort(42), header.getShort(44), header.getShort(46)};
        if (Arrays.stream(size).anyMatch(length -> length < 1) || (long) size[0] * size[1] * size[2] > MAX_VOXELS) {
            throw InputException.inFile(
                    path,
                    "it claims " + size[0] + " × " + size[1] + " × " + size[2] + " voxels, and the limit is "
                            + MAX_VOXELS + " in all",
                    "If the file is not damaged, resample it to 1 mm");
        }
        return size;
    }

    private static Affine toWorld(String path, ByteBuffer header) {
        boolean sform = header.getShort(254) > 0;
        if (!sform && header.getShort(252) <= 0) {
            throw InputException.inFile(
                    path,
                    "it has neither sform nor qform, so left and right are unknown",
                    "Save it with its position in MNI space");
        }
        double unitMm =
                switch (header.get(123) & 7) {
                    case 1 -> 1000;
                    case 3 -> 0.001;
                    default -> 1;
                };
        Affine toWorld = (sform ? Affine.ofRows(floats(header, 280, 12)) : qform(header))
                .then(Affine.scaling(unitMm, Vector3D.ZERO));
        if (!toWorld.stretchesWithin(VOXEL_MM)) {
            throw InputException.inFile(
                    path,
                    "its voxels are not " + VOXEL_MM.describe("mm") + " wide",
                    "Correct its " + (sform ? "sform" : "qform"));
        }
        return toWorld;
    }

    /** A unit quaternion's rotation of the scaled axes. The sign of pixdim[0] mirrors the third. */
    private static Affine qform(ByteBuffer header) {
        double[] widths = floats(header, 76, 4);
        Vector3D axis = new Vector3D(floats(header, 256, 3));
        // For a half turn, the stored part's rounding must not become an angle.
        double real = 1 - axis.getNormSq() < 1e-7 ? 0 : Math.sqrt(1 - axis.getNormSq());
        double[][] columns = Stream.of(
                        new Vector3D(widths[1], 0, 0),
                        new Vector3D(0, widths[2], 0),
                        new Vector3D(0, 0, widths[0] < 0 ? -widths[3] : widths[3]))
                .map(step -> step.add(
                                2, axis.crossProduct(axis.crossProduct(step).add(real, step)))
                        .toArray())
                .toArray(double[][]::new);
        return new Affine(Matrices.transpose(columns), new Vector3D(floats(header, 268, 3)));
    }

    private static double[] floats(ByteBuffer header, int offset, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> header.getFloat(offset + 4 * i))
                .toArray();
    }
}
