package dev.rolandic.format.egi;

import dev.rolandic.format.InputFile;
import dev.rolandic.recording.Segment;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** The epochs or averages of a segmented MFF folder, from categories.xml. */
final class Categories {
    private final Timeline timeline;
    private final List<MffXml> categories;
    private final double slackSeconds;

    Categories(InputFile folder, Timeline timeline, int rateHz) {
        this.timeline = timeline;
        categories = MffXml.find(folder, "categories.xml")
                .map(root -> root.all("cat"))
                .orElse(List.of());
        slackSeconds = 0.5 / rateHz;
    }

    /** The segments with their categories' names, and for averages the number of trials. */
    List<Segment> named(List<Segment> segments) {
        TreeMap<Double, Segment> byOnset = new TreeMap<>();
        segments.forEach(segment -> byOnset.put(segment.onsetSeconds(), segment));
        for (MffXml category : categories) {
            for (MffXml listed : category.all("segments", "seg")) {
                double onset = listed.number("beginTime") / timeline.ticksPerSecond() - timeline.startSeconds();
                int trials = listed.all("keys", "key").stream()
                        .filter(key -> key.text("keyCode").equals("#seg"))
                        .mapToInt(key -> (int) key.number("data", 0))
                        .findFirst()
                        .orElse(0);
                byOnset.subMap(onset - slackSeconds, onset + slackSeconds)
                        .replaceAll((at, segment) -> segment.named(category.text("name"), trials));
            }
        }
        return segments.stream()
                .map(segment -> byOnset.getOrDefault(segment.onsetSeconds(), segment))
                .toList();
    }

    /** The time of every segment's first sample from its event, if they agree to within half a sample. */
    OptionalDouble epochStartSeconds(List<String> warnings) {
        List<MffXml> listed = categories.stream()
                .flatMap(category -> category.all("segments", "seg").stream())
                .toList();
        if (listed.isEmpty()) {
            return OptionalDouble.empty();
        }

        TreeMap<Double, Double> startByOnset = new TreeMap<>();
        for (MffXml segment : listed) {
            double begin = segment.number("beginTime");
            startByOnset.put(
                    begin / timeline.ticksPerSecond() - timeline.startSeconds(),
                    (begin - segment.number("evtBegin", Double.NaN)) / timeline.ticksPerSecond());
        }
        double[] starts = timeline.segments().stream()
                .mapToDouble(
                        segment -> startByOnset
                                .subMap(segment.onsetSeconds() - slackSeconds, segment.onsetSeconds() + slackSeconds)
                                .values()
                                .stream()
                                .findFirst()
                                .orElse(Double.NaN))
                .toArray();
        if (Arrays.stream(starts).allMatch(start -> Math.abs(start - starts[0]) < slackSeconds)) {
            return OptionalDouble.of(starts[0]);
        }
        warnings.add("the file holds epochs or averages that do not share one time zero");
        return OptionalDouble.empty();
    }
}
