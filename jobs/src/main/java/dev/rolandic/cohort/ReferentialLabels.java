package dev.rolandic.cohort;

import dev.rolandic.head.StandardSites;
import dev.rolandic.recording.Channel;
import dev.rolandic.recording.ChannelType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Labels that name an electrode and then its reference, as C3-A1 or F3-CPz do.
 *
 * @param electrodes the electrode's name by the stored label, for those that have such a suffix
 * @param references the suffixes that occur
 */
public record ReferentialLabels(Map<String, String> electrodes, Set<String> references) {
    private static final Pattern PAIR = Pattern.compile("(.+?)\\s*[-:_]\\s*([^-:_\\s]+)[\\s.]*");
    private static final Pattern EARS = Pattern.compile("(?i)[AM][12]([+/]?[AM]?2)?|[LR]M|L[EM]");

    /** A suffix is a reference if it is an ear or most channels share it. A bipolar chain has neither, and keeps its labels. */
    public static ReferentialLabels of(List<Channel> channels) {
        List<String> labels = channels.stream()
                .filter(channel -> channel.type() == ChannelType.EEG)
                .map(Channel::name)
                .toList();
        List<Matcher> pairs = labels.stream()
                .filter(label -> StandardSites.find(label).isEmpty())
                .map(PAIR::matcher)
                .filter(pair ->
                        pair.matches() && StandardSites.find(pair.group(1)).isPresent())
                .toList();
        Map<String, Long> counts =
                pairs.stream().collect(Collectors.groupingBy(pair -> pair.group(2), Collectors.counting()));
        List<Matcher> referred = pairs.stream()
                .filter(pair -> EARS.matcher(pair.group(2)).matches()
                        || 2 * counts.getOrDefault(pair.group(2), 0L) > Math.max(2, pairs.size()))
                .toList();
        long plain = labels.stream()
                .filter(label -> StandardSites.find(label).isPresent())
                .count();
        Map<String, String> electrodes = new HashMap<>();
        referred.forEach(pair -> electrodes.put(
                pair.group(), StandardSites.find(pair.group(1)).orElseThrow().name()));
        // Among plain labels, one such as A2-A1 is a derivation of its own; so is an electrode against two references.
        return referred.size() <= plain + pairs.size() - referred.size()
                        || Set.copyOf(electrodes.values()).size() < electrodes.size()
                ? new ReferentialLabels(Map.of(), Set.of())
                : new ReferentialLabels(
                        electrodes,
                        referred.stream().map(pair -> pair.group(2)).collect(Collectors.toCollection(TreeSet::new)));
    }

    public String electrode(String label) {
        return electrodes.getOrDefault(label, label);
    }

    /** Whether what a user typed names this channel, with or without the reference's suffix. */
    public static boolean means(String typed, String channel) {
        Matcher pair = PAIR.matcher(typed);
        return StandardSites.key(typed).equals(StandardSites.key(channel))
                || (pair.matches()
                        && StandardSites.find(pair.group(1)).isPresent()
                        && StandardSites.key(pair.group(1)).equals(StandardSites.key(channel)));
    }
}
