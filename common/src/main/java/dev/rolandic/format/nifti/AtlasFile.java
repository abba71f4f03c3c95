package dev.rolandic.format.nifti;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.InputFile;
import dev.rolandic.head.Atlas;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** A NIfTI-1 volume of Brodmann areas, plain or gzipped. */
public final class AtlasFile {
    private static final int LAST_AREA = 52;
    private static final int VOXELS_PER_READ = 1 << 14;

    /** Labels that were scaled into 16 bits come back this close to whole. */
    private static final double ROUNDING = 0.01;

    private AtlasFile() {}

    public static Atlas read(InputFile file) {
        Atlas atlas = NiftiFile.read(
                file, (header, in) -> new Atlas(header.size(), areas(file.path(), header, in), header.toWorld()));
        if (!atlas.liesInTheHead()) {
            throw InputException.inFile(
                    file.path(),
                    "it has no labels, or they do not lie inside a head in MNI space",
                    "Name an atlas in MNI space");
        }
        return atlas;
    }

    private static byte[] areas(String path, NiftiHeader header, InputStream in) throws IOException {
        byte[] areas = new byte[header.voxels()];
        int width = header.type().bytes();
        ByteBuffer buffer = ByteBuffer.allocate(VOXELS_PER_READ * width).order(header.order());
        for (int first = 0; first < areas.length; first += VOXELS_PER_READ) {
            int count = Math.min(VOXELS_PER_READ, areas.length - first);
            if (in.readNBytes(buffer.array(), 0, count * width) < count * width) {
                throw new EOFException();
            }
            for (int i = 0; i < count; i++) {
                areas[first + i] =
                        area(path, header.slope() * header.type().read(buffer, i * width) + header.intercept());
            }
        }
        return areas;
    }

    private static byte area(String path, double value) {
        double whole = Math.rint(value);
        if (whole < 0 || whole > LAST_AREA || Math.abs(value - whole) > ROUNDING) {
            throw InputException.inFile(
                    path,
                    "a voxel holds " + Text.number(value) + ", which is no Brodmann area",
                    "Name an atlas of whole numbers from 1 to " + LAST_AREA + ", with 0 elsewhere");
        }
        return Double.isNaN(whole) ? 0 : (byte) whole;
    }
}
