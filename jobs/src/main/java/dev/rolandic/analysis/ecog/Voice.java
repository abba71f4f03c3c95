package dev.rolandic.analysis.ecog;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Run;
import dev.rolandic.ecog.Sound;
import dev.rolandic.format.Formats;
import dev.rolandic.format.labels.LabelFile;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Recording;
import dev.rolandic.storage.Location;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One run's microphone.
 *
 * @param startSeconds when the sound begins, on the recording's clock; onsets and corrections are on that clock too
 */
record Voice(
        VoiceSettings settings,
        Sound sound,
        double startSeconds,
        double[] onsets,
        List<Event> corrections,
        List<String> warnings) {
    private static final String DROP = "drop";

    /** Stimuli nearer to each other than this are one. */
    static final double APART_SECONDS = 1e-4;

    /**
     * How a stimulus was answered.
     *
     * @param fault why the trial is dropped; empty if it is not
     */
    record Answer(double latencySeconds, boolean corrected, String fault) {}

    static Voice of(Run run, VoiceSettings settings) {
        Map<RawFile.Role, Location> attached = run.file().sidecars().attached();
        Sound sound = sound(run, settings, attached.get(RawFile.Role.AUDIO));
        double start = settings.startCode().isEmpty() ? 0 : start(run, settings.startCode());
        Optional<Location> grid = Optional.ofNullable(attached.get(RawFile.Role.CORRECTIONS));
        return new Voice(
                settings,
                sound,
                start,
                Arrays.stream(sound.onsetsSeconds(settings.threshold(), settings.quietSeconds()))
                        .map(onset -> onset + start)
                        .toArray(),
                grid.filter(Location::exists).stream()
                        .flatMap(file -> LabelFile.read(file, settings.tier()).stream())
                        .map(label -> new Event(label.onsetSeconds() + start, 0, label.label()))
                        .toList(),
                grid
                        .filter(file -> !file.exists())
                        .map(file -> "there is no " + file.name() + ", so its voice onsets are uncorrected")
                        .stream()
                        .toList());
    }

    private static Sound sound(Run run, VoiceSettings settings, @Nullable Location file) {
        if (file == null) {
            int channel = run.header().channels().stream()
                    .map(own -> Run.key(own.name()))
                    .toList()
                    .indexOf(Run.key(settings.channel()));
            if (channel < 0) {
                throw InputException.inFile(
                        run.file().path(), "it has no channel " + settings.channel(), "Correct voice.channel");
            }
            return Sound.of(run.recording(), new int[] {channel});
        }
        if (!file.exists()) {
            throw InputException.inFile(
                    file.path(),
                    "there is no such sound file",
                    "Correct voice.file, or leave the subject out with recordings.skip");
        }
        try (Recording audio = Formats.open(file)) {
            return Sound.of(
                    audio, IntStream.range(0, audio.header().channels().size()).toArray());
        }
    }

    private static double start(Run run, String code) {
        double[] times = run.recording().events().stream()
                .filter(event -> Event.code(event.label()).equals(Event.code(code)))
                .mapToDouble(Event::onsetSeconds)
                .distinct()
                .toArray();
        if (times.length != 1) {
            throw InputException.inFile(
                    run.file().path(),
                    "it has " + Text.count(times.length, "event") + " " + code + ", so the sound's start is unknown",
                    "Name in voice.start a code that occurs once");
        }
        return times[0];
    }

    /** What follows the next stimulus answers that one. */
    Answer answer(double stimulusSeconds, double nextSeconds) {
        Range wanted = settings.latencySeconds();
        Range searched =
                new Range(stimulusSeconds, Math.min(stimulusSeconds + wanted.to(), nextSeconds - APART_SECONDS));
        List<Event> marked = corrections.stream()
                .filter(label -> searched.contains(label.onsetSeconds()))
                .toList();
        if (!marked.isEmpty()) {
            return new Answer(
                    marked.get(0).onsetSeconds() - stimulusSeconds,
                    true,
                    marked.stream().anyMatch(label -> label.label().equalsIgnoreCase(DROP))
                            ? "dropped in voice.corrections"
                            : "");
        }
        double latency =
                Arrays.stream(onsets).filter(searched::contains).findFirst().orElse(Double.NaN) - stimulusSeconds;
        boolean heard = new Range(startSeconds, startSeconds + sound.seconds()).contains(searched);
        return new Answer(
                latency,
                false,
                wanted.contains(latency)
                        ? ""
                        : !Double.isNaN(latency)
                                ? "the voice came too early"
                                : heard ? "no response" : "outside the sound recording");
    }

    double envelope(double seconds) {
        return sound.envelope(seconds - startSeconds);
    }
}
