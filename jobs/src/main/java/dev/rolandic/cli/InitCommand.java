package dev.rolandic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.cohort.FolderGuess;
import dev.rolandic.cohort.RawFile;
import dev.rolandic.cohort.RecordingSummary;
import dev.rolandic.engine.Engine;
import dev.rolandic.recording.ChannelType;
import dev.rolandic.recording.Segment;
import dev.rolandic.storage.Location;
import dev.rolandic.storage.NewFiles;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Looks at a folder of recordings and writes a commented study file to start from.",
        footer = {
            "",
            "Example:",
            "  rolandic init recordings --for erp",
            "  (complete what is marked FILL IN in study.conf)",
            "  rolandic check study.conf"
        })
final class InitCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "DIR", description = "The folder of recordings.")
    String folder = "";

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "The study file to write. Default: ${DEFAULT-VALUE}.")
    String output = "study.conf";

    @Option(
            names = "--for",
            paramLabel = "KIND",
            completionCandidates = StudyKind.Names.class,
            description = "The kind of study: ${COMPLETION-CANDIDATES}. Default: what the recordings suggest.")
    @Nullable
    String purpose;

    @Mixin
    Console console = new Console();

    @Override
    public Integer call() {
        RunLog.silence();
        Optional<StudyKind> asked = Optional.ofNullable(purpose).map(StudyKind::named);
        Location input = Location.of(folder);
        Location file =
                Location.of(output).isFolder() ? Location.of(output).resolve("study.conf") : Location.of(output);
        FolderGuess guess = FolderGuess.of(input);
        List<RecordingOutline> recordings = read(
                input, guess.files().values().stream().flatMap(List::stream).toList());
        if (!guess.bids() && recordings.stream().allMatch(RecordingOutline::holdsPeople)) {
            guess = guess.withSubjectPerEpoch(
                    input,
                    recordings.stream()
                            .collect(Collectors.toMap(
                                    recording -> recording.file().path(),
                                    recording -> recording.epochs().stream()
                                            .map(Segment::name)
                                            .toList())));
        }
        EventCodes codes = new EventCodes(recordings);
        StudyKind suggested = StudyKind.suggestedBy(recordings, codes);
        StarterAnalysis analysis = new StarterAnalysis(
                recordings,
                codes,
                recordings.stream().allMatch(RecordingOutline::statesLineFrequency),
                asked.map(kind -> kind.on(recordings, suggested, input.path())).orElse(suggested));
        String text = new StarterFile(input, file, guess, analysis).text();
        NewFiles.write(file, text.getBytes(UTF_8));
        console.out()
                .println("Found " + Text.count(recordings.size(), "recording") + " of "
                        + Text.count(guess.files().size(), "subject") + ": "
                        + Text.list(guess.files().keySet()) + ".");
        guess.readings().forEach(console.out()::println);
        console.out().println("The study file is set up for " + analysis.kind().description + ".");
        console.out()
                .println((text.contains(StarterAnalysis.ASK) ? "Complete what is marked FILL IN in " : "Look over ")
                        + file + ", then: rolandic check " + file);
        return ExitCodes.DONE;
    }

    /** The recordings that can be read, after a warning for each other one. */
    private List<RecordingOutline> read(Location input, List<RawFile> files) {
        List<RecordingOutline> recordings;
        try (Engine engine = new EngineOptions().open(console.err())) {
            List<String> problems = engine.onDriver(
                    files, file -> RecordingSummary.read(file, false, 0).problem());
            problems.stream()
                    .filter(problem -> !problem.isEmpty())
                    .distinct()
                    .forEach(problem -> console.err().println("Warning: " + problem));
            recordings = engine.onDriver(
                    IntStream.range(0, files.size())
                            .filter(i -> problems.get(i).isEmpty())
                            .mapToObj(files::get)
                            .toList(),
                    RecordingOutline::read);
        }
        if (recordings.isEmpty()) {
            throw InputException.inFile(input.path(), "none of its recordings can be read", "See the reasons above");
        }
        if (recordings.stream()
                .flatMap(recording -> recording.channels().stream())
                .allMatch(channel -> channel.type() == ChannelType.AUDIO)) {
            throw InputException.inFile(
                    input.path(),
                    "it holds only sound, and no EEG, fNIRS or intracranial recording",
                    "Name the folder that has those; a study of speech then names its sound in voice.file");
        }
        return recordings;
    }
}
