package dev.rolandic.cli;

import dev.rolandic.engine.Engine;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Lease;
import dev.rolandic.study.Study;
import dev.rolandic.subject.Survey;
import java.util.concurrent.Callable;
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

    @Override
    public Integer call() {
        long start = System.nanoTime();
        try (RunLog log = new RunLog();
                Engine engine = machine.open(console.err())) {
            Study study = options.read();
            Lease.requireFree(study.output());
            Preparation prepared =
                    Preparation.of(study, options.until, engine, new Survey.Options(options.rehash, true));
            try (Lease lease = new Lease(study.output())) {
                Lake lake = lease.lake();
                try {
                    Summary summary = new StudyRun(prepared, engine, lake).run(prune);
                    double seconds = (System.nanoTime() - start) / 1e9;
                    summary.write(lake, seconds);
                    summary.print(console.out(), console.err(), lake, seconds);
                    return summary.exitCode();
                } finally {
                    log.keep(lake);
                }
            }
        }
    }
}
