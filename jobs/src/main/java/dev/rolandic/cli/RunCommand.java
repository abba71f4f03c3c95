package dev.rolandic.cli;

import dev.rolandic.cohort.Study;
import dev.rolandic.cohort.Survey;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Lease;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.storage.FullDisk;
import dev.rolandic.storage.Location;
import dev.rolandic.storage.Retries;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Analyses a study, computing only what has changed.",
        footer = {
            "",
            "Options after -- go to spark-submit.",
            "",
            "Example:",
            "  rolandic run conf/motor-mu.conf --input eegmmidb --output results"
        })
final class RunCommand implements Callable<Integer> {
    @Mixin
    StudyOptions options = new StudyOptions();

    @Mixin
    EngineOptions machine = new EngineOptions();

    @Mixin
    Console console = new Console();

    @Option(
            names = "--prune",
            description = "Removes stored results that do not belong to this study's files and settings.")
    boolean prune;

    @Option(names = "--parcel", hidden = true)
    @Nullable
    String parcel;

    @Override
    public Integer call() {
        if (parcel == null) {
            return run(options::read, console.out(), console.err());
        }
        Location address = Location.of(parcel);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code;
        try {
            code = run(
                    () -> Json.read(address, Submission.class).read(options.assignments),
                    new PrintWriter(out),
                    new PrintWriter(err));
        } catch (Throwable e) {
            code = ExitCodes.report(e, new PrintWriter(err));
        }
        byte[] result = Json.bytes(new Submission.Result(code, out.toString(), err.toString()));
        console.err().print(err);
        console.out().print(out);
        Submission.resultOf(parcel).replace(address.parent(), file -> file.write(result), () -> {});
        // A cluster manager starts a driver again that ends with any other code, and only a passing fault deserves
        // that.
        return code == ExitCodes.TRY_LATER ? code : ExitCodes.DONE;
    }

    private int run(Supplier<Study> source, PrintWriter out, PrintWriter err) {
        Instant start = Instant.now();
        try (RunLog log = new RunLog();
                Engine engine = machine.open(console.err())) {
            if (Engine.isInsideYarn()) {
                engine.spark();
            }
            Study study = Retries.call(source);
            Preparation prepared = prepare(study, engine, start);
            Retries.call(() -> Lease.caution(study.output()))
                    .ifPresent(caution -> console.err().println("Warning: " + caution));
            try (Lease lease = claim(study, start)) {
                Lake lake = lease.lake();
                RunRecord record = new RunRecord(lake, start, prepared.plan().studyText());
                try {
                    record.begin();
                    Summary summary = Retries.call(() -> new StudyRun(prepared, engine, lake).run(prune));
                    summary.print(out, err, lake, record.finish(summary));
                    return summary.exitCode();
                } catch (Throwable e) {
                    // Scala throws SparkException without declaring it, so nothing narrower will do.
                    // Tasks that still run would take the room that the record needs.
                    attempt(engine::close, e);
                    attempt(() -> record.fail(e), e);
                    throw e;
                } finally {
                    log.keep(lake, err);
                }
            }
        }
    }

    private static Lease claim(Study study, Instant start) {
        try {
            return Retries.call(() -> new Lease(study.output()));
        } catch (UncheckedIOException e) {
            if (FullDisk.caused(e)) {
                new RunFiles(Lake.readOnly(study.output()), start).noteFullDisk(e);
            }
            throw e;
        }
    }

    /** Does something after a failure, which stays the one that is reported. */
    private static void attempt(Runnable aftermath, Throwable failure) {
        try {
            aftermath.run();
        } catch (Exception e) {
            failure.addSuppressed(e);
        }
    }

    /**
     * A refused study changes nothing, unless summary.json is the only way in which its driver can be heard. Any other
     * failure is recorded, if the folder is ours and free.
     */
    private Preparation prepare(Study study, Engine engine, Instant start) {
        var unused = Retries.call(() -> Lease.requireFree(study.output()));
        try {
            return Retries.call(() -> {
                FullDisk.requireRoom(List.of(System.getProperty("java.io.tmpdir")));
                return Preparation.of(options.plan(study), engine, new Survey.Options(options.rehash, true));
            });
        } catch (Throwable e) {
            if (Engine.isRemoteDriver() || ExitCodes.of(e) != ExitCodes.WRONG_INPUT) {
                attempt(() -> recordUnstarted(study, start, e), e);
            }
            throw e;
        }
    }

    private static void recordUnstarted(Study study, Instant start, Throwable failure) {
        Preparation.requireWritable(study);
        try (Lease lease = claim(study, start)) {
            new RunRecord(lease.lake(), start, study.text(Set.of())).fail(failure);
        }
    }
}
