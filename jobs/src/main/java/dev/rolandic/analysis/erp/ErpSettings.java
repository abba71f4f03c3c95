package dev.rolandic.analysis.erp;

import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.cohort.Study;
import dev.rolandic.erp.Averaging;
import dev.rolandic.erp.PeakWindow;
import dev.rolandic.head.StandardSites;
import dev.rolandic.settings.Fields;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Averages and their peaks.
 *
 * @param mapSeconds like shownChannels, only for the report
 */
public record ErpSettings(
        Averaging averaging, Map<String, PeakWindow> peaks, List<Double> mapSeconds, List<String> shownChannels) {
    static final Values.Reader<Range> TIMES = Values.range(Unit.SECONDS, -600, 600);

    public static ErpSettings of(Study study) {
        return study.section(ErpSettings.class, ErpSettings::read);
    }

    static ErpSettings read(Settings settings) {
        return new ErpSettings(
                new Averaging(
                        settings.get(
                                        "erp.baseline",
                                        Values.or(
                                                "off",
                                                Optional.<Range>empty(),
                                                value -> Optional.of(TIMES.read(value))))
                                .orElse(null),
                        settings.get("erp.low-pass", Values.or("off", 0.0, Values.quantity(Unit.HERTZ, 1, 1e5))),
                        Integer.parseInt(settings.get("erp.slope", Values.oneOf(List.of("12", "24", "48")))),
                        settings.get("erp.reference", Values.oneOf(List.of("average", "recorded")))
                                .equals("average"),
                        settings.get("erp.reference-site", Values.or("off", "", ErpSettings::site)),
                        settings.get("erp.csd", Values.constant(Averaging.Density.class))),
                settings.each("erp.peaks", value -> window(Fields.of(value, "polarity", "window"))),
                settings.get("erp.maps", Values.several(Values.quantity(Unit.SECONDS, -600, 600))),
                settings.get("erp.channels", Values.several(Values::text)));
    }

    static PeakWindow window(Fields fields) {
        return new PeakWindow(
                fields.get("polarity", Values.oneOf(List.of("negative", "positive")))
                                .equals("negative")
                        ? -1
                        : 1,
                fields.get("window", TIMES));
    }

    static String site(ConfigValue value) {
        return StandardSites.find(Values.text(value))
                .orElseThrow(() -> new InputException(
                        Values.text(value) + " is no site of the 10-05 system. Write one such as Cz"))
                .name();
    }
}
