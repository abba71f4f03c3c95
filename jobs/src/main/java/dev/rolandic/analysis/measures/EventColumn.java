package dev.rolandic.analysis.measures;

import dev.rolandic.InputException;
import dev.rolandic.format.Decoding;
import dev.rolandic.format.table.TypedTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What one column of the events tables holds across the cohort, from which its coding follows. */
final class EventColumn {
    static final int MAX_LEVELS = 12;
    private static final Pattern NUMERAL = Pattern.compile("[+−-]?[\\d.,'’ ]*\\d\\.?(e[+-]?\\d+)?");

    /** No comes first, then numbers by their size, then words by the alphabet. */
    private static final Comparator<String> ORDER = Comparator.<String, Boolean>comparing(
                    level -> !level.equals("no") && !level.equals("false"))
            .thenComparingDouble(level -> Decoding.number(level).orElse(Double.POSITIVE_INFINITY))
            .thenComparing(Comparator.naturalOrder());

    /** The recordings whose events table lacks it, or that have none. */
    final List<String> lacking = new ArrayList<>();

    private final String name;
    private final Set<String> levels = new TreeSet<>(ORDER);
    private boolean present;
    private boolean beyondZeroAndOne;
    private long numerals;
    private long words;
    private Optional<String> firstUnreadableNumber = Optional.empty();

    EventColumn(String name) {
        this.name = name;
    }

    /** Takes in the lines of one table's trials. */
    void add(List<TypedTable.Line> lines) {
        present = true;
        TypedTable.Heading heading = TypedTable.Heading.of(name);
        for (TypedTable.Line line : lines) {
            line.text(heading).map(TrialVariable::level).ifPresent(this::count);
            try {
                if (firstUnreadableNumber.isEmpty()) {
                    var unused = line.number(heading);
                }
            } catch (InputException e) {
                firstUnreadableNumber = Optional.ofNullable(e.getMessage());
            }
        }
    }

    private void count(String level) {
        if (NUMERAL.matcher(level).matches()) {
            numerals++;
            beyondZeroAndOne |= !TrialVariable.isYesOrNo(level);
        } else {
            words++;
        }
        if (levels.size() <= MAX_LEVELS) {
            levels.add(level);
        }
    }

    boolean isPresent() {
        return present;
    }

    /** Its different values, or one more than {@link #MAX_LEVELS} of them. */
    List<String> levels() {
        return List.copyOf(levels);
    }

    Optional<String> firstUnreadableNumber() {
        return firstUnreadableNumber;
    }

    /** A column that is mostly numbers is one of numbers, so that a slip in one table changes nobody else's model. */
    TrialVariable variable(boolean factor) {
        boolean numeric = !factor && numerals > words;
        if (levels.stream().allMatch(TrialVariable::isYesOrNo) || (numeric && !beyondZeroAndOne)) {
            return new TrialVariable(name, TrialVariable.Kind.YES_OR_NO, TrialVariable.NO_YES);
        }
        return numeric
                ? new TrialVariable(name, TrialVariable.Kind.NUMBER, List.of())
                : new TrialVariable(name, TrialVariable.Kind.CATEGORY, levels());
    }
}
