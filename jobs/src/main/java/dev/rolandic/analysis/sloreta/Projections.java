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

/** Rows of sloreta as three maximum-intensity projections on one scale. */
record Projections(double stepMm, double limitDb) {
    private static final Vector3D CENTRE = new Vector3D(0, -18, 10);
    private static final double REACH_MM = 100;

    ObjectNode panel(List<Row> voxels, Row peak) {
        ObjectNode panel = Panels.panel("projections", "")
                .put("step", stepMm)
                .put("limit", limitDb)
                .put("unit", "dB");
        panel.putArray("views")
                .add(view(voxels, peak, 0, 1).put("title", "From above"))
                .add(view(voxels, peak, 1, 2).put("title", "From the right"))
                .add(view(voxels, peak, 0, 2).put("title", "From behind"));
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

        for (Row voxel : voxels) {
            double[] mm = Positions.of(voxel).toArray();
            int column = (int) Math.round((mm[across] - first[across]) / stepMm);
            int row = (int) Math.round((mm[up] - first[up]) / stepMm);
            if (Math.min(column, row) >= 0 && Math.max(column, row) < side) {
                values[row][column] = Math.max(values[row][column], voxel.number(DB));
            }
        }
        ObjectNode view =
                JsonNodeFactory.instance.objectNode().put("axes", "" + "xyz".charAt(across) + "xyz".charAt(up));
        double[] peakMm = Positions.of(peak).toArray();
        Panels.addAll(view.putArray("first"), first[across], first[up]);
        Panels.addAll(view.putArray("peak"), peakMm[across], peakMm[up]);
        for (int row = 0; row < side; row++) {
            Panels.addAll(view.withArray("values").addArray(), values[row]);
        }
        return view;
    }
}
