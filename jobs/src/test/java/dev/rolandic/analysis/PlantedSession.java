package dev.rolandic.analysis;

import dev.rolandic.Signals;
import dev.rolandic.analysis.cleaning.Cleaning;
import dev.rolandic.analysis.cleaning.EpochsStep;
import dev.rolandic.analysis.cleaning.Screening;
import dev.rolandic.analysis.ica.IcaSettings;
import dev.rolandic.analysis.ica.IcaStep;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.Study;
import dev.rolandic.pipeline.SessionData;
import dev.rolandic.pipeline.SessionStep;
import dev.rolandic.simulate.EdfWriter;
import dev.rolandic.simulate.MuSubject;
import dev.rolandic.simulate.Source;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A simulated person with an EMG channel on the left muscle and a dead EOG channel, analysed without Spark. */
public record PlantedSession(Path folder, MuSubject subject) {
    public static final double EMG_GAIN = 200;

    public static PlantedSession in(Path folder) throws IOException {
        PlantedSession session =
                new PlantedSession(folder, MuSubject.simulate(new MuSubject.Design(8, -4, -2), new Random(4)));
        float[] muscle = session.source("left muscle").microvolts();
        List<float[]> signals = new ArrayList<>(List.of(session.subject.signals()));
        signals.add(Signals.of(muscle.length, t -> EMG_GAIN * muscle[t]));
        signals.add(Signals.of(muscle.length, t -> 40));
        Files.write(
                folder.resolve("S1.edf"),
                EdfWriter.write(
                        Stream.concat(MuSubject.CHANNELS.stream(), Stream.of("EMG", "EOG"))
                                .toList(),
                        signals.toArray(float[][]::new),
                        MuSubject.RATE_HZ,
                        session.subject.events()));
        Files.writeString(folder.resolve("study.conf"), """
                input = .
                output = results
                recordings.pattern = "{subject}.edf"
                filter.band = [1 Hz, 45 Hz]
                channels { deviation = off, correlation = off }
                epochs { window = [0 s, 2 s], reject = off }
                ica.tolerance = 0.001
                """);
        return session;
    }

    public Source source(String name) {
        return subject.sources().stream()
                .filter(source -> source.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public Study study(String... assignments) {
        return Analyses.readStudy(
                Location.of(folder.resolve("study.conf").toString()),
                new Study.Overrides(null, null, List.of(assignments)));
    }

    /** The tables of cleaning, ICA and these further steps. */
    public SessionData through(Study study, SessionStep... more) {
        List<SessionStep> steps = new ArrayList<>();
        steps.add(new EpochsStep(Cleaning.of(study), List.of(), Screening.LENIENT));
        steps.add(new IcaStep(IcaSettings.of(study), Cleaning.of(study).reference(), 0));
        steps.addAll(List.of(more));
        RawFile file = RawFile.alone(Location.of(folder.resolve("S1.edf").toString()));
        return SessionData.computed(steps, List.of(file));
    }
}
