package dev.rolandic.settings;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.format.table.TypedTable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Readers of single settings. Each throws an {@link InputException} that says what to write instead. */
public final class Values {
    /** Reads one value. */
    public interface Reader<T> {
        T read(ConfigValue value);
    }

    private Values() {}

    /** As typed, so that 007 stays 007. */
    public static String text(ConfigValue value) {
        if (value instanceof ConfigList || value instanceof ConfigObject || value.valueType() == ConfigValueType.NULL) {
            throw new InputException(
                    "a single value is needed here, not " + value.render(ConfigRenderOptions.concise()));
        }
        return value.atKey("v").getString("v");
    }

    public static boolean is(ConfigValue value, String word) {
        return value.valueType() == ConfigValueType.STRING
                && text(value).strip().equalsIgnoreCase(word);
    }

    /** A single value counts as a list of one. */
    public static List<String> texts(ConfigValue value) {
        return value instanceof ConfigList list
                ? list.stream().map(Values::text).toList()
                : List.of(text(value));
    }

    /** Names of a typed table's columns. */
    public static List<String> columns(ConfigValue value) {
        return texts(value).stream().map(TypedTable::key).distinct().toList();
    }

    public static boolean flag(ConfigValue value) {
        return switch (text(value).toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new InputException("\"" + text(value) + "\" is not a choice here. Write true or false");
        };
    }

    public static Reader<String> oneOf(List<String> choices) {
        return value -> choices.stream()
                .filter(text(value).strip()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "\"" + text(value) + "\" is not a choice here. Write one of: " + Text.list(choices)));
    }

    public static <E extends Enum<E>> Reader<E> constant(Class<E> type) {
        List<String> labels =
                Arrays.stream(type.getEnumConstants()).map(Text::label).toList();
        return value -> type.getEnumConstants()[labels.indexOf(oneOf(labels).read(value))];
    }

    /** At least one, each once. */
    public static <T> Reader<List<T>> several(Reader<T> reader) {
        return value -> {
            List<ConfigValue> items = value instanceof ConfigList list ? list : List.of(value);
            if (items.isEmpty()) {
                throw new InputException("the list is empty. Name at least one");
            }
            return items.stream().map(reader::read).distinct().toList();
        };
    }

    /** From 0 without a high-pass, and to infinity without a low-pass. */
    public static Reader<Range> passband(double lowestHz) {
        Reader<Double> edge = quantity(Unit.HERTZ, lowestHz, 1e5);
        return or(
                "off",
                new Range(0, Double.POSITIVE_INFINITY),
                range(or("off", 0.0, edge), or("off", Double.POSITIVE_INFINITY, edge)));
    }

    public static Reader<Double> quantity(Unit unit, double min, double max) {
        return value -> {
            double quantity = unit.parse(text(value));
            if (quantity < min || quantity > max) {
                throw new InputException(text(value) + " is out of range. Write a value from " + unit.show(min) + " to "
                        + unit.show(max));
            }
            return quantity;
        };
    }

    public static Reader<Integer> whole(int min, int max) {
        return value -> {
            double number = quantity(Unit.NONE, min, max).read(value);
            if (number != Math.rint(number)) {
                throw new InputException(text(value) + " has a fraction. Write a whole number");
            }
            return (int) number;
        };
    }

    public static Reader<Range> range(Unit unit, double min, double max) {
        return range(quantity(unit, min, max), quantity(unit, min, max));
    }

    public static Reader<Range> range(Reader<Double> lower, Reader<Double> upper) {
        return value -> {
            Range range = pair(lower, upper).read(value);
            if (range.from() >= range.to()) {
                throw new InputException("the range is empty or backwards. Put the lower value first");
            }
            return range;
        };
    }

    public static Reader<Range> pair(Reader<Double> first, Reader<Double> second) {
        return value -> {
            if (!(value instanceof ConfigList list) || list.size() != 2) {
                throw new InputException(
                        "two values are needed. Write them as [from, to], each with its unit, and with decimal points, not commas");
            }
            return new Range(first.read(list.get(0)), second.read(list.get(1)));
        };
    }

    /** Lets a word such as "off" or "auto" stand for a value. */
    public static <T> Reader<T> or(String word, T meaning, Reader<T> reader) {
        return value -> is(value, word) ? meaning : reader.read(value);
    }

    /** A list that may be empty, sorted so that its order enters no fingerprint. */
    public static <T extends Comparable<T>> Reader<List<T>> anyOf(Reader<T> reader) {
        return value -> texts(value).isEmpty()
                ? List.of()
                : several(reader).read(value).stream().sorted().toList();
    }

    /** Lets a word such as "off" or "auto" stand for no value. The key is as in {@link OptionalSetting.Unset}. */
    public static <T> Reader<OptionalSetting<T>> unless(String word, Serializable key, Reader<T> reader) {
        return value ->
                is(value, word) ? new OptionalSetting.Unset<>(key) : new OptionalSetting.Given<>(reader.read(value));
    }
}
