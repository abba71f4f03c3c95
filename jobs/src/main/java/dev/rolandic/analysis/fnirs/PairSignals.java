package dev.rolandic.analysis.fnirs;

import dev.rolandic.analysis.signals.SignalRule;
import dev.rolandic.analysis.signals.Signals;
import dev.rolandic.cohort.Run;
import dev.rolandic.cohort.Study;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The signals section, read as source-detector pairs.
 *
 * @param named the pairs of each region, and each pair that is listed alone
 */
record PairSignals(Map<String, List<String>> named, boolean everyLongPair) implements Serializable {
    static PairSignals of(Study study) {
        Signals signals = Signals.of(study);
        Map<String, List<String>> named = new LinkedHashMap<>();
        for (SignalRule rule : signals.rules()) {
            List<String> pairs = rule.channels().stream().map(Run::key).toList();
            if (!pairs.isEmpty()) {
                named.put(
                        rule.names().equals(rule.channels())
                                ? pairs.get(0)
                                : rule.names().get(0),
                        pairs);
            }
        }
        return new PairSignals(named, signals.hasEveryChannel());
    }

    /** Each signal's pairs, in a run with these good long pairs. */
    Map<String, List<String>> among(List<String> longPairs) {
        Map<String, List<String>> all = new LinkedHashMap<>(named);
        if (everyLongPair) {
            longPairs.forEach(pair -> all.put(pair, List.of(pair)));
        }
        return all;
    }
}
