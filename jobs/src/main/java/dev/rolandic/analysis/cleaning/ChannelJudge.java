package dev.rolandic.analysis.cleaning;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.head.StandardSites;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.recording.Epochs;
import dev.rolandic.recording.Header;
import dev.rolandic.signal.BadChannels;
import dev.rolandic.stats.Descriptive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds a session's bad channels, over the whole session and within each run. */
final class ChannelJudge {
    /** Filtered EEG lies far inside this range of standard deviations. Outside it, the unit is wrong. */
    private static final Range PLAUSIBLE_MICROVOLTS = new Range(0.1, 2000);

    /** In an average, a large or lone wave is the response itself; and a few epochs say too little of amplitude or correlation. */
    private static final int FEWEST_EPOCHS = 5;

    /** A run that would cost more than this share of the channels, and more than two, loses its trials instead. */
    private static final double MOST_LOST_TO_ONE_RUN = 0.2;

    private static final Map<String, String> REFERENCES_IN_WORDS =
            Map.of("LEFT (MASTOID|EAR)", "M1 A1 TP9", "RIGHT (MASTOID|EAR)", "M2 A2 TP10", "VERTEX", "CZ");

    private final Map<Integer, String> bad;
    private final Map<String, String> badRuns = new HashMap<>();
    private final Set<Integer> storedReference = new TreeSet<>();
    private final List<String> warnings = new ArrayList<>();
    private final OpenSession session;
    private final ChannelSettings settings;

    /** @param byRun some filtered epochs of each run, by its path */
    static ChannelVerdicts judge(OpenSession session, Map<String, List<float[][]>> byRun, ChannelSettings settings) {
        ChannelJudge judge = new ChannelJudge(session, byRun, settings);
        return new ChannelVerdicts(judge.bad, judge.badRuns, judge.storedReference, judge.warnings);
    }

    private ChannelJudge(OpenSession session, Map<String, List<float[][]>> byRun, ChannelSettings settings) {
        this.session = session;
        this.settings = settings;
        bad = session.markedBad();
        settings.bad().stream()
                .map(session.montage::indexOf)
                .filter(c -> c >= 0)
                .forEach(c -> bad.put(c, "listed in the study file"));
        List<float[][]> all = byRun.values().stream().flatMap(List::stream).toList();
        if (all.isEmpty()) {
            return;
        }
        List<Integer> zeros = Arrays.stream(candidates())
                .boxed()
                .filter(c -> all.stream()
                        .allMatch(epoch -> BadChannels.deviation(epoch[c])
                                <= settings.criteria().flatMicrovolts()))
                .toList();
        // Two electrodes cannot both be the reference.
        List<Integer> named = zeros.stream().filter(this::isNamedAsReference).toList();
        if (named.size() == 1) {
            storedReference.addAll(named);
        } else if (zeros.size() == 1
                && all.stream()
                        .allMatch(epoch -> Descriptive.rootMeanSquare(Matrices.toDoubles(epoch[zeros.get(0)]))
                                <= settings.criteria().flatMicrovolts())
                && !settings.recordedReference().isGiven()) {
            warnings.add(
                    name(zeros.get(0))
                            + " is flat throughout and was called bad; if it was the recording's reference, name it in channels.recorded-reference");
        }
        int[] candidates = candidates();
        if (candidates.length == 0) {
            return;
        }
        judgeSession(all, candidates);
        if (byRun.size() > 1) {
            Set<Integer> known = Set.copyOf(bad.keySet());
            byRun.forEach((path, epochs) -> judgeRun(path, epochs, candidates, known));
        }
    }

    private int[] candidates() {
        return Arrays.stream(session.montage.eeg())
                .filter(c -> !bad.containsKey(c) && !storedReference.contains(c))
                .toArray();
    }

    private String name(int channel) {
        return session.montage.used().get(channel).name();
    }

    private boolean isNamedAsReference(int channel) {
        if (settings.recordedReference().isGiven()) {
            return session.montage.indexOf(settings.recordedReference().given().orElseThrow()) == channel;
        }
        Header header = session.runs.get(0).header();
        String stated = header.reference().toUpperCase(Locale.ROOT);
        String spelt = REFERENCES_IN_WORDS.entrySet().stream()
                .filter(words -> Pattern.compile(words.getKey()).matcher(stated).find())
                .map(Map.Entry::getValue)
                .collect(Collectors.joining(" ", stated + " ", ""));
        String key = StandardSites.key(name(channel));
        return key.matches("V?REF|VERTEX REFERENCE")
                || (header.format().contains("EGI")
                        && key.matches("E(33|65|129|257)")
                        && channel == session.montage.eeg().length - 1)
                || Arrays.stream(spelt.split("[^A-Z0-9]+", -1))
                        .map(StandardSites::key)
                        .anyMatch(key::equals);
    }

    private BadChannels.Findings find(List<float[][]> epochs, int[] candidates, BadChannels.Criteria criteria) {
        List<Montage.Entry> channels = session.montage.used();
        return BadChannels.find(
                new Epochs(epochs.toArray(float[][][]::new), 1, 0).pick(candidates),
                Arrays.stream(candidates)
                        .mapToObj(c -> channels.get(c).position())
                        .toList(),
                criteria);
    }

    private void judgeSession(List<float[][]> epochs, int[] candidates) {
        BadChannels.Findings findings = find(
                epochs,
                candidates,
                settings.averaged() ? new BadChannels.Criteria(0, Double.POSITIVE_INFINITY, 0) : settings.criteria());
        if (Double.isFinite(findings.typicalMicrovolts())
                && !PLAUSIBLE_MICROVOLTS.contains(findings.typicalMicrovolts())) {
            throw session.refuse(
                    "the filtered EEG varies by about " + Text.number(findings.typicalMicrovolts(), 2)
                            + " µV, which no head gives",
                    "If the file states the wrong unit, export it again; if nothing was connected, leave the subject out with recordings.skip");
        }
        findings.reasons().forEach((c, reason) -> bad.put(candidates[c], reason));
    }

    /** One ICA and one reference serve the whole session, so a channel that fails in one run is bad in all. */
    private void judgeRun(String path, List<float[][]> epochs, int[] candidates, Set<Integer> known) {
        BadChannels.Criteria criteria = settings.averaged() || epochs.size() < FEWEST_EPOCHS
                ? new BadChannels.Criteria(
                        settings.averaged() ? 0 : settings.criteria().flatMicrovolts(), Double.POSITIVE_INFINITY, 0)
                : settings.criteria();
        Map<Integer, String> own = new TreeMap<>();
        find(epochs, candidates, criteria).reasons().forEach((c, reason) -> own.put(candidates[c], reason));
        own.keySet().removeAll(known);
        if (own.size() > Math.max(2, MOST_LOST_TO_ONE_RUN * candidates.length)) {
            badRuns.put(path, own.size() + " of " + candidates.length + " channels are bad in this run alone");
        } else {
            own.forEach((c, reason) -> bad.putIfAbsent(c, reason + " in " + path));
        }
    }
}
