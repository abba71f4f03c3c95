package dev.rolandic.cli;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.simulate.MuCohort;
import dev.rolandic.simulate.MuSubject;
import dev.rolandic.simulate.StutterCohort;
import dev.rolandic.storage.Location;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Writes a cohort with a known truth, and its study file.",
        footer = {
            "",
            "Example:",
            "  rolandic simulate mu --subjects 12 --seed 1 --output cohort",
            "  rolandic run cohort/study.conf"
        })
final class SimulateCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "KIND",
            description = "mu: hand movements under a 32-channel cap, as EDF. stutter: fNIRS, EEG and label tracks.")
    String kind = "mu";

    @Option(names = "--subjects", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    int subjects = 10;

    @Option(names = "--seed", paramLabel = "S", description = "Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Option(names = "--trials", paramLabel = "N", description = "Trials per condition. Default: ${DEFAULT-VALUE}.")
    int trials = MuSubject.Design.STANDARD.trialsPerHand();

    @Option(
            names = "--drop-db",
            paramLabel = "DB",
            description =
                    "How far mu power falls for the opposite hand; it falls half as far for the other. Default: ${DEFAULT-VALUE}.")
    double dropDb = -MuSubject.Design.STANDARD.oppositeHandDb();

    @Option(names = "--output", paramLabel = "DIR", required = true, description = "The folder to write.")
    String output = "";

    @Mixin
    Console console = new Console();

    @Override
    public Integer call() {
        RunLog.silence();
        Location folder = Location.of(output);
        write(folder);
        console.out()
                .println("Wrote " + Text.count(subjects, "subject") + ". Analyse them with: rolandic run "
                        + folder.resolve("study.conf"));
        return ExitCodes.DONE;
    }

    void write(Location folder) {
        if (!kind.matches("mu|stutter")) {
            throw new InputException(kind + ": there is no such simulation. Use mu or stutter.");
        }
        if (subjects < 1 || subjects > 100_000 || trials < 1 || trials > 1000 || !(Math.abs(dropDb) <= 40)) {
            throw new InputException(
                    "A number is out of range. Give --subjects 1 to 100000, --trials 1 to 1000 and --drop-db -40 to 40.");
        }

        BiConsumer<String, byte[]> sink = (path, content) -> NewFiles.write(folder.resolve(path), content);
        if (kind.equals("mu")) {
            MuCohort.write(subjects, seed, new MuSubject.Design(trials, -dropDb, -dropDb / 2), sink);
        } else {
            StutterCohort.write(subjects, seed, sink);
        }
    }
}
