package dev.rolandic.format.text;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Voltage;
import dev.rolandic.format.text.Column.Role;
import dev.rolandic.recording.ChannelType;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What turns each signal column into microvolts: the user's word, a heading, a note, or the size of the signal. */
final class Gains {
    private static final Pattern NOTED_UNIT = Pattern.compile("(?i)\\bunits?[ \\t=:,;\"]{1,6}([a-zµμ]{1,10})\\b");

    /** The amplitudes that EEG can have, in microvolts. They span less than the step from one unit to the next. */
    private static final double SMALLEST = 1.5;

    private static final double LARGEST = 500;

    private Gains() {}

    static double[] of(String path, Scan scan, @Nullable Double stated, List<String> warnings) {
        List<Column> signals = scan.layout.with(Role.SIGNAL);
        List<ChannelType> types = scan.layout.types();
        List<ColumnTally> unitless = IntStream.range(0, signals.size())
                .filter(c -> signals.get(c).unit().isEmpty() && types.get(c) == ChannelType.EEG)
                .mapToObj(c -> scan.tallies.get(signals.get(c).index()))
                .filter(tally -> tally.amplitude() > 0)
                .sorted(Comparator.comparingDouble(ColumnTally::amplitude))
                .toList();
        double shared = stated != null ? stated : inferred(path, scan.layout, unitless, warnings);
        return signals.stream()
                .mapToDouble(
                        column -> Voltage.microvoltsPer(column.unit()).orElse(Layout.isVoltage(column) ? shared : 1))
                .toArray();
    }

    private static double inferred(String path, Layout layout, List<ColumnTally> bySize, List<String> warnings) {
        Matcher note = NOTED_UNIT.matcher(layout.opening().notes());
        OptionalDouble noted = note.find() ? Voltage.microvoltsPer(note.group(1)) : OptionalDouble.empty();
        if (noted.isPresent() || bySize.isEmpty()) {
            return noted.orElse(1);
        }
        ColumnTally middle = bySize.get((bySize.size() - 1) / 2);
        // A headset's table in a much smaller unit than its own has been through somebody's script.
        if (layout.writer() != Layout.Writer.UNKNOWN && middle.amplitude() > LARGEST / 1000) {
            return 1;
        }
        for (String unit : List.of("µV", "mV", "V")) {
            double gain = Voltage.microvoltsPer(unit).orElseThrow();
            double amplitude = middle.amplitude() * gain;
            // Standardised values look like large EEG in millivolts.
            if (amplitude >= SMALLEST && amplitude <= (unit.equals("mV") ? 100 : LARGEST)) {
                warnings.add("it states no unit, and by their size its values were taken as " + unit
                        + (middle.isWhole() ? ", though whole numbers may be a converter's steps" : "")
                        + ". Set text.unit to confirm or correct this");
                return gain;
            }
        }
        throw InputException.inFile(
                path,
                "it states no unit, and an amplitude of " + Text.number(middle.amplitude(), 2) + " does not settle one",
                "State what a value of 1 stands for, as in text.unit = uV or text.unit = 0.02235 uV");
    }
}
