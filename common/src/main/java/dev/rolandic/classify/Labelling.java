package dev.rolandic.classify;

import dev.rolandic.Range;
import dev.rolandic.recording.Event;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How labels become the spans of time that count as positive.
 *
 * @param match labels that count, in any case and with * for any text; none for all
 * @param fromOnsetSeconds replaces each label's own extent, unless it is null
 * @param mergeSeconds spans less than this apart become one
 * @param shiftSeconds moves every span; negative for a lead
 */
public record Labelling(List<String> match, @Nullable Range fromOnsetSeconds, double mergeSeconds, double shiftSeconds)
        implements Serializable {

    public boolean counts(String label) {
        return match.isEmpty()
                || match.stream()
                        .anyMatch(pattern -> Event.code(label)
                                .matches(Arrays.stream(Event.code(pattern).split("\\*+", -1))
                                        .map(Pattern::quote)
                                        .collect(Collectors.joining(".*", "(?iu)", ""))));
    }

    /** For labels in order of onset. A span shorter than one row is widened to it, so that a point label marks a row. */
    public List<Range> spans(List<Event> labels, double rowSeconds) {
        List<Range> spans = new ArrayList<>();
        for (Event label :
                labels.stream().filter(event -> counts(event.label())).toList()) {
            Range own = fromOnsetSeconds == null ? new Range(0, label.durationSeconds()) : fromOnsetSeconds;
            double widen = Math.max(0, rowSeconds - own.length()) / 2;
            double onset = label.onsetSeconds() + shiftSeconds;
            Range span = new Range(onset + own.from() - widen, onset + own.to() + widen);
            if (!spans.isEmpty() && span.from() - spans.get(spans.size() - 1).to() < mergeSeconds) {
                Range before = spans.remove(spans.size() - 1);
                span = new Range(Math.min(before.from(), span.from()), Math.max(before.to(), span.to()));
            }
            spans.add(span);
        }
        return spans;
    }
}
