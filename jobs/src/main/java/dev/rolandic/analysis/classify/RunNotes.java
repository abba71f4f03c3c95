package dev.rolandic.analysis.classify;

import dev.rolandic.recording.Event;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What side files say about one run.
 *
 * @param labels null to use the recording's own events
 * @param nirsSeconds what to add to a time of the labels to get the fNIRS file's time; eegSeconds likewise
 */
public record RunNotes(@Nullable List<Label> labels, double nirsSeconds, double eegSeconds) implements Serializable {

    /** One label of a label file. */
    public record Label(double onsetSeconds, double durationSeconds, String text) implements Serializable {
        public Event event() {
            return new Event(onsetSeconds, durationSeconds, text);
        }
    }
}
