package dev.rolandic.format.responses;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.InputFile;
import dev.rolandic.format.Limits;
import dev.rolandic.format.mat.MatFile;
import dev.rolandic.format.mat.MatValue;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.format.table.TypedTable.Heading;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Electrodes' time courses that were computed elsewhere: a long table, or a matrix in a MAT file. */
public record ResponseFile(List<Response> electrodes, double rateHz, double startSeconds) {
    private static final Heading ELECTRODE = Heading.of("electrode", "channel", "name");
    private static final Heading TIME = Heading.of("time", "time_s");
    private static final Heading VALUE = Heading.of("value", "amplitude", "response");
    private static final Heading SUBJECT = Heading.of("subject", "participant_id");
    private static final Heading ANATOMY = Heading.of("anatomy", "region");
    /** The subject of electrodes whose file names none. */
    public static final String NOBODY = "unknown";

    private static final int FEWEST_SAMPLES = 8;
    private static final int MAX_VALUES = 50_000_000;

    /** One electrode, whose anatomy is empty if it is unknown. */
    public record Response(String subject, String name, Optional<Vector3D> mniMm, String anatomy, double[] samples) {}

    /** The names of a MAT file's variables, empty where there is none, and the time axis that it lacks. */
    public record Variables(
            String responses,
            double rateHz,
            double startSeconds,
            String positions,
            String subjects,
            String anatomy,
            String anatomyNames)
            implements Serializable {}

    /** Reads a table, or a MAT file with another that describes its electrodes. */
    public static ResponseFile read(InputFile file, InputFile about, Variables names) {
        ResponseFile read = file.extension().equals(".mat") ? mat(file, about, names) : table(file);
        for (Response electrode : read.electrodes) {
            if (electrode.samples.length < FEWEST_SAMPLES
                    || !Arrays.stream(electrode.samples).allMatch(Double::isFinite)) {
                throw InputException.inFile(
                        file.path(),
                        "electrode " + electrode.name + " has a missing value, or fewer than " + FEWEST_SAMPLES
                                + " samples",
                        "Complete or remove it");
            }
        }
        double reach = read.electrodes.stream()
                .flatMap(electrode -> electrode.mniMm.stream())
                .mapToDouble(Vector3D::getNorm)
                .max()
                .orElse(50);
        if (reach < 1 || reach > 130) {
            throw InputException.inFile(
                    about.path(),
                    "its positions reach " + Text.number(reach, 3) + " from the origin",
                    "Give them in MNI millimetres");
        }
        return read;
    }

    private static ResponseFile table(InputFile file) {
        Map<List<String>, TreeMap<Double, TypedTable.Line>> lines = new LinkedHashMap<>();
        for (TypedTable.Line line :
                TypedTable.read(file, ELECTRODE, TIME, VALUE).lines()) {
            double time = line.number(TIME)
                    .orElseThrow(() -> line.refuse("it has no time", "Give every row its time in seconds"));
            if (lines.computeIfAbsent(
                                    List.of(line.text(SUBJECT).orElse(NOBODY), line.required(ELECTRODE)),
                                    key -> new TreeMap<>())
                            .put(time + 0.0, line)
                    != null) {
                throw line.refuse(
                        "an earlier row has the same electrode and time", "Keep one, or add a subject column");
            }
        }
        NavigableSet<Double> times = lines.values().stream()
                .findFirst()
                .orElseThrow(() -> InputException.inFile(file.path(), "it has no rows", "Export it again"))
                .navigableKeySet();
        double step = (times.last() - times.first()) / (times.size() - 1);
        if (step > 0.5) {
            throw InputException.inFile(
                    file.path(), "its times lie " + Text.number(step) + " apart", "Give them in seconds");
        }
        List<Response> electrodes = new ArrayList<>();
        lines.forEach((id, own) -> {
            TypedTable.Line first = own.firstEntry().getValue();
            List<Double> at = List.copyOf(own.keySet());
            if (at.size() != times.size()
                    || IntStream.range(0, at.size())
                            .anyMatch(t -> Math.abs(at.get(t) - times.first() - t * step) > 0.25 * step)) {
                throw first.refuse(
                        "electrode " + id.get(1) + " does not have the same evenly spaced times as the first",
                        "Give every electrode a row for every time");
            }
            electrodes.add(new Response(
                    id.get(0),
                    id.get(1),
                    place(Stream.of("x", "y", "z")
                            .mapToDouble(axis ->
                                    first.number(Heading.of(axis, axis + "_mm")).orElse(Double.NaN))
                            .toArray()),
                    first.text(ANATOMY).orElse(""),
                    own.values().stream()
                            .mapToDouble(line -> line.number(VALUE).orElse(Double.NaN))
                            .toArray()));
        });
        return new ResponseFile(electrodes, 1 / step, times.first());
    }

    private static Optional<Vector3D> place(double[] xyz) {
        return Optional.of(new Vector3D(xyz)).filter(place -> !place.isNaN());
    }

    private static ResponseFile mat(InputFile file, InputFile about, Variables names) {
        double[][] responses = variable(file, names.responses, value -> matrix(file, names.responses, value));
        double[][] places = names.positions.isEmpty()
                ? null
                : variable(about, names.positions, value -> matrix(about, names.positions, value));
        if (places != null && (places.length != responses.length || places[0].length != 3)) {
            throw InputException.inFile(
                    about.path(),
                    names.positions + " is not " + responses.length + " × 3",
                    "Give both matrices one row per electrode");
        }
        List<String> subjects = words(about, names.subjects, responses.length, NOBODY);
        List<String> labels = words(about, names.anatomy, responses.length, "");
        List<String> meanings = names.anatomyNames.isEmpty() ? List.of() : words(about, names.anatomyNames, -1, "");
        Map<String, String> named = IntStream.range(0, meanings.size())
                .boxed()
                .collect(Collectors.toMap(i -> Integer.toString(i + 1), meanings::get));
        return new ResponseFile(
                IntStream.range(0, responses.length)
                        .mapToObj(e -> new Response(
                                subjects.get(e),
                                Integer.toString(e + 1),
                                places == null ? Optional.empty() : place(places[e]),
                                named.getOrDefault(labels.get(e), labels.get(e)),
                                responses[e]))
                        .toList(),
                names.rateHz,
                names.startSeconds);
    }

    private static <T> T variable(InputFile file, String name, Function<MatValue, T> reader) {
        return MatFile.read(file, Set.of(name), all -> {
            if (all.field(name).isEmpty()) {
                throw InputException.inFile(
                        file.path(),
                        "it has no variable \"" + name + "\"",
                        "Name one that it has in profiles.imported");
            }
            return reader.apply(all.field(name));
        });
    }

    /** [row][column], where any dimension of length 1 after the first is dropped. */
    private static double[][] matrix(InputFile file, String name, MatValue value) {
        MatValue.Matrix matrix = value.matrix()
                .filter(found -> Arrays.stream(found.shape())
                                .skip(1)
                                .filter(length -> length > 1)
                                .count()
                        <= 1)
                .orElseThrow(() -> InputException.inFile(
                        file.path(),
                        name + " is not a matrix of numbers in two dimensions",
                        "Save it with one row per electrode"));
        double[] values = matrix.numbers().read(0, Limits.require(file.path(), "values", matrix.count(), MAX_VALUES));
        int rows = (int) matrix.rows();
        return IntStream.range(0, rows)
                .mapToObj(r -> IntStream.range(0, values.length / rows)
                        .mapToDouble(c -> values[r + c * rows])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** A cell array of text, or a vector of numbers; of any length if the count is negative. */
    private static List<String> words(InputFile file, String name, int count, String ifNone) {
        if (name.isEmpty()) {
            return Collections.nCopies(count, ifNone);
        }
        List<String> words = variable(
                file,
                name,
                value -> value instanceof MatValue.Cells
                        ? value.elements().stream()
                                .map(cell ->
                                        Double.isFinite(cell.number()) ? Text.number(cell.number(), 15) : cell.text())
                                .toList()
                        : Arrays.stream(matrix(file, name, value))
                                .flatMapToDouble(Arrays::stream)
                                .mapToObj(number -> Double.isFinite(number) ? Text.number(number, 15) : "")
                                .toList());
        if (count >= 0 && words.size() != count) {
            throw InputException.inFile(
                    file.path(),
                    name + " has " + words.size() + " entries for " + Text.count(count, "electrode"),
                    "Give it one per electrode");
        }
        return words.stream().map(word -> word.isEmpty() ? ifNone : word).toList();
    }
}
