package dev.rolandic.format.nifti;

import dev.rolandic.format.InputFile;
import dev.rolandic.kernel.Matrices;
import java.io.EOFException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** A NIfTI-1 image of a brain, plain or gzipped. */
public final class TemplateFile {
    private TemplateFile() {}

    /** The value of the voxel that holds each point, in MNI mm; NaN outside the volume. Only one line is held at a time. */
    public static double[] sample(InputFile file, List<Vector3D> points) {
        return NiftiFile.read(file, (header, in) -> {
            int[] size = header.size();
            long[] wanted = inFileOrder(header, points);
            double[] values = new double[points.size()];
            Arrays.fill(values, Double.NaN);
            int width = header.type().bytes();
            ByteBuffer line = ByteBuffer.allocate(size[0] * width).order(header.order());
            int next = 0;
            for (int first = 0; first < header.voxels(); first += size[0]) {
                if (in.readNBytes(line.array(), 0, line.capacity()) < line.capacity()) {
                    throw new EOFException();
                }
                for (; next < wanted.length && (wanted[next] >> 32) < first + size[0]; next++) {
                    int column = (int) (wanted[next] >> 32) - first;
                    values[(int) wanted[next]] =
                            header.slope() * header.type().read(line, column * width) + header.intercept();
                }
            }
            return values;
        });
    }

    /** For each point in the volume, its voxel's index in the upper 32 bits and its own in the lower, sorted. */
    private static long[] inFileOrder(NiftiHeader header, List<Vector3D> points) {
        double[][] toVoxel = Matrices.invert(header.toWorld().linear());
        int[] size = header.size();
        return IntStream.range(0, points.size())
                .mapToLong(p -> {
                    double[] at = Matrices.multiply(
                            toVoxel,
                            points.get(p).subtract(header.toWorld().shift()).toArray());
                    long voxel = 0;
                    for (int axis = 2; axis >= 0; axis--) {
                        long index = Math.round(at[axis]);
                        if (index < 0 || index >= size[axis]) {
                            return -1;
                        }
                        voxel = voxel * size[axis] + index;
                    }
                    return (voxel << 32) | p;
                })
                .filter(pair -> pair >= 0)
                .sorted()
                .toArray();
    }
}
