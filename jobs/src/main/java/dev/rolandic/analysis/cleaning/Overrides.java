package dev.rolandic.analysis.cleaning;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.cohort.Run;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/** The user's decisions on one session, which stand in place of the automatic ones. */
record Overrides(List<OfChannel> channels, List<OfSegment> segments, List<OfComponent> components)
        implements Serializable {
    static final Overrides NONE = new Overrides(List.of(), List.of(), List.of());

    record OfChannel(String label, boolean keep, String reason) implements Serializable {}

    /** @param path the recording's, inside the input folder */
    record OfSegment(String path, Range seconds, boolean keep, String reason) implements Serializable {}

    /** @param decomposition the id of the ICA that the number belongs to */
    record OfComponent(int number, String decomposition, boolean keep) implements Serializable {}

    /** Those that ICA depends on. */
    Overrides withoutComponents() {
        return new Overrides(channels, segments, List.of());
    }

    /** Changes the indices of the bad channels. */
    void applyTo(Set<Integer> bad, Montage montage) {
        for (OfChannel channel : channels) {
            if (channel.keep) {
                bad.remove(montage.indexOf(channel.label));
            } else {
                bad.add(montage.indexOf(channel.label));
            }
        }
    }

    /** Changes one run's bad segments. */
    void applyTo(Segments bad, Run run) {
        segments.stream().filter(own -> own.path.equals(run.file().path())).forEach(own -> {
            if (own.keep) {
                bad.clear(own.path, own.seconds);
            } else {
                bad.mark(run, own.seconds, own.reason);
            }
        });
    }

    /** Refuses a decision on a channel or a time that the session lacks, and one that the recording's own marks would undo. */
    void requireKnown(OpenSession session) {
        for (OfChannel channel : channels) {
            if (session.montage.indexOf(channel.label) < 0) {
                throw session.refuse(
                        "clean.overrides names " + channel.label + ", and it has no such channel",
                        "Use any of: "
                                + Text.list(session.montage.used().stream()
                                        .map(Montage.Entry::name)
                                        .toList()));
            }
        }
        for (Run run : session.runs) {
            segments.stream()
                    .filter(own -> own.keep && own.path.equals(run.file().path()))
                    .filter(own ->
                            run.badSpans().seconds().stream().anyMatch(marked -> Segments.overlap(marked, own.seconds)))
                    .forEach(own -> {
                        throw InputException.inFile(
                                own.path,
                                "clean.overrides keeps " + own.seconds.describe("s")
                                        + ", and the recording itself marks some of that as bad",
                                "Keep only the time outside its marks, or change recordings.bad-spans");
                    });
            double end = Segments.whole(run).to();
            segments.stream()
                    .filter(own -> own.path.equals(run.file().path()) && own.seconds.from() >= end)
                    .forEach(own -> {
                        throw InputException.inFile(
                                own.path,
                                "clean.overrides names " + own.seconds.describe("s") + ", and it ends at "
                                        + Text.number(end) + " s",
                                "Give the times in seconds from the file's first sample");
                    });
        }
    }
}
