package dev.rolandic.analysis.fnirs;

import static dev.rolandic.lake.Columns.*;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.Outcome;
import dev.rolandic.report.Panels;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Draws values or waves of source-detector pairs where the pairs lie on the probe. */
public final class ProbeLayout {
    /** A sentence for a figure's caption. */
    public static final String LEGEND = "Squares are sources, circles are detectors, and dashed pairs have no value."
            + " The axes are those of the file's positions, which need not put the left of the head on the left.";

    private final List<Row> pairs;
    private final Function<Vector3D, double[]> flat;

    private ProbeLayout(List<Row> pairs) {
        this.pairs = pairs;
        flat = FlatProbe.projection(pairs.stream()
                .flatMap(pair -> Stream.of(pair.doubles(SOURCE_MM), pair.doubles(DETECTOR_MM)))
                .map(Vector3D::new)
                .distinct()
                .toList());
    }

    /** From a session's rows of fnirs_layout; empty without any. */
    static Optional<ProbeLayout> of(List<Row> pairs) {
        return pairs.isEmpty() ? Optional.empty() : Optional.of(new ProbeLayout(pairs));
    }

    /** That of the first included session with optode positions; empty if there is none, or the study has no GLM. */
    public static Optional<ProbeLayout> of(Findings findings) {
        return findings.with(Outcome.Status.INCLUDED).stream()
                .filter(outcome -> findings.has(Table.FNIRS_LAYOUT))
                .map(outcome -> of(findings.lake().read(Table.FNIRS_LAYOUT, outcome.session())))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /**
     * A panel for {@link Panels#figure}, with a colour scale about zero. Panels share a scale if they are given one "limit".
     *
     * @param values by pair; other names, such as those of regions, are passed over
     * @param marked the pairs to outline
     */
    public ObjectNode panel(Map<String, Double> values, Set<String> marked, String unit, String title) {
        return draw(
                        "probe",
                        title,
                        (name, pair) -> Optional.ofNullable(values.get(name))
                                .filter(Double::isFinite)
                                .ifPresent(value -> pair.put("value", value).put("marked", marked.contains(name))))
                .put("unit", unit)
                .put("limit", Panels.limit(names().mapToDouble(name -> values.getOrDefault(name, 0.0))));
    }

    private Stream<String> names() {
        return pairs.stream().map(pair -> pair.text(PAIR));
    }

    /** Whether a signal is one of its pairs. */
    public boolean has(String signal) {
        return names().anyMatch(signal::equals);
    }

    /** Each pair's HbO and HbR, from the block averages of one condition. */
    ObjectNode waves(List<Row> averages, double[] timesSeconds) {
        return draw("probeWaves", "", (name, pair) -> {
                    ArrayNode waves = pair.putArray("waves");
                    averages.stream()
                            .filter(row -> row.text(SIGNAL).equals(name))
                            .forEach(row -> Panels.addAll(
                                    waves.addObject()
                                            .put("colour", ActivationFigures.colour(row))
                                            .putArray("y"),
                                    row.doubles(SAMPLES)));
                })
                .put("from", timesSeconds[0])
                .put("to", timesSeconds[timesSeconds.length - 1])
                .put(
                        "limit",
                        Panels.limit(averages.stream()
                                .filter(row -> has(row.text(SIGNAL)))
                                .flatMapToDouble(row -> Arrays.stream(row.doubles(SAMPLES)))));
    }

    private ObjectNode draw(String kind, String title, BiConsumer<String, ObjectNode> fill) {
        ObjectNode panel = Panels.panel(kind, title);
        ArrayNode all = panel.putArray("pairs");
        for (Row row : pairs) {
            ObjectNode pair = all.addObject().put("name", row.text(PAIR));
            Panels.addAll(pair.putArray("source"), flat.apply(new Vector3D(row.doubles(SOURCE_MM))));
            Panels.addAll(pair.putArray("detector"), flat.apply(new Vector3D(row.doubles(DETECTOR_MM))));
            fill.accept(row.text(PAIR), pair);
        }
        return panel;
    }
}
