package dev.rolandic.analysis.figures;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.erp.Electrodes;
import dev.rolandic.report.Panels;
import dev.rolandic.report.ScalpMaps;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** A small panel of every kind, with the CSV that its planted numbers must give after the panel's number and title. */
record EveryPanel(ObjectNode panel, List<String> csv) {
    EveryPanel(ObjectNode panel, String... csv) {
        this(panel, List.of(csv));
    }

    static final String HOSTILE = "=1+1, <img src=x> \"q\"";
    static final String INERT = "\"'=1+1, <img src=x> \"\"q\"\"\"";

    /** From JSON with single quotes, in which @ stands for the hostile name. */
    private static ObjectNode panel(String kind, String fields) {
        try {
            return Panels.panel(kind, "").setAll((ObjectNode) JsonMapper.builder()
                    .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
                    .build()
                    .readTree("{" + fields.replace("@", "'" + HOSTILE + "'") + "}"));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ObjectNode dipoles() {
        return Panels.dipoles(List.of(List.of(new Vector3D(30, 10, -5))), Templates.PLANTED, Vector3D.PLUS_K);
    }

    static ObjectNode hemisphere() {
        return panel("hemisphere", "left: true, electrodes: [[-42, -24, 48, 2]], sessions: ['P1'], names: [@]");
    }

    static ObjectNode lines() {
        ObjectNode lines = Panels.lines("", "Time (s)", "Change (µM)", new double[] {0, 0.5}, Map.of());
        Panels.addAll(
                Panels.line(lines, HOSTILE, new double[] {-0.00002, Double.NaN}).putArray("margin"), 0.00001, 1);
        Panels.zeroLine(lines);
        Panels.marks(lines, 0.25).put("label", "Onset");
        return lines;
    }

    static List<EveryPanel> all() {
        ScalpMaps maps = new ScalpMaps(new Electrodes(
                List.of("Cz", HOSTILE, "T7", "Fpz"),
                List.of(Vector3D.PLUS_K, Vector3D.PLUS_I, Vector3D.MINUS_I, Vector3D.PLUS_J)));
        String view = "{first: [-40, -20], values: [[null, 3]]}";
        return List.of(
                // The map's edge is 94° from the vertex, so the equator lies at 90/94 of its radius.
                new EveryPanel(
                        maps.panel(new double[] {11, 12.5, 9, 10}, 10, 2.5, "dB")
                                .put("quantity", "Power")
                                .put("title", ""),
                        "Electrode,Rightwards (map radii),Forwards (map radii),Power (dB)",
                        "Cz,0,0,11",
                        "@,0.9574,0,12.5",
                        "T7,-0.9574,0,9",
                        "Fpz,0,0.9574,10"),
                new EveryPanel(
                        lines(),
                        "Curve,Time (s),Change (µM),Lower edge of band: Change (µM),Upper edge of band: Change (µM)",
                        "@,0,-0.00002,-0.00003,-0.00001",
                        "@,0.5,,,",
                        "Onset,0.25,,,"),
                new EveryPanel(
                        Panels.timeFrequency("", new double[] {8, 10}, -0.1, 0.3, new double[] {1, 2, 3, -4})
                                .setAll(panel(
                                        "heat",
                                        "quantity: 'Power change', unit: 'dB', limit: 4, outlined: ['00', '01']")),
                        "Time from event (s),Frequency (Hz),Power change (dB),Significant",
                        "-0.1,8,1,no",
                        "0.2,8,2,no",
                        "-0.1,10,3,no",
                        "0.2,10,-4,yes"),
                new EveryPanel(
                        dipoles(),
                        "Point,MNI x (mm),MNI y (mm),MNI z (mm),Orientation x (unit vector),Orientation y (unit vector),Orientation z (unit vector)",
                        "diamond,-42,-24,48,0,0,1",
                        "dot,30,10,-5,,,"),
                new EveryPanel(
                        hemisphere(),
                        "Session,Electrode,MNI x (mm),MNI y (mm),MNI z (mm),Cluster",
                        "P1,@,-42,-24,48,2"),
                new EveryPanel(
                        panel(
                                "projections",
                                "step: 5, limit: 3, quantity: 'Power', unit: 'dB', sliced: true, peak: [1, 2, 4], views: {axial: %1$s, sagittal: %1$s, coronal: %1$s}"
                                        .formatted(view)),
                        "View,MNI x (mm),MNI y (mm),MNI z (mm),Power (dB)",
                        "axial slice,-35,-20,4,3",
                        "sagittal slice,1,-35,-20,3",
                        "coronal slice,-35,2,-20,3"),
                new EveryPanel(
                        panel(
                                "head",
                                "limit: 2, unit: 'µV', from: -100, to: 300, names: [@], channels: [{name: 'Cz', at: [0, 0], waves: [[1, 2, -1]]}]"),
                        "Electrode,Condition,Time from event (ms),Amplitude (µV)",
                        "Cz,@,-100,1",
                        "Cz,@,100,2",
                        "Cz,@,300,-1"),
                new EveryPanel(
                        panel("tree", "cut: 1, merges: [[1, 2, 1.5, 3, 4]]"),
                        "Kept branch,Joining branch,Distance (a.u.),Cluster of kept branch,Cluster of joining branch",
                        "1,2,1.5,3,4"),
                new EveryPanel(
                        panel("sites", "xLabel: 'x (mm)', yLabel: 'y (mm)', names: [@], points: [[3, 4, 0.25]]"),
                        "Channel,x (mm),y (mm),Importance (share)",
                        "@,3,4,0.25"),
                new EveryPanel(
                        panel(
                                "matrix",
                                "quantity: 'wpli', unit: '', limit: 1, names: ['C3', @], values: [[null, 0.5], [0.25, null]]"),
                        "Row's signal,Column's signal,wpli (no unit)",
                        "C3,@,0.5",
                        "@,C3,0.25"),
                new EveryPanel(
                        panel(
                                "points",
                                "yLabel: 'Power (dB)', groups: [{name: @, subjects: ['S1', '-S2'], y: [1, -2]}]"),
                        "Group,Subject,Power (dB)",
                        "@,S1,1",
                        "@,'-S2,-2"),
                new EveryPanel(
                        panel(
                                "scatter",
                                "xLabel: 'Group', yLabel: 'Power (dB)', groups: [{name: @, subjects: ['S1', 'S2'], x: [30, 40], y: [1, 2]}]"),
                        "Group,Subject,Group [5],Power (dB)",
                        "@,S1,30,1",
                        "@,S2,40,2"),
                new EveryPanel(
                        panel("estimate", "yLabel: 'Estimate (dB)', values: [2, 1, 4]"),
                        "Estimate (dB),Lower end of interval: Estimate (dB),Upper end of interval: Estimate (dB)",
                        "2,1,4"),
                new EveryPanel(
                        panel(
                                "strip",
                                "xLabel: '%', strata: [{name: 'A', count: 1, median: 7, labels: @, links: 'index.html', excluded: '1', outliers: '0', values: [7]}]"),
                        "Session,Site and group,Included,Outlier,\" (%)\"",
                        "@,A,false,false,7"),
                new EveryPanel(
                        panel("traces", "start: 1, step: 0.5, spacing: 10, channels: [{name: 'Fz', values: [3, -4]}]"),
                        "Time from event (s),Fz (µV)",
                        "1,3",
                        "1.5,-4"),
                new EveryPanel(
                        panel("cleaningSpectra", "curves: [{name: 'Before', x: [1, 2], y: [9, 6]}]"),
                        "Stage,Frequency (Hz),Power (dB re 1 µV²/Hz)",
                        "Before,1,9",
                        "Before,2,6"),
                new EveryPanel(
                        panel("timeline", "files: [{name: @, end: 9, segments: [[2, 3]], dropped: [4]}]"),
                        "File,What,Onset (s),Duration (s)",
                        "@,bad segment,2,3",
                        "@,dropped epoch,4,"),
                new EveryPanel(
                        panel(
                                "probe",
                                "quantity: 'GLM weight', unit: 'µM', limit: 1, pairs: [{name: 'S1_D1', source: [0, 0], detector: [30, 0], value: -0.5, marked: true}, {name: 'S1_D2', source: [0, 0], detector: [0, 9]}]"),
                        "Pair,GLM weight (µM),Outlined",
                        "S1_D1,-0.5,yes",
                        "S1_D2,,"),
                new EveryPanel(
                        panel(
                                "probeWaves",
                                "from: -2, to: 10, limit: 1, pairs: [{name: 'S1_D1', source: [0, 0], detector: [30, 0], waves: [{colour: 1, y: [0, 0.75]}]}]"),
                        "Pair,Chromophore,Time from onset (s),Change (µM)",
                        "S1_D1,HbO,-2,0",
                        "S1_D1,HbO,10,0.75"));
    }

    String kind() {
        return panel.path("kind").asText();
    }
}
