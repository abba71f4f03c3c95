package dev.rolandic.cohort;

import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.Formats;
import dev.rolandic.recording.Recording;
import dev.rolandic.recording.Segment;
import dev.rolandic.settings.PathSetting;
import dev.rolandic.settings.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the people in files that hold one person's average in each epoch.
 *
 * @param rule off, numbered, or a pattern for the epochs' names
 */
record EpochSubjects(String rule) {
    /** Holds the epoch's index among a path's parts. No pattern can have this name. */
    static final String PART = "#epoch";

    private static final String NUMBERED = "numbered";

    static EpochSubjects read(ConfigValue value) {
        for (String word : List.of(PathSetting.OFF, NUMBERED)) {
            if (Values.is(value, word)) {
                return new EpochSubjects(word);
            }
        }
        if (FilePattern.parse(Values.text(value)).withSubject().isEmpty()) {
            throw new InputException("it is empty. Write off, numbered or a pattern");
        }
        return new EpochSubjects(Values.text(value));
    }

    boolean isOn() {
        return !rule.equals(PathSetting.OFF);
    }

    /** One entry per epoch of each file. */
    List<MatchedFile> split(List<MatchedFile> files) {
        if (!isOn()) {
            return files;
        }
        List<MatchedFile> people = new ArrayList<>();
        Map<String, Integer> counts = new HashMap<>();
        for (MatchedFile file : files) {
            List<Segment> epochs = epochs(file);
            String prefix = Stream.of(Participant.SITE, Participant.GROUP)
                    .flatMap(name -> file.part(name).stream())
                    .map(part -> part + "-")
                    .collect(Collectors.joining());
            if (rule.equals(NUMBERED) && counts.computeIfAbsent(prefix, key -> epochs.size()) != epochs.size()) {
                throw InputException.inFile(
                        file.path(),
                        "it holds " + Text.count(epochs.size(), "epoch") + ", and another file of its group "
                                + counts.get(prefix) + ", so their order cannot say who is who",
                        "Match the epochs by name with a pattern in recordings.subject-per-epoch");
            }
            Set<Map<String, String>> seen = new HashSet<>();
            for (int e = 0; e < epochs.size(); e++) {
                Map<String, String> parts = new HashMap<>(file.parts());
                parts.putAll(
                        rule.equals(NUMBERED)
                                ? Map.of("subject", prefix + String.format(Locale.ROOT, "%03d", e + 1))
                                : named(file, e, epochs.get(e)));
                if (!seen.add(Map.copyOf(parts))) {
                    throw InputException.inFile(
                            file.path(),
                            "two epochs belong to " + parts.get("subject"),
                            "Name them apart, or put {condition} in recordings.subject-per-epoch");
                }
                parts.put(PART, Integer.toString(e));
                people.add(new MatchedFile(file.entry(), file.path() + ", epoch " + (e + 1), parts, file.sidecars()));
            }
        }
        return people;
    }

    private static List<Segment> epochs(MatchedFile file) {
        try (Recording recording = Formats.open(file.entry().location())) {
            if (recording.header().epochStartSeconds().isEmpty()) {
                throw InputException.inFile(
                        file.path(),
                        "it is a continuous recording, not a set of averages",
                        "Set recordings.subject-per-epoch = off, or narrow recordings.pattern");
            }
            return recording.header().segments();
        }
    }

    private Map<String, String> named(MatchedFile file, int index, Segment epoch) {
        return FilePattern.parse(rule)
                .parts(epoch.name())
                .orElseThrow(() -> InputException.inFile(
                        file.path(),
                        "epoch " + (index + 1)
                                + (epoch.name().isEmpty()
                                        ? " has no name"
                                        : " is named \"" + epoch.name() + "\", which does not match " + rule),
                        "Change recordings.subject-per-epoch, or write numbered there"));
    }
}
