package dev.rolandic.analysis.signals;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.analysis.cleaning.CleaningAnalysis;
import dev.rolandic.analysis.components.MuSettings;
import dev.rolandic.analysis.components.Selection;
import dev.rolandic.analysis.dipoles.SourceSettings;
import dev.rolandic.cohort.ReferentialLabels;
import dev.rolandic.cohort.Study;
import dev.rolandic.lake.Session;
import dev.rolandic.settings.Fields;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Reads the entries of the signals section. */
final class SignalEntries {
    static final String CHANNELS = "channels";

    private static final double REGULARISATION = 0.05;

    private SignalEntries() {}

    /** A named signal, whose first known key says what kind it is. */
    static SignalRule named(Study study, String name, ConfigValue value) {
        if (name.isBlank() || !(value instanceof ConfigObject entry)) {
            throw new InputException(
                    "this is neither the key channels nor a named signal. Write channels = [Fz, Cz] for"
                            + " each channel alone, or a name with braces, such as frontal { channels = [Fz, Cz] }, for their mean");
        }
        if (name.contains(Signals.BETWEEN)) {
            throw new InputException("in the results " + Signals.BETWEEN
                    + " stands between the two signals of a pair. Choose another name");
        }
        if (entry.containsKey("components")) {
            return Fields.of(value, "components").get("components", rule -> components(study, name, rule));
        } else if (entry.containsKey("cluster")) {
            return new ClusterRule(name, Fields.of(value, "cluster").get("cluster", Values.whole(1, 10_000)));
        } else if (entry.containsKey("source") || entry.containsKey("area")) {
            return region(study, name, entry);
        }
        Fields fields = Fields.of(value, CHANNELS, "average", "components", "cluster", "source", "area");
        return new ChannelMean(
                name,
                fields.get(CHANNELS, SignalEntries::channels),
                fields.get("average", Values.oneOf(List.of("voltage", "power")), "voltage")
                        .equals("power"));
    }

    private static SignalRule components(Study study, String name, ConfigValue rule) {
        if (rule instanceof ConfigObject) {
            return PlacedComponents.read(name, rule);
        }
        Map<String, SignalRule> shipped = new LinkedHashMap<>();
        Selection mu = new Selection(MuSettings.of(study).criteria(), List.of(), new OptionalSetting.Unset<>(0));
        Selection.SIDES.forEach(side ->
                shipped.put(side + "-mu", new MuComponents(name, side, mu, new Session("", Session.ONLY))));
        PlacedComponents.SHIPPED.forEach(own -> shipped.put(own.name(), own.named(name)));
        return requireNonNull(
                shipped.get(Values.oneOf(List.copyOf(shipped.keySet())).read(rule)));
    }

    private static SignalRule region(Study study, String name, ConfigObject entry) {
        boolean point = entry.containsKey("source");
        Fields fields =
                Fields.of(entry, point ? "source" : "area", point ? "within" : "side", "band", "regularisation");
        return new SourceRegion(
                name,
                point
                        ? new Region.Around(
                                fields.get("source", SignalEntries::position),
                                fields.get("within", Values.quantity(Unit.MILLIMETRES, 0, 50), 0.0))
                        : new Region.Area(
                                fields.get("area", Values.whole(1, 127)),
                                fields.get("side", Values.oneOf(Selection.SIDES))
                                        .equals("left")),
                fields.get(
                        "band",
                        Values.unless("auto", 0, Values.range(Unit.HERTZ, 0.5, 2000)),
                        new OptionalSetting.Unset<>(0)),
                fields.get("regularisation", Values.quantity(Unit.SHARE, 1e-4, 1), REGULARISATION),
                SourceSettings.of(study),
                CleaningAnalysis.removesComponents(study));
    }

    static List<Double> position(ConfigValue value) {
        if (!(value instanceof ConfigList list) || list.size() != 3) {
            throw new InputException("three MNI coordinates are needed. Write them like [-38 mm, -22 mm, 52 mm]");
        }
        return list.stream()
                .map(Values.quantity(Unit.MILLIMETRES, -150, 150)::read)
                .toList();
    }

    static Vector3D point(List<Double> millimetres) {
        return new Vector3D(millimetres.get(0), millimetres.get(1), millimetres.get(2));
    }

    static List<String> channels(ConfigValue value) {
        List<String> channels =
                Values.several(item -> Values.text(item).strip()).read(value);
        for (int c = 0; c < channels.size(); c++) {
            for (String earlier : channels.subList(0, c)) {
                if (ReferentialLabels.means(earlier, channels.get(c))) {
                    throw new InputException(
                            earlier + " and " + channels.get(c) + " are the same channel. List it once");
                }
            }
        }
        return channels;
    }
}
