package dev.rolandic.format.positions;

import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.Limits;
import dev.rolandic.format.positions.PositionFile.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The position formats that are words separated by blanks. */
final class PlainPositions {
    private PlainPositions() {}

    private static List<List<String>> lines(InputFile file) {
        List<List<String>> lines = Decoding.file(Bytes.whole(file))
                .lines()
                .map(line -> line.replaceAll("\\h", " ").strip())
                .filter(line -> !line.matches("|(#|%|//).*"))
                .limit(4L * Limits.CHANNELS)
                .map(line -> List.of(line.split("\\s+", -1)))
                .toList();
        if (lines.isEmpty()) {
            throw Bytes.damaged(file.path(), "it is empty");
        }
        return lines;
    }

    static double number(InputFile file, String word) {
        return word.equalsIgnoreCase("NaN")
                ? Double.NaN
                : Decoding.number(word.replace(',', '.').replace('−', '-'))
                        .orElseThrow(
                                () -> Bytes.damaged(file.path(), "\"" + word + "\" stands where a coordinate should"));
    }

    private static double[] numbers(InputFile file, List<String> line, int from, int count) {
        if (from < 0 || from + count > line.size()) {
            throw Bytes.damaged(file.path(), "the line \"" + String.join(" ", line) + "\" has too few numbers");
        }
        return line.subList(from, from + count).stream()
                .mapToDouble(word -> number(file, word))
                .toArray();
    }

    /** BESA and EGI: name, x, y, z. */
    static List<Entry> sfp(InputFile file) {
        return lines(file).stream()
                .map(line -> {
                    double[] stored = numbers(file, line, line.size() < 4 ? -1 : line.size() - 3, 3);
                    return new Entry(String.join(" ", line.subList(0, line.size() - 3)), stored);
                })
                .filter(entry -> !entry.name().equalsIgnoreCase("headshape"))
                .toList();
    }

    /** EEGLAB: number, angle, radius, name. */
    static List<Entry> loc(InputFile file) {
        return lines(file).stream()
                .map(line -> {
                    // A channel without a position has only its number and name.
                    double[] stored = line.size() == 2
                            ? new double[] {Double.NaN, Double.NaN}
                            : numbers(file, line, line.size() < 4 ? -1 : 1, 2);
                    return new Entry(String.join(" ", line.subList(line.size() == 2 ? 1 : 3, line.size())), stored);
                })
                .toList();
    }

    /** ASA: a block of positions, each perhaps led by "name :", and a block of labels. */
    static List<Entry> elc(InputFile file) {
        List<double[]> positions = new ArrayList<>();
        List<String> inline = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        String block = "";
        for (List<String> line : lines(file)) {
            String text = String.join(" ", line);
            if (text.matches("(?i)(Positions|Labels|Number|Unit|Reference|HeadShape|Polygons|TypePolygons).*")) {
                block = text.toLowerCase(Locale.ROOT);
            } else if (block.equals("positions")) {
                positions.add(numbers(
                        file,
                        List.of(text.substring(text.indexOf(':') + 1).strip().split(" ", -1)),
                        0,
                        3));
                if (text.contains(":")) {
                    inline.add(text.substring(0, text.indexOf(':')).strip());
                }
            } else if (block.equals("labels")) {
                labels.addAll(line);
            }
        }
        List<String> names = inline.size() == positions.size() ? inline : labels;
        if (positions.isEmpty() || names.size() != positions.size()) {
            throw Bytes.damaged(
                    file.path(), "it has " + positions.size() + " positions and " + labels.size() + " labels");
        }
        return IntStream.range(0, names.size())
                .mapToObj(i -> new Entry(names.get(i), positions.get(i)))
                .toList();
    }
}
