package dev.rolandic.format.mat;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Limits;
import dev.rolandic.format.SampleType;
import dev.rolandic.format.array.FlatNumbers;
import dev.rolandic.format.array.HeldBytes;
import dev.rolandic.format.mat.Mat5Elements.Tag;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The variables of a file that MATLAB saves with -v6 or -v7, which its "MAT-File Format" calls level 5. */
final class Mat5 {
    private static final int CELL = 1;
    private static final int STRUCT = 2;
    private static final int CHARACTER = 4;
    private static final int FIRST_NUMERIC = 6;
    private static final int LAST_NUMERIC = 15;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int MOST_FIELDS = 1 << 16;

    /** A smaller array is kept, which spares inflating all that lies before it once more. */
    private static final int HELD_BYTES = 1 << 14;

    private final String path;
    private final ByteOrder order;
    private final Set<String> names;
    private final List<InflatedSource> toClose;
    private final Allowance allowance;

    private record Description(long flags, long[] shape, long count, String name) {}

    Mat5(String path, ByteOrder order, Set<String> names, List<InflatedSource> toClose) {
        this.path = path;
        this.order = order;
        this.names = names;
        this.toClose = toClose;
        allowance = new Allowance(path, Allowance.MOST_VALUES);
    }

    MatValue variables(ByteSource source) {
        Map<String, List<MatValue>> variables = new HashMap<>();
        Mat5Elements file = new Mat5Elements(path, source, order, MatFile.HEADER_BYTES, source.size());
        while (file.hasNext()) {
            Tag tag = file.next();
            if (tag.type() != Mat5Elements.COMPRESSED) {
                addIfWanted(file, tag, variables);
                continue;
            }
            try (InflatedSource inflated = new InflatedSource(path, source, tag.position(), tag.length())) {
                Mat5Elements content = new Mat5Elements(path, inflated, order, 0, inflated.size());
                Tag variable = content.next();
                if (addIfWanted(content, variable, variables)) {
                    inflated.verify(variable.position() + variable.length());
                    toClose.add(inflated);
                }
            }
        }
        if (!file.isExhausted()) {
            throw Bytes.damaged(path, "it ends before one of its variables does");
        }
        return new MatValue.Structs(variables, 0, 1);
    }

    private boolean addIfWanted(Mat5Elements outer, Tag tag, Map<String, List<MatValue>> variables) {
        Mat5Elements parts = parts(outer, tag);
        if (!parts.hasNext()) {
            return false;
        }
        Description description = describe(parts);
        if (!names.contains(description.name())) {
            return false;
        }
        if (variables.put(description.name(), List.of(value(parts, description, 0))) != null) {
            throw Bytes.damaged(path, "it has two variables named " + description.name());
        }
        return true;
    }

    private Mat5Elements parts(Mat5Elements outer, Tag tag) {
        if (tag.type() != Mat5Elements.MATRIX) {
            throw Bytes.damaged(path, "something else lies where a variable should");
        }
        return outer.inside(tag);
    }

    private Description describe(Mat5Elements parts) {
        long flags = parts.integers(2)[0];
        // An object of a modern class has no shape.
        long[] shape = (flags & 0xFF) > LAST_NUMERIC + 1 ? new long[] {1, 1} : parts.integers(2);
        double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        Tag name = parts.next();
        allowance.takeBytes(name.length());
        return new Description(flags, shape, (long) Math.min(count, 0x1p53), parts.text(name));
    }

    private MatValue nested(Mat5Elements parts, int depth) {
        allowance.takeValue(depth);
        return parts.hasNext() ? value(parts, describe(parts), depth) : MatValue.Empty.VALUE;
    }

    private MatValue value(Mat5Elements parts, Description description, int depth) {
        int kind = (int) description.flags() & 0xFF;
        if (description.count() == 0) {
            return MatValue.Empty.VALUE;
        }
        if (kind >= FIRST_NUMERIC && kind <= LAST_NUMERIC && (description.flags() & COMPLEX_FLAG) == 0) {
            return numbers(parts, description);
        }
        return switch (kind) {
            case CELL -> cells(parts, allowance.elements(description.count()), depth);
            case STRUCT -> structs(parts, allowance.elements(description.count()), depth);
            case CHARACTER -> characters(parts, description);
            default -> new MatValue.Unread();
        };
    }

    /** The element's own type counts, since MATLAB stores whole numbers in the narrowest that holds them. */
    private MatValue numbers(Mat5Elements parts, Description description) {
        Tag tag = parts.next();
        SampleType type = parts.numberType(tag);
        if (tag.length() != description.count() * type.bytes()) {
            throw Bytes.damaged(path, "an array does not have the size that its shape implies");
        }
        if (description.count() == 1) {
            return new MatValue.Scalar(type.read(parts.content(tag), 0));
        }
        if (tag.length() > HELD_BYTES) {
            return new MatValue.Matrix(
                    description.shape(), new FlatNumbers(parts.source(), tag.position(), type, order));
        }
        allowance.takeBytes(tag.length());
        ByteSource held = new HeldBytes(parts.content(tag).array());
        return new MatValue.Matrix(description.shape(), new FlatNumbers(held, 0, type, order));
    }

    private MatValue characters(Mat5Elements parts, Description description) {
        if (Arrays.stream(description.shape()).filter(length -> length > 1).count() > 1) {
            return new MatValue.Unread();
        }
        Tag tag = parts.next();
        allowance.takeBytes(tag.length());
        return new MatValue.Characters(parts.text(tag));
    }

    private MatValue cells(Mat5Elements parts, int count, int depth) {
        List<MatValue> cells = new ArrayList<>();
        while (cells.size() < count) {
            cells.add(nested(parts(parts, parts.next()), depth + 1));
        }
        return new MatValue.Cells(cells);
    }

    private MatValue structs(Mat5Elements parts, int count, int depth) {
        List<String> stored = fieldNames(parts);
        Map<String, List<MatValue>> fields = new HashMap<>();
        for (long i = 0; i < (long) count * stored.size(); i++) {
            String name = stored.get((int) (i % stored.size()));
            Mat5Elements field = parts(parts, parts.next());
            if (names.contains(name)) {
                fields.computeIfAbsent(name, unused -> new ArrayList<>()).add(nested(field, depth + 1));
            }
        }
        if (fields.values().stream().anyMatch(values -> values.size() != count)) {
            throw Bytes.damaged(path, "a struct has two fields of one name");
        }
        return new MatValue.Structs(fields, 0, count);
    }

    private List<String> fieldNames(Mat5Elements parts) {
        long width = parts.integers(1)[0];
        Tag tag = parts.next();
        int count = Limits.require(path, "fields in one struct", width == 0 ? 0 : tag.length() / width, MOST_FIELDS);
        allowance.takeBytes(tag.length());
        String all = new String(parts.content(tag).array(), StandardCharsets.ISO_8859_1);
        return IntStream.range(0, count)
                .mapToObj(i -> all.substring((int) (i * width), (int) ((i + 1) * width))
                        .split("\0", 2)[0])
                .toList();
    }
}
