package dev.rolandic.format.nirs;

import dev.rolandic.Text;
import dev.rolandic.format.Limits;
import dev.rolandic.recording.Optics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The measurement list of a SNIRF data block: one group per channel, or one group of arrays. */
final class SnirfMeasurements {
    private static final int CONTINUOUS_WAVE = 1;
    private static final int PROCESSED = 99999;

    private SnirfMeasurements() {}

    static List<Measurement> of(SnirfGroup block) {
        List<SnirfGroup.Indexed> lists = block.indexed("measurementList");
        if (lists.isEmpty()) {
            if (!block.node().names().contains("measurementLists")) {
                throw block.invalid("it has no measurement list");
            }
            return read(block.group("measurementLists"));
        }
        Limits.require(block.path(), "channels", lists.size(), Limits.CHANNELS);
        List<Measurement> measurements = new ArrayList<>();
        for (SnirfGroup.Indexed list : lists) {
            List<Measurement> one = read(block.group(list.name()));
            if (one.size() != 1 || list.index() != lists.get(0).index() + measurements.size()) {
                throw block.invalid(list.name() + " does not describe the next single channel");
            }
            measurements.addAll(one);
        }
        return measurements;
    }

    private static List<Measurement> read(SnirfGroup list) {
        int count = Limits.require(
                list.path(), "channels", Math.max(1, list.values("sourceIndex").length), Limits.CHANNELS);
        double[] sources = numbers(list, "sourceIndex", count);
        double[] detectors = numbers(list, "detectorIndex", count);
        double[] types = numbers(list, "dataType", count);
        // A concentration has no wavelength, and only some types have parameters.
        double[] wavelengths = list.values("wavelengthIndex");
        List<String> labels = texts(list, "dataTypeLabel", count);
        List<String> units = texts(list, "dataUnit", count);
        List<Measurement> measurements = new ArrayList<>();
        double[] parameters = new double[0];
        for (int c = 0; c < count; c++) {
            Optics.Quantity quantity = quantity(types[c], labels.get(c));
            String note = "";
            if (quantity == Optics.Quantity.OTHER) {
                parameters = parameters.length == 0 ? list.values("dataTypeIndex") : parameters;
                int each = parameters.length / count;
                note = (types[c] == PROCESSED && !labels.get(c).isEmpty()
                                ? labels.get(c)
                                : "type " + Text.number(types[c]))
                        + Arrays.stream(parameters, c * each, c * each + Math.min(each, 2))
                                .mapToObj(index -> " #" + Text.number(index))
                                .collect(Collectors.joining());
            }
            double wavelength = wavelengths.length == count ? wavelengths[c] : Double.NaN;
            measurements.add(new Measurement(sources[c], detectors[c], wavelength, quantity, note, units.get(c)));
        }
        return measurements;
    }

    /** A label that names a processed quantity counts even if a writer left the raw type in place. */
    private static Optics.Quantity quantity(double type, String label) {
        if (type != CONTINUOUS_WAVE && type != PROCESSED) {
            return Optics.Quantity.OTHER;
        }
        return switch (label.toLowerCase(Locale.ROOT)) {
            case "dod" -> Optics.Quantity.OPTICAL_DENSITY;
            case "hbo" -> Optics.Quantity.HBO;
            case "hbr" -> Optics.Quantity.HBR;
            case "hbt" -> Optics.Quantity.HBT;
            default -> type == CONTINUOUS_WAVE ? Optics.Quantity.INTENSITY : Optics.Quantity.OTHER;
        };
    }

    private static double[] numbers(SnirfGroup list, String name, int count) {
        double[] values = list.values(name);
        if (values.length != count) {
            throw list.invalid("its measurement list does not have one " + name + " per channel");
        }
        return values;
    }

    private static List<String> texts(SnirfGroup list, String name, int count) {
        List<String> texts = count == 1 ? List.of(list.text(name)) : list.texts(name);
        if (texts.size() > 1 && texts.size() != count) {
            throw list.invalid("its measurement list does not have one " + name + " per channel");
        }
        return texts.size() == count ? texts : Collections.nCopies(count, texts.isEmpty() ? "" : texts.get(0));
    }
}
