package dev.rolandic.analysis.figures;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.analysis.Analyses;
import dev.rolandic.cohort.Study;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Volumes with one planted voxel, and studies that name them. */
final class Templates {
    static final Vector3D PLANTED = new Vector3D(-42, -24, 48);

    private Templates() {}

    /** 6 mm voxels whose first axis runs from right to left, as FSL stores it. The planted one is dark. */
    static byte[] template() {
        return volume(100, 1);
    }

    static byte[] volume(int everywhere, int planted) {
        ByteBuffer file = ByteBuffer.allocate(352 + 31 * 37 * 31).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(0, 348).putShort(70, (short) 2).putFloat(108, 352).putShort(254, (short) 4);
        file.position(40).asShortBuffer().put(new short[] {3, 31, 37, 31});
        file.position(280).asFloatBuffer().put(new float[] {-6, 0, 0, 90, 0, 6, 0, -126, 0, 0, 6, -72});
        file.put(344, "n+1".getBytes(UTF_8)).position(352);
        while (file.hasRemaining()) {
            file.put((byte) everywhere);
        }
        return file.put(352 + 22 + 31 * (17 + 37 * 20), (byte) planted).array();
    }

    static Study study(Path folder, String more) throws IOException {
        Path file = Files.writeString(
                folder.resolve("study.conf"),
                "input = raw, mu {}\nrecordings.pattern = \"{subject}.edf\"\nconditions { go = T1 }\n" + more);
        Study study = Analyses.readStudy(Location.of(file.toString()), new Study.Overrides(null, null, List.of()));
        study.settings().requireNoProblems();
        return study;
    }
}
