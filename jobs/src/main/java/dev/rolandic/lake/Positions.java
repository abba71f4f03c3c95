package dev.rolandic.lake;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.head.Talairach;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The three columns in which tables hold an MNI position. */
public final class Positions {
    private Positions() {}

    public static Vector3D of(Row row) {
        return new Vector3D(row.number(X_MM), row.number(Y_MM), row.number(Z_MM));
    }

    /** Fills a row's Talairach columns from its MNI ones. */
    public static Row withTalairach(Row row) {
        Vector3D place = Talairach.fromMni(of(row));
        return row.with(TALAIRACH_X_MM, place.getX())
                .with(TALAIRACH_Y_MM, place.getY())
                .with(TALAIRACH_Z_MM, place.getZ());
    }

    public static Row put(Row row, Vector3D mniMm) {
        return row.with(X_MM, mniMm.getX()).with(Y_MM, mniMm.getY()).with(Z_MM, mniMm.getZ());
    }
}
