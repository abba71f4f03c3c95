package dev.rolandic.pipeline;

import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.SideFile;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Settings as text that is equal exactly when they are, which toString does not promise. */
final class Canonical {
    private Canonical() {}

    static String text(@Nullable Object value) {
        if (value instanceof String string) {
            return string.length() + ":" + string;
        }
        if (value instanceof Double number) {
            return Double.toHexString(number);
        }
        if (value == null || value instanceof Number || value instanceof Boolean || value instanceof Enum) {
            return String.valueOf(value);
        }
        if (value instanceof OptionalSetting<?> setting) {
            return text(
                    setting instanceof OptionalSetting.Unset<?> unset
                            ? unset.key()
                            : setting.given().orElseThrow());
        }
        if (value instanceof SideFile file) {
            return file.hash();
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Canonical::text).collect(Collectors.joining(",", "[", "]"));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(e -> text(e.getKey()) + "=" + text(e.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (value instanceof Record record) {
            return Arrays.stream(record.getClass().getRecordComponents())
                    .filter(part -> !part.isAnnotationPresent(NotInFingerprint.class))
                    .map(part -> text(read(record, part)))
                    .collect(Collectors.joining(",", "(", ")"));
        }
        throw new IllegalArgumentException("A setting cannot be a " + value.getClass());
    }

    private static @Nullable Object read(Record record, RecordComponent part) {
        try {
            part.getAccessor().setAccessible(true);
            return part.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(part.toString(), e);
        }
    }
}
