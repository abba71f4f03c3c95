package dev.rolandic.analysis.cleaning;

import dev.rolandic.InputException;
import dev.rolandic.Range;
import dev.rolandic.cohort.Run;
import dev.rolandic.recording.Event;
import dev.rolandic.recording.Header;
import dev.rolandic.recording.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Shows files of stored epochs or averages as runs whose events say which condition each belongs to. */
final class StoredAverages {
    private StoredAverages() {}

    /**
     * The run with one event per average of this person, at its time zero. In a file of one condition the average needs
     * no event of its own.
     */
    static Run view(Run run, Cleaning cleaning) {
        Header header = run.header();
        if (!cleaning.averaged()) {
            return run;
        }
        try {
            double start = header.epochStartSeconds()
                    .orElseThrow(() -> InputException.inFile(
                            run.file().path(),
                            "it is a continuous recording, not a set of averages",
                            "Set recordings.averaged = false, or narrow recordings.pattern"));
            Cleaning own = cleaning.in(run.file());
            List<Event> events = new ArrayList<>();
            for (Segment epoch : run.file().epoch().isPresent()
                    ? List.of(header.segments().get(run.file().epoch().getAsInt()))
                    : header.segments()) {
                Range stored = new Range(
                        start - 0.5 / header.samplingRateHz(),
                        start + (epoch.samples() + 0.5) / header.samplingRateHz());
                if (!stored.contains(cleaning.windowSeconds())) {
                    throw InputException.inFile(
                            run.file().path(),
                            "its averages run from "
                                    + new Range(start, start + epoch.samples() / header.samplingRateHz()).describe("s"),
                            "Set epochs.window within that");
                }
                double zero = epoch.onsetSeconds() - start;
                Stream.concat(
                                run.recording().events().stream()
                                        .filter(event ->
                                                Math.abs(event.onsetSeconds() - zero) <= 1 / header.samplingRateHz())
                                        .map(Event::label),
                                own.conditions().values().stream()
                                        .filter(codes -> run.file().condition().isPresent())
                                        .flatMap(List::stream))
                        .filter(code -> own.conditionOf(code).isPresent())
                        .findFirst()
                        .ifPresent(code -> events.add(new Event(zero, 0, code)));
            }
            return run.withOnly(events);
        } catch (RuntimeException e) {
            run.close();
            throw e;
        }
    }
}
