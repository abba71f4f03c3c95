package dev.rolandic.format.nirs;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Limits;
import dev.rolandic.format.hdf5.Hdf5Dataset;
import dev.rolandic.format.hdf5.Hdf5Node;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A group of a SNIRF file. A value may be a scalar or an array of one, and one that is absent reads as empty. */
record SnirfGroup(String path, Hdf5Node node) {
    /** A member of an indexed group, such as stim2. One with no index is the first. */
    record Indexed(int index, String name) {}

    InputException invalid(String cause) {
        return InputException.inFile(path, cause, "Check it with the SNIRF validator, or export it again");
    }

    SnirfGroup group(String name) {
        return new SnirfGroup(path, node.get(name));
    }

    /** In numeric order, where HDF5 would list 10 before 2. */
    List<Indexed> indexed(String prefix) {
        Pattern pattern = Pattern.compile(prefix + "\\d{0,9}");
        return node.names().stream()
                .filter(name -> pattern.matcher(name).matches())
                .map(name ->
                        new Indexed(name.equals(prefix) ? 1 : Integer.parseInt(name.substring(prefix.length())), name))
                .sorted(Comparator.comparingInt(Indexed::index)
                        .thenComparingInt(member -> member.name().length()))
                .toList();
    }

    SnirfGroup first(String prefix, List<String> warnings) {
        List<String> names = indexed(prefix).stream().map(Indexed::name).toList();
        if (names.isEmpty()) {
            throw invalid("it has no " + prefix + " group");
        }
        if (names.size() > 1) {
            warnings.add("of the groups " + Text.list(names) + ", only the first was read");
        }
        return group(names.get(0));
    }

    double[] values(String name) {
        return node.find(name).map(found -> found.dataset().values()).orElseGet(() -> new double[0]);
    }

    List<String> texts(String name) {
        return node.find(name).map(found -> found.dataset().texts()).orElse(List.of());
    }

    /** Some MATLAB writers store a text as an array of its characters. */
    String text(String name) {
        List<String> texts = texts(name);
        if (texts.size() > 1 && texts.stream().anyMatch(text -> text.length() > 1)) {
            throw invalid(name + " holds several texts");
        }
        return texts.size() == 1
                ? texts.get(0)
                : texts.stream()
                        .map(text -> text.isEmpty() ? " " : text)
                        .collect(Collectors.joining())
                        .strip();
    }

    /** One of this group's metaDataTags. */
    String tag(String name) {
        return node.find("metaDataTags")
                .map(tags -> new SnirfGroup(path, tags).text(name))
                .orElse("");
    }

    /** A table that should have from the least to the most columns. It is transposed if only its rows fit that. */
    List<double[]> rows(String name, int least, int most) {
        Hdf5Dataset table = node.find(name).map(Hdf5Node::dataset).orElse(null);
        if (table == null || table.count() == 0) {
            return List.of();
        }
        double[] values = table.values();
        long[] shape = table.shape();
        int height = Limits.require(path, "rows of " + name, shape.length < 2 ? 1 : shape[0], Limits.EVENTS);
        int width = values.length / height;
        if (shape.length <= 2 && width >= least && width <= most) {
            return IntStream.range(0, height)
                    .mapToObj(r -> Arrays.copyOfRange(values, r * width, (r + 1) * width))
                    .toList();
        }
        if (shape.length != 2 || height != least || width > Limits.EVENTS) {
            throw invalid(name + " has the shape " + Arrays.toString(shape) + " instead of " + least + " columns");
        }
        return IntStream.range(0, width)
                .mapToObj(c -> IntStream.range(0, height)
                        .mapToDouble(r -> values[r * width + c])
                        .toArray())
                .toList();
    }
}
