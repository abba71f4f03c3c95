package dev.rolandic.cli;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.recording.ChannelType;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The kinds of study that init writes a file for. */
enum StudyKind {
    ERP("erp", "event-related potentials"),
    RHYTHMS("time-frequency", "changes of rhythms around each event"),
    REST("rest", "spectra and band power of recordings without trials"),
    NIRS("fnirs", "fNIRS, from intensities to haemoglobin and activation"),
    INTRACRANIAL("ecog", "band amplitudes of intracranial contacts around each event"),
    AVERAGES("erp", "event-related potentials from stored averages");

    /** The epoch that leaves room for a baseline and for the wavelets. */
    static final Range RHYTHM_SECONDS = new Range(-3, 4);

    final String description;
    private final String option;

    /** What --for takes. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(values()).map(kind -> kind.option).distinct().iterator();
        }
    }

    StudyKind(String option, String description) {
        this.option = option;
        this.description = description;
    }

    static StudyKind named(String option) {
        return Arrays.stream(values())
                .filter(kind -> kind.option.equalsIgnoreCase(option.strip()))
                .findFirst()
                .orElseThrow(() -> new InputException("--for " + option
                        + ": there is no such kind of study. Use one of: " + String.join(", ", new Names()) + "."));
    }

    static StudyKind suggestedBy(List<RecordingOutline> recordings, EventCodes codes) {
        if (most(recordings, recording -> recording.count(ChannelType.NIRS) > 0)) {
            return NIRS;
        } else if (most(
                recordings, recording -> recording.count(ChannelType.ECOG) + recording.count(ChannelType.SEEG) > 1)) {
            return INTRACRANIAL;
        } else if (most(recordings, RecordingOutline::holdsAverages)) {
            return AVERAGES;
        } else if (!codes.markTrials()) {
            return REST;
        }
        boolean brief = storedSeconds(recordings)
                .map(seconds -> !seconds.contains(RHYTHM_SECONDS))
                .orElseGet(codes::areFast);
        return brief ? ERP : RHYTHMS;
    }

    private static boolean most(List<RecordingOutline> recordings, Predicate<RecordingOutline> test) {
        return 2 * recordings.stream().filter(test).count() > recordings.size();
    }

    /** The times that every stored epoch holds; empty for continuous recordings. */
    static Optional<Range> storedSeconds(List<RecordingOutline> recordings) {
        return recordings.stream()
                .flatMap(recording -> recording.storedSeconds().stream())
                .reduce((a, b) -> new Range(Math.max(a.from(), b.from()), Math.min(a.to(), b.to())));
    }

    /** Whether continuous recordings must have events for it. */
    boolean needsTrials() {
        return this == ERP || this == RHYTHMS || this == INTRACRANIAL;
    }

    /** This kind as it applies to the recordings in a folder, which are refused if they cannot serve it. */
    StudyKind on(List<RecordingOutline> recordings, StudyKind suggested, String folder) {
        if (option.equals(suggested.option)) {
            return suggested;
        }
        // Many files call intracranial contacts EEG, so only the user knows that they are not.
        boolean continuousEeg =
                suggested != AVERAGES && most(recordings, recording -> recording.count(ChannelType.EEG) > 1);
        if (this == NIRS || !continuousEeg) {
            throw InputException.inFile(
                    folder,
                    "its recordings do not suit --for " + option + ", but " + suggested.description,
                    "Write --for " + suggested.option + ", or name another folder");
        }
        if (this == RHYTHMS
                && storedSeconds(recordings)
                        .filter(seconds -> !seconds.contains(RHYTHM_SECONDS))
                        .isPresent()) {
            throw InputException.inFile(
                    folder,
                    "its stored epochs do not hold " + RHYTHM_SECONDS.describe("s")
                            + ", which the wavelets and their baseline need",
                    "Use the continuous recordings, or write --for erp");
        }
        return this;
    }
}
