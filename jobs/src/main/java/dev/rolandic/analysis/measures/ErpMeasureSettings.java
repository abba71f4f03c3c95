package dev.rolandic.analysis.measures;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.cohort.Study;
import dev.rolandic.erp.ErpWindow;
import dev.rolandic.settings.Fields;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The section erp-measures. */
record ErpMeasureSettings(
        OptionalSetting<Range> baselineSeconds, Map<String, ErpWindow> windows, Map<String, Difference> differences)
        implements Serializable {
    static final String SECTION = "erp-measures";
    static final String BASELINE = SECTION + ".baseline";
    static final String WINDOWS = SECTION + ".windows";
    static final String DIFFERENCES = SECTION + ".differences";

    private static final Values.Reader<Range> TIMES = Values.range(Unit.SECONDS, -600, 600);

    /** The first condition less the second. */
    record Difference(String first, String second) implements Serializable {}

    static ErpMeasureSettings of(Study study) {
        return study.section(
                ErpMeasureSettings.class,
                settings -> new ErpMeasureSettings(
                        settings.get(BASELINE, Values.unless("off", "", TIMES)),
                        settings.each(WINDOWS, ErpMeasureSettings::window),
                        settings.each(DIFFERENCES, ErpMeasureSettings::difference)));
    }

    private static ErpWindow window(ConfigValue value) {
        if (!(value instanceof ConfigObject)) {
            return new ErpWindow(TIMES.read(value), ErpWindow.Polarity.UNSTATED);
        }
        Fields fields = Fields.of(value, "window", "polarity");
        return new ErpWindow(
                fields.get("window", TIMES),
                fields.has("polarity")
                        ? ErpWindow.Polarity.valueOf(
                                fields.get("polarity", Values.oneOf(List.of("positive", "negative")))
                                        .toUpperCase(Locale.ROOT))
                        : ErpWindow.Polarity.UNSTATED);
    }

    private static Difference difference(ConfigValue value) {
        List<String> conditions = Values.texts(value);
        if (conditions.size() != 2 || conditions.get(0).equals(conditions.get(1))) {
            throw new InputException(
                    "two different conditions are needed. Write them as [target, standard] for target less standard");
        }
        return new Difference(conditions.get(0), conditions.get(1));
    }
}
