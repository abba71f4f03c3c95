package dev.rolandic.format;

import dev.rolandic.Text;
import dev.rolandic.format.TriggerLevels.Level;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.Event;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** Turns the levels of one trigger channel into events, as the lines of a parallel port carry them. */
final class TriggerDecoder {
    /** Above these bits lie the amplifier's own flags, such as a low battery. */
    private static final int CODE_BITS = 0xFFFF;

    private static final int UPPER_LINES = 0xFF00;

    /** The lines of a port switch within this time of each other. */
    private static final double SWITCHING_SECONDS = 0.0005;

    /** The share of the time for which a level other than 0 must be held to count as idle. */
    private static final double IDLE_SHARE = 0.6;

    /** With more levels than this per return to idle, each code is held until the next, and none overlaps another. */
    private static final int MOST_LEVELS_PER_PULSE = 8;

    private final Channel channel;
    private final Triggers.Rules rules;
    private final List<String> warnings;
    private final int idle;

    /** Lines that never fall, and so are no part of any code. */
    private final int stuck;

    private final List<Level> levels;

    TriggerDecoder(Channel channel, List<Level> stored, Triggers.Rules rules, List<String> warnings) {
        this.channel = channel;
        this.rules = rules;
        this.warnings = warnings;
        List<Level> masked =
                TriggerLevels.joined(stored, value -> value & rules.mask().orElse(CODE_BITS));
        int alwaysHigh = masked.stream().mapToInt(Level::value).reduce(-1, (a, b) -> a & b);
        int upper = (alwaysHigh & UPPER_LINES) == UPPER_LINES ? UPPER_LINES : 0;
        idle = idleLevel(masked).orElse(upper);
        stuck = rules.mask().isPresent()
                ? 0
                : idle > 0xFF ? (idle == alwaysHigh ? idle : idle & alwaysHigh & UPPER_LINES) : 0;
        levels = withoutGlitches(masked);
        if ((idle & ~stuck) != 0 && levels.size() > 1 && rules.mask().isEmpty()) {
            warnings.add("the trigger channel " + channel.name() + " idles at " + (idle & ~stuck)
                    + ", which was taken for no event; triggers.mask leaves lines out of the codes");
        }
    }

    /** The level that is held most of the time, if the recording starts at it or its lower eight lines are 0. */
    private static Optional<Integer> idleLevel(List<Level> levels) {
        long total = levels.stream().mapToLong(Level::samples).sum();
        Map<Integer, Long> held = levels.stream().collect(Collectors.toMap(Level::value, Level::samples, Long::sum));
        // A channel that keeps returning to 0 idles there, however long it holds a code.
        if (4 * levels.stream().filter(level -> level.value() == 0).count() > levels.size() + 4L) {
            return Optional.of(0);
        }
        return held.entrySet().stream()
                .filter(level -> level.getValue() >= IDLE_SHARE * total)
                .map(Map.Entry::getKey)
                .filter(value -> value == levels.get(0).value() || (value & 0xFF) == 0)
                .findFirst();
    }

    private boolean isBrief(Level level) {
        double rateHz = channel.samplingRateHz();
        return rules.shortestSeconds().isPresent()
                ? level.samples() < rules.shortestSeconds().getAsDouble() * rateHz - 1e-6
                : level.value() != idle && level.samples() <= Math.max(1, SWITCHING_SECONDS * rateHz);
    }

    /** Brief levels on the way from one steady level to another become the start of the second. */
    private List<Level> withoutGlitches(List<Level> all) {
        List<Level> kept = new ArrayList<>(all.subList(0, Math.min(1, all.size())));
        for (int from = 1; from < all.size(); ) {
            int to = from;
            while (to < all.size() - 1 && isBrief(all.get(to))) {
                to++;
            }
            int before = all.get(from - 1).value();
            int after = all.get(to).value();
            List<Level> brief = all.subList(from, to);
            boolean switching = brief.stream()
                    .allMatch(level ->
                            (level.value() & ~(before | after)) == 0 && (before & after & ~level.value()) == 0);
            if (switching || rules.shortestSeconds().isPresent()) {
                kept.addAll(TriggerLevels.joined(all.subList(from, to + 1), value -> after));
            } else {
                kept.addAll(all.subList(from, to + 1));
            }
            from = to + 1;
        }
        return TriggerLevels.joined(kept, IntUnaryOperator.identity());
    }

    /** The level at the very first sample is a state, not an event. */
    List<Event> events() {
        long returns =
                levels.stream().skip(1).filter(level -> level.value() == idle).count();
        boolean pulsed = returns > 0 && levels.size() <= MOST_LEVELS_PER_PULSE * returns;
        List<Event> events = new ArrayList<>();
        Set<Integer> alone = new HashSet<>();
        Set<Integer> sums = new TreeSet<>();
        // The codes, and sums of codes, that the pulse under way is known to hold.
        Set<Integer> parts = new HashSet<>();
        for (int i = 1; i < levels.size(); i++) {
            int before = levels.get(i - 1).value();
            int value = levels.get(i).value();
            if (value == idle || value == 0) {
                parts.clear();
                continue;
            }
            if (pulsed && parts.contains(value) && (value & ~before) == 0) {
                continue;
            }
            int code = value;
            if (pulsed && overlaps(i)) {
                code = (value & ~before) | idle;
                parts.addAll(List.of(before, code));
                sums.add(value);
            } else {
                alone.add(value);
            }
            parts.add(value);
            String asStored = Integer.toString(value);
            events.add(new Event(
                    levels.get(i).onsetSeconds(),
                    0,
                    rules.named().contains(asStored) ? asStored : Integer.toString(code & ~stuck)));
        }
        sums.retainAll(alone);
        if (!sums.isEmpty()) {
            warnings.add(
                    "in the trigger channel " + channel.name() + ", "
                            + Text.list(sums.stream()
                                    .map(sum -> Integer.toString(sum & ~stuck))
                                    .toList())
                            + " occurs both as a code and as two codes that overlap, so check the events with rolandic inspect --json");
        }
        warnOfSpikes();
        return events;
    }

    /** Whether lines rose beside a held code, and the two then ended one after the other. */
    private boolean overlaps(int i) {
        int before = levels.get(i - 1).value();
        int value = levels.get(i).value();
        int after = i + 1 < levels.size() ? levels.get(i + 1).value() : idle;
        return before != idle
                && (before & ~value) == 0
                && (idle & ~before) == 0
                && (after == before || after == ((value & ~before) | idle));
    }

    /** Codes of one sample are usual in some recordings, but suspect among longer ones. */
    private void warnOfSpikes() {
        List<Level> codes =
                levels.stream().skip(1).filter(level -> level.value() != idle).toList();
        long spikes = codes.stream().filter(level -> level.samples() == 1).count();
        if (spikes > 0 && codes.stream().filter(level -> level.samples() > 2).count() >= spikes) {
            warnings.add("the trigger channel " + channel.name() + " has " + Text.count(spikes, "code")
                    + " of a single sample among longer ones; triggers.shortest leaves such glitches out");
        }
    }
}
