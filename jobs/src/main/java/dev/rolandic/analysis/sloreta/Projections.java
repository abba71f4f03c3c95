package dev.rolandic.analysis.sloreta;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.lake.Positions;
import dev.rolandic.lake.Row;
import dev.rolandic.report.Panels;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Rows of sloreta on one scale, as three slices through the peak or else as maximum-intensity projections. */
record Projections(double stepMm, double limitDb, boolean sliced) {
    private static final Vector3D CENTRE = new Vector3D(0, -18, 10);
    private static final double REACH_MM = 100;

    ObjectNode panel(List<Row> voxels, Row peak) {
        ObjectNode panel = Panels.panel("projections", "")
                .put("step", stepMm)
                .put("limit", limitDb)
                .put("sliced", sliced)
                .put("quantity", "Power")
                .put("unit", "dB from the map's mean");
        Panels.addAll(panel.putArray("peak"), Positions.of(peak).toArray());
        ObjectNode views = panel.putObject("views");
        views.set("axial", view(voxels, peak, 0, 1));
        views.set("sagittal", view(voxels, peak, 1, 2));
        views.set("coronal", view(voxels, peak, 0, 2));
        return panel;
    }

    private ObjectNode view(List<Row> voxels, Row peak, int across, int up) {
        int half = (int) Math.ceil(REACH_MM / stepMm);
        int side = 2 * half + 1;
        double[] first = Arrays.stream(CENTRE.toArray())
                .map(mm -> (Math.rint(mm / stepMm) - half) * stepMm)
                .toArray();
        double[][] values = new double[side][side];

        Arrays.stream(values).forEach(line -> Arrays.fill(line, Double.NEGATIVE_INFINITY));

        int depth = 3 - across - up;
        double sliceMm = Positions.of(peak).toArray()[depth];
        for (Row voxel : voxels) {
            double[] mm = Positions.of(voxel).toArray();
            int column = (int) Math.round((mm[across] - first[across]) / stepMm);
            int row = (int) Math.round((mm[up] - first[up]) / stepMm);
            boolean seen = !sliced || Math.abs(mm[depth] - sliceMm) < stepMm / 2;
            if (seen && Math.min(column, row) >= 0 && Math.max(column, row) < side) {
                values[row][column] = Math.max(values[row][column], voxel.number(DB));
            }
        }
        ObjectNode view = JsonNodeFactory.instance.objectNode();
        Panels.addAll(view.putArray("first"), first[across], first[up]);

        for (int row = 0; row < side; row++) {
            Panels.addAll(view.withArray("values").addArray(), values[row]);
        }
        return view;
    }
}
