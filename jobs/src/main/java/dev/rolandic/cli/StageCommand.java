package dev.rolandic.cli;

import dev.rolandic.cohort.Study;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Lease;
import dev.rolandic.storage.Fingerprint;
import dev.rolandic.storage.Location;
import dev.rolandic.storage.NewFiles;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The launcher's first step in cluster deploy mode. The output folder is the one place that every host can read. */
@Command(
        name = "stage",
        hidden = true,
        description = "Puts the jar and the study file where a remote driver finds them.")
final class StageCommand implements Callable<Integer> {
    private static final Duration KEPT = Duration.ofDays(7);

    @Mixin
    StudyOptions options = new StudyOptions();

    @Mixin
    Console console = new Console();

    /** The options that only the run itself reads. */
    @CommandLine.Unmatched
    List<String> ofTheRun = new ArrayList<>();

    @Override
    public Integer call() throws URISyntaxException {
        RunLog.silence();
        Study study = options.read();
        Lease.requireFree(study.output());
        options.plan(study);
        study.settings().requireNoProblems();
        Lease.caution(study.output()).ifPresent(caution -> console.err().println("Warning: " + caution));
        Location folder = Lake.readOnly(study.output()).internal("submitted");
        folder.list().stream()
                .filter(old -> System.currentTimeMillis() - old.modifiedMillis() > KEPT.toMillis())
                .forEach(old -> old.location().delete());
        Location own = Location.of(Path.of(Rolandic.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString());
        // A jar is shared for a day, so that none is removed as old while a run still needs it.
        Location jar = folder.resolve(Instant.now().toString().substring(0, 11)
                + Fingerprint.ofContent(own).substring(0, 16) + ".jar");
        if (!jar.exists()) {
            jar.replace(folder, out -> out.write(own.bytes()), () -> {});
        }
        Location parcel = folder.resolve(UUID.randomUUID() + ".json");
        NewFiles.write(parcel, Json.bytes(Submission.of(study)));
        console.out().println("jar=" + jar + "\nparcel=" + parcel);
        console.out()
                .println("options=" + Engine.withVectorApi(System.getProperty("spark.driver.extraJavaOptions", "")));
        return ExitCodes.DONE;
    }
}
