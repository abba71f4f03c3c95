package dev.rolandic.cli;

import com.typesafe.config.ConfigUtil;
import dev.rolandic.Text;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The event codes of a folder's recordings: how often they occur, and how fast they follow one another. */
final class EventCodes {
    /** The default of inclusion.min-epochs. */
    static final int MIN_EPOCHS = 10;

    private static final int MAX_CODES = 100;
    private static final int MOST_CONDITIONS = 12;

    /** A resting recording may have a marker at its start and one at its end. */
    private static final int MOST_EVENTS_AT_REST = 2;

    /** The time-frequency analysis needs a baseline before each trial that the trial before does not reach. */
    private static final double SLOW_TRIAL_SECONDS = 4;

    private static final double SLOW_EVENT_SECONDS = 2.5;

    /** The onsets of each code, in seconds, for each recording that has it. */
    private final Map<String, List<List<Double>>> onsets = new TreeMap<>();

    private final List<RecordingOutline> recordings;
    private final Collection<List<RecordingOutline>> sessions;

    EventCodes(List<RecordingOutline> recordings) {
        this.recordings = recordings;
        recordings.forEach(recording -> recording
                .onsetsSeconds()
                .forEach((code, own) ->
                        onsets.computeIfAbsent(code, key -> new ArrayList<>()).add(own)));
        sessions = recordings.stream()
                .collect(Collectors.groupingBy(recording -> Stream.of("site", "subject", "session")
                        .map(part -> recording.file().parts().getOrDefault(part, ""))
                        .toList()))
                .values();
    }

    boolean isEmpty() {
        return onsets.isEmpty();
    }

    /** Marks of gaps and of bad spans start no trial. */
    private static boolean mayStartTrial(String code) {
        return !code.matches("(?i)boundary|bad([\\W_].*)?|new segment.*");
    }

    private static List<Double> trialOnsets(RecordingOutline recording) {
        return recording.onsetsSeconds().entrySet().stream()
                .filter(code -> mayStartTrial(code.getKey()))
                .flatMap(code -> code.getValue().stream())
                .sorted()
                .toList();
    }

    /** Whether the recordings hold trials, rather than rest or one long task each. */
    boolean markTrials() {
        return recordings.stream()
                                .filter(recording -> trialOnsets(recording).size() > MOST_EVENTS_AT_REST)
                                .count()
                        * 4
                > recordings.size();
    }

    /** Whether some code recurs every few seconds, or the events hardly ever pause. */
    boolean areFast() {
        double[] all = gaps(recordings.stream().map(EventCodes::trialOnsets).toList());
        return (all.length > 0 && all[all.length * 9 / 10] < SLOW_EVENT_SECONDS)
                || onsets.entrySet().stream()
                        .filter(code -> mayStartTrial(code.getKey()) && perSession(code.getKey()) >= MIN_EPOCHS)
                        .map(code -> gaps(code.getValue()))
                        .anyMatch(own -> own.length > 0 && Descriptive.median(own) < SLOW_TRIAL_SECONDS);
    }

    /** Sorted, in seconds. */
    private static double[] gaps(List<List<Double>> runs) {
        return runs.stream()
                .flatMapToDouble(run -> IntStream.range(1, run.size()).mapToDouble(i -> run.get(i) - run.get(i - 1)))
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
    }

    /** The median count of a code among the sessions that have it. */
    private int perSession(String code) {
        return (int) Descriptive.median(sessions.stream()
                .mapToDouble(runs -> runs.stream()
                        .mapToInt(run -> run.onsetsSeconds()
                                .getOrDefault(code, List.of())
                                .size())
                        .sum())
                .filter(count -> count > 0)
                .toArray());
    }

    /** How often a session has its commonest code. */
    int mostPerSession() {
        return onsets.keySet().stream()
                .filter(EventCodes::mayStartTrial)
                .mapToInt(this::perSession)
                .max()
                .orElse(0);
    }

    private int total(String code) {
        return onsets.getOrDefault(code, List.of()).stream()
                .mapToInt(List::size)
                .sum();
    }

    /** The codes that recur in a session, unless they are too many to be a condition each. */
    List<String> recurring() {
        List<String> codes = onsets.keySet().stream()
                .filter(code -> mayStartTrial(code) && perSession(code) > 1)
                .toList();
        return codes.size() > MOST_CONDITIONS ? List.of() : codes;
    }

    /** The inside of a conditions section, with each of the commonest codes behind a #. */
    String offers() {
        return offers(List.of());
    }

    /** The same, with some codes in use already. */
    String offers(List<String> used) {
        Set<String> names = new HashSet<>();
        List<String> lines = new ArrayList<>();
        for (String code : onsets.keySet().stream()
                .sorted(Comparator.comparingInt(this::total).reversed())
                .limit(MAX_CODES)
                .sorted()
                .toList()) {
            String plain = ("code-" + code).replaceAll("[^A-Za-z0-9]+", "-").replaceFirst("-$", "");
            String name = plain;
            for (int twin = 2; !names.add(name); twin++) {
                name = plain + "-" + twin;
            }
            lines.add((used.contains(code) ? "  " : "  # ") + name + " = [" + ConfigUtil.quoteString(code) + "]  # "
                    + Text.count(total(code), "time") + " in "
                    + Text.count(onsets.getOrDefault(code, List.of()).size(), "file"));
        }
        if (onsets.size() > MAX_CODES) {
            lines.add("  # and " + (onsets.size() - MAX_CODES) + " rarer codes, which rolandic inspect shows");
        }
        return String.join("\n", lines);
    }
}
