package dev.rolandic.cohort;

import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import dev.rolandic.InputException;
import dev.rolandic.format.Limits;
import dev.rolandic.format.ReaderOptions;
import dev.rolandic.format.Voltage;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The sections text and xdf, which state what those formats leave open. */
public final class ReaderSettings {
    /** Where the values come from. */
    private interface Source {
        <T> Optional<T> get(String key, Values.Reader<Optional<T>> reader);
    }

    private ReaderSettings() {}

    static ReaderOptions read(Settings settings) {
        return read(settings::get);
    }

    /** From assignments on a command line that has no study file. */
    public static ReaderOptions read(Map<String, String> assignments) {
        Map<String, String> left = new TreeMap<>(assignments);
        ReaderOptions options = read(new Source() {
            @Override
            public <T> Optional<T> get(String key, Values.Reader<Optional<T>> reader) {
                try {
                    return Optional.ofNullable(left.remove(key))
                            .flatMap(text -> reader.read(ConfigValueFactory.fromAnyRef(text)));
                } catch (InputException e) {
                    throw new InputException("--set " + key + ": " + e.getMessage() + ".", e);
                }
            }
        });
        if (!left.isEmpty()) {
            throw new InputException(
                    "--set " + String.join(", ", left.keySet())
                            + ": no reader has this setting. Set text.rate, text.unit, text.marker-column, xdf.stream or xdf.unit.");
        }
        return options;
    }

    private static ReaderOptions read(Source source) {
        return new ReaderOptions(
                stated(source, "text.rate", Values.quantity(Unit.HERTZ, 0.01, Limits.RATE_HZ)),
                stated(source, "text.unit", ReaderSettings::microvolts),
                stated(
                        source,
                        "text.marker-column",
                        Values.or(
                                PathSetting.OFF, "", value -> Values.text(value).strip())),
                stated(source, "xdf.stream", value -> Values.text(value).strip()),
                stated(source, "xdf.unit", ReaderSettings::microvolts));
    }

    private static <T> @Nullable T stated(Source source, String key, Values.Reader<T> reader) {
        return source.<T>get(
                        key,
                        value ->
                                Values.is(value, PathSetting.AUTO) ? Optional.empty() : Optional.of(reader.read(value)))
                .orElse(null);
    }

    private static double microvolts(ConfigValue value) {
        String text = Values.text(value);
        if (text.matches(".*\\d.*")) {
            return Values.quantity(Unit.MICROVOLTS, 1e-9, 1e9).read(value);
        }
        return Voltage.microvoltsPer(text)
                .orElseThrow(() -> new InputException(
                        "\"" + text + "\" is not a voltage. Write uV, mV, V, or one step such as 0.02235 uV"));
    }
}
