package dev.rolandic.format.mat;

import dev.rolandic.format.ByteSource;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.hdf5.Hdf5Dataset;
import dev.rolandic.format.hdf5.Hdf5Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The variables of a file that MATLAB saves with -v7.3: HDF5, with the dimensions of every array reversed. */
final class Mat73 {
    private static final String CLASS = "MATLAB_class";
    private static final Pattern NUMERIC = Pattern.compile("double|single|logical|u?int(8|16|32|64)");

    private final String path;
    private final ByteSource source;
    private final Set<String> names;
    private final Allowance allowance;

    Mat73(String path, ByteSource source, Set<String> names) {
        this.path = path;
        this.source = source;
        this.names = names;
        // More values than this can only come from references that lead to the same ones again and again.
        allowance = new Allowance(path, source.size() / 4);
    }

    MatValue variables() {
        return structs(Hdf5Node.root(path, source), 0);
    }

    private MatValue value(Hdf5Node node, int depth) {
        allowance.takeValue(depth);
        String kind = node.textAttribute(CLASS);
        if (node.isGroup()) {
            return kind.equals("struct") ? structs(node, depth) : new MatValue.Unread();
        }
        Hdf5Dataset array = node.dataset();
        // An empty array stores its shape in place of its content.
        if (node.hasAttribute("MATLAB_empty") || array.count() == 0) {
            return MatValue.Empty.VALUE;
        }
        if (array.holdsReferences()) {
            return new MatValue.Cells(referenced(node, depth));
        }
        if (kind.equals("char")) {
            return characters(array);
        }
        if (!array.holdsNumbers() || !NUMERIC.matcher(kind).matches()) {
            return new MatValue.Unread();
        }
        if (array.count() == 1) {
            return new MatValue.Scalar(array.values()[0]);
        }
        long[] stored = array.shape();
        long[] shape = new long[Math.max(2, stored.length)];
        Arrays.setAll(shape, i -> i < stored.length ? stored[stored.length - 1 - i] : 1);
        return new MatValue.Matrix(shape, array.numbers());
    }

    private MatValue characters(Hdf5Dataset array) {
        if (Arrays.stream(array.shape()).filter(length -> length > 1).count() > 1) {
            return new MatValue.Unread();
        }
        StringBuilder text = new StringBuilder(allowance.takeBytes(array.count()));
        for (double unit : array.values()) {
            text.append((char) unit);
        }
        return new MatValue.Characters(text.toString());
    }

    /** In a struct array, each field is a dataset of references that, unlike a cell array, has no class. */
    private MatValue structs(Hdf5Node group, int depth) {
        Map<String, List<MatValue>> fields = new HashMap<>();
        for (String name : group.names()) {
            if (names.contains(name)) {
                Hdf5Node field = group.get(name);
                boolean perStruct = !field.isGroup()
                        && !field.hasAttribute(CLASS)
                        && field.dataset().holdsReferences();
                fields.put(name, perStruct ? referenced(field, depth) : List.of(value(field, depth + 1)));
            }
        }
        int[] sizes = fields.values().stream().mapToInt(List::size).distinct().toArray();
        if (sizes.length > 1) {
            throw Bytes.damaged(path, "the fields of a struct array differ in length");
        }
        return sizes.length == 0 ? MatValue.Empty.VALUE : new MatValue.Structs(fields, 0, sizes[0]);
    }

    private List<MatValue> referenced(Hdf5Node node, int depth) {
        Hdf5Dataset references = node.dataset();
        List<MatValue> values = new ArrayList<>();
        for (double address : references.numbers().read(0, allowance.elements(references.count()))) {
            values.add(value(node.referenced((long) address), depth + 1));
        }
        return values;
    }
}
