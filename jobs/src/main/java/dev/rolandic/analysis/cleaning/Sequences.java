package dev.rolandic.analysis.cleaning;

import dev.rolandic.Text;
import dev.rolandic.recording.Event;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Conditions whose trials count only beside a stimulus of certain other conditions. */
public record Sequences(Map<String, List<String>> precededBy, Map<String, List<String>> followedBy)
        implements Serializable {
    static Sequences read(Settings settings, List<String> conditions) {
        return new Sequences(
                rules(settings, "epochs.preceded-by", conditions), rules(settings, "epochs.followed-by", conditions));
    }

    private static Map<String, List<String>> rules(Settings settings, String key, List<String> conditions) {
        Map<String, List<String>> rules = settings.each(key, Values.several(Values.oneOf(conditions)));
        rules.keySet().stream()
                .filter(name -> !conditions.contains(name))
                .forEach(name -> settings.problem(
                        key, name, "there is no such condition. Use one of: " + Text.list(conditions)));
        return rules;
    }

    boolean restricts(String condition) {
        return precededBy.containsKey(condition) || followedBy.containsKey(condition);
    }

    /**
     * The condition of each of a run's stimuli, if it has one. A condition whose rule is met goes before one without a rule.
     *
     * @param listing the conditions that list a code
     */
    public List<Optional<String>> assign(List<Event> stimuli, Function<String, List<String>> listing) {
        List<List<String>> candidates =
                stimuli.stream().map(event -> listing.apply(event.label())).toList();
        return IntStream.range(0, stimuli.size())
                .mapToObj(k -> candidates.get(k).stream()
                        .filter(name -> holds(precededBy.get(name), candidates, neighbour(stimuli, k, -1))
                                && holds(followedBy.get(name), candidates, neighbour(stimuli, k, 1)))
                        .min(Comparator.comparing(name -> !restricts(name))))
                .toList();
    }

    /** A marker that was written twice is not its own neighbour. */
    private static int neighbour(List<Event> stimuli, int own, int step) {
        int k = own;
        while (k >= 0
                && k < stimuli.size()
                && Math.abs(stimuli.get(k).onsetSeconds() - stimuli.get(own).onsetSeconds()) < 1e-6) {
            k += step;
        }
        return k;
    }

    private static boolean holds(@Nullable List<String> wanted, List<List<String>> candidates, int k) {
        return wanted == null || (k >= 0 && k < candidates.size() && !Collections.disjoint(wanted, candidates.get(k)));
    }
}
