package dev.rolandic.format.labels;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.InputFile;
import dev.rolandic.recording.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Labels that a person placed on a sound: an Audacity label track, or a Praat TextGrid in its long or short form. */
public final class LabelFile {
    /** What a TextGrid means is its quoted strings and bare numbers; the long form adds names and [indices] to them. */
    private static final Pattern TOKEN = Pattern.compile(
            "\"((?:[^\"]++|\"\")*+)\"|\\[[^]\\n]*]|![^\\n]*|(?<![\\w.])([+-]?[\\d.]+(?:[eE][+-]?\\d+)?)");

    private LabelFile() {}

    /** In order of onset. Of a TextGrid, the labelled intervals and points of one tier, or of all if none is named. */
    public static List<Event> read(InputFile file, String tier) {
        String text = Decoding.typed(file.path(), Bytes.whole(file));
        if (text.startsWith("ooBinaryFile")) {
            throw InputException.inFile(file.path(), "this is a binary TextGrid", "Save it from Praat as a text file");
        }
        List<Event> labels = text.stripLeading().startsWith("File type")
                ? textGrid(file.path(), text, tier)
                : audacity(file.path(), text);
        return labels.stream()
                .sorted(Comparator.comparingDouble(Event::onsetSeconds))
                .toList();
    }

    private static List<Event> audacity(String path, String text) {
        List<Event> labels = new ArrayList<>();
        List<String> lines = text.lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            // A line that starts with a backslash holds the frequencies of a spectral selection.
            if (lines.get(i).isEmpty() || lines.get(i).startsWith("\\")) {
                continue;
            }
            String[] parts = lines.get(i).split("\\h+", 3);
            double[] times = Arrays.stream(parts)
                    .limit(2)
                    .mapToDouble(part -> Decoding.number(part.replace(',', '.')).orElse(Double.NaN))
                    .toArray();
            if (times.length < 2 || !(times[1] >= times[0])) {
                throw InputException.inFile(
                        path + ", line " + (i + 1),
                        "this is not a start, a later end and a label",
                        "Export the labels from Audacity again, with times in seconds");
            }
            labels.add(new Event(times[0], times[1] - times[0], parts.length > 2 ? parts[2] : ""));
        }
        return labels;
    }

    private static List<Event> textGrid(String path, String text, String wanted) {
        Iterator<String> tokens = TOKEN.matcher(text)
                .results()
                .map(token -> token.group(1) != null ? token.group(1).replace("\"\"", "\"") : token.group(2))
                .filter(Objects::nonNull)
                .iterator();
        Supplier<String> word = () -> {
            if (!tokens.hasNext()) {
                throw Bytes.damaged(path, "the TextGrid ends too early");
            }
            return tokens.next();
        };
        DoubleSupplier number = () -> Decoding.number(word.get())
                .orElseThrow(() -> Bytes.damaged(path, "the TextGrid has text where a number should be"));
        // The file type, the class, and the start and end of the whole.
        IntConsumer skip =
                count -> IntStream.range(0, count).mapToObj(i -> word.get()).forEach(ignored -> {});
        skip.accept(4);
        List<Event> labels = new ArrayList<>();
        List<String> tiers = new ArrayList<>();
        for (double left = number.getAsDouble(); left > 0; left--) {
            boolean intervals = word.get().equals("IntervalTier");
            String name = word.get();
            tiers.add(name);
            skip.accept(2);
            for (double entries = number.getAsDouble(); entries > 0; entries--) {
                double start = number.getAsDouble();
                double end = intervals ? number.getAsDouble() : start;
                String label = word.get().strip();
                if ((wanted.isEmpty() || wanted.equalsIgnoreCase(name)) && !(intervals && label.isEmpty())) {
                    labels.add(new Event(start, end - start, label));
                }
            }
        }
        if (!wanted.isEmpty() && tiers.stream().noneMatch(wanted::equalsIgnoreCase)) {
            throw InputException.inFile(path, "it has no tier " + wanted, "Use one of: " + Text.list(tiers));
        }
        return labels;
    }

    /** An Audacity label track. */
    public static byte[] write(List<Event> labels) {
        return labels.stream()
                .map(label -> Text.fixed(label.onsetSeconds(), 6) + "\t"
                        + Text.fixed(label.onsetSeconds() + label.durationSeconds(), 6) + "\t"
                        + label.label().replaceAll("\\s", " ") + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
    }
}
