package dev.rolandic.report;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.Text;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.lake.Row;
import dev.rolandic.spectral.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The data of each kind of panel that report.js draws. */
public final class Panels {
    /** A plot of more dipoles than this is a blot, so larger clusters are thinned evenly. */
    private static final int MAX_DIPOLES = 400;

    private Panels() {}

    public static Page.Figure figure(String title, String caption, List<ObjectNode> panels) {
        return new Page.Figure(
                title,
                caption,
                JsonNodeFactory.instance.arrayNode().addAll(panels).toString());
    }

    public static ObjectNode panel(String kind, String title) {
        return JsonNodeFactory.instance.objectNode().put("kind", kind).put("title", title);
    }

    /** Four decimals, or four digits of a smaller number, are finer than any screen. */
    public static void addAll(ArrayNode array, double... values) {
        Arrays.stream(values)
                .forEach(value -> array.add(Double.isFinite(value) ? Double.valueOf(rounded(value)) : null));
    }

    private static double rounded(double value) {
        double scale = Math.abs(value) >= 0.1 || Math.abs(value) < 1e-12
                ? 1e4
                : Math.pow(10, 3 - Math.floor(Math.log10(Math.abs(value))));
        return Math.rint(value * scale) / scale;
    }

    /** The end of a colour scale that holds these values, to two digits. */
    public static double limit(DoubleStream values) {
        return Double.parseDouble(Text.number(
                Math.max(
                        1e-6,
                        values.filter(Double::isFinite).map(Math::abs).max().orElse(0)),
                2));
    }

    /** Dipoles in a colour per group, in three views of the brain, with one or their mean marked. */
    public static ObjectNode dipoles(List<List<Vector3D>> groups, Vector3D marked, Vector3D direction) {
        ObjectNode panel = panel("dipoles", "");
        ArrayNode all = panel.putArray("members");
        int every = 1 + (groups.stream().mapToInt(List::size).sum() - 1) / MAX_DIPOLES;
        for (List<Vector3D> members : groups) {
            ArrayNode points = all.addArray();
            IntStream.range(0, members.size())
                    .filter(i -> i % every == 0)
                    .forEach(i -> addAll(points.addArray(), members.get(i).toArray()));
        }
        addAll(panel.putArray("marked"), marked.toArray());
        addAll(panel.putArray("direction"), direction.toArray());
        return panel.put("every", every);
    }

    /** The spectrum in a row's frequencies_hz and power_db, with its 1/f background dashed. */
    public static ObjectNode spectrum(Row row) {
        Spectrum spectrum = new Spectrum(row.doubles(FREQUENCIES_HZ), row.doubles(POWER_DB));
        return dashed(
                lines(
                        "Spectrum",
                        "Frequency (Hz)",
                        "Power (dB re 1 µV²/Hz)",
                        spectrum.frequenciesHz(),
                        Map.of("", spectrum.decibels())),
                "1/f background",
                spectrum.background());
    }

    /** A map with the times of one frequency together. It still needs a quantity, a unit and a limit. */
    public static ObjectNode timeFrequency(
            String title, double[] frequenciesHz, double startSeconds, double stepSeconds, double[] values) {
        int times = values.length / frequenciesHz.length;
        ObjectNode panel = panel("heat", title)
                .put("xLabel", "Time from event (s)")
                .put("yLabel", "Frequency (Hz)")
                .put("xStart", startSeconds)
                .put("xStep", stepSeconds);
        addAll(panel.putArray("y"), frequenciesHz);
        ArrayNode lines = panel.putArray("values");
        IntStream.range(0, frequenciesHz.length)
                .forEach(f -> addAll(lines.addArray(), Arrays.copyOfRange(values, f * times, (f + 1) * times)));
        panel.putArray("outlined");
        return panel;
    }

    /** Curves by name; those that have one get a legend. */
    public static ObjectNode lines(
            String title, String xLabel, String yLabel, double[] x, Map<String, double[]> curves) {
        ObjectNode panel = panel("lines", title).put("xLabel", xLabel).put("yLabel", yLabel);
        addAll(panel.putArray("x"), x);
        panel.putArray("lines");
        curves.forEach((name, y) -> line(panel, name, y));
        return panel;
    }

    /** Adds a curve to a panel of lines, and returns it. */
    public static ObjectNode line(ObjectNode lines, String name, double[] y) {
        ObjectNode line = lines.withArray("lines").addObject().put("name", name);
        addAll(line.putArray("y"), y);
        return line;
    }

    /** Adds upright lines at these x, which are dotted unless they are given a colour. */
    public static ObjectNode marks(ObjectNode lines, double... at) {
        ObjectNode marks = lines.withArray("marks").addObject();
        addAll(marks.putArray("at"), at);
        return marks;
    }

    /** Adds a row's samples times a gain, inside a band of 1.96 times its standard_error. */
    public static ObjectNode withInterval(ObjectNode lines, String name, Row row, double gain) {
        ObjectNode line = line(lines, name, Matrices.scaled(row.doubles(SAMPLES), gain));
        if (row.has(STANDARD_ERROR)) {
            addAll(line.putArray("margin"), Matrices.scaled(row.doubles(STANDARD_ERROR), 1.96 * Math.abs(gain)));
        }
        return line;
    }

    /** Adds a dashed curve, which has its label in the figure's CSV but not in the legend. */
    public static ObjectNode dashed(ObjectNode lines, String label, double[] y) {
        line(lines, "", y).put("dashed", true).put("label", label);
        return lines;
    }

    /** Adds a thin line at zero, which is no part of the figure's numbers. */
    public static void zeroLine(ObjectNode lines) {
        line(lines, "", new double[lines.withArray("x").size()])
                .put("thin", true)
                .put("guide", true);
    }
}
