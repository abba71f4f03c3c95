package dev.rolandic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.analysis.Analyses;
import dev.rolandic.pipeline.Simulation;
import dev.rolandic.simulate.MuSubject;
import dev.rolandic.storage.Location;
import dev.rolandic.storage.NewFiles;
import dev.rolandic.storage.Resources;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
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
            description =
                    "mu: hand movements under an EEG cap, as EDF. stutter: fNIRS, EEG and label tracks. stuttering-mu: Newland's design, as EGI .raw. speech-mu: Jenson's, as Neuroscan .cnt. n1: Tanskanen's, as EGI .raw. speech-ecog: grids and a microphone, as BIDS. therapy: two groups before and after, as BIDS.")
    String kindName = "mu";

    @Option(
            names = "--subjects",
            paramLabel = "N",
            description = "Default: 10; 20 for n1; 24 for therapy; 5 for speech-ecog.")
    @Nullable
    Integer givenSubjects;

    @Option(names = "--seed", paramLabel = "S", description = "Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "Trials per condition. Default: 30; 40 for therapy; 48 for speech-mu; 72 for speech-ecog.")
    @Nullable
    Integer givenTrials;

    @Option(
            names = "--drop-db",
            paramLabel = "DB",
            description =
                    "How far mu power falls for the opposite hand; it falls half as far for the other. Default: ${DEFAULT-VALUE}.")
    double dropDb = -MuSubject.Design.STANDARD.oppositeHandDb();

    @Option(
            names = "--sites",
            paramLabel = "N",
            description =
                    "For mu: sites that differ in cap, rate, event codes, line frequency and gain, each with controls and patients. Default: ${DEFAULT-VALUE}.")
    int sites = 1;

    @Option(
            names = "--channels",
            paramLabel = "N",
            description = "For mu at one site: 32, or 19 for the 10-20 cap. Default: ${DEFAULT-VALUE}.")
    int channels = 32;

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
                .println("Wrote " + Text.count(subjects(), "subject") + ". Analyse them with: rolandic run "
                        + folder.resolve("study.conf"));
        return ExitCodes.DONE;
    }

    private Simulation kind() {
        List<Simulation> all = Analyses.ALL.stream()
                .flatMap(analysis -> analysis.simulations().stream())
                .toList();
        return all.stream()
                .filter(kind -> kind.name().equals(kindName))
                .findFirst()
                .orElseThrow(() -> new InputException(kindName + ": there is no such simulation. Use one of: "
                        + Text.list(all.stream().map(Simulation::name).toList()) + "."));
    }

    private int subjects() {
        return Objects.requireNonNullElse(givenSubjects, kind().subjects());
    }

    void write(Location folder) {
        Simulation kind = kind();
        int subjects = subjects();
        int trials = Objects.requireNonNullElse(givenTrials, kind.trials());
        if (subjects < 1
                || subjects > 100_000
                || trials < 1
                || trials > Simulation.MAX_TRIALS
                || !(Math.abs(dropDb) <= 40)) {
            throw new InputException(
                    "A number is out of range. Give --subjects 1 to 100000, --trials 1 to 1000 and --drop-db -40 to 40.");
        }
        if (trials > kind.maxTrials()) {
            throw new InputException("--trials " + trials + ": this study is simulated in memory. Give at most "
                    + kind.maxTrials() + ".");
        }
        if (!kindName.equals("mu") && (sites != 1 || channels != 32)) {
            throw new InputException("Only the mu simulation has --sites and --channels. Leave them out.");
        }
        BiConsumer<String, byte[]> sink = (path, content) -> NewFiles.write(folder.resolve(path), content);
        kind.writer().accept(new Simulation.Options(subjects, seed, trials, dropDb, sites, channels), sink);
        kind.study()
                .map(name -> new String(Resources.bytes("conf/" + name + ".conf"), UTF_8))
                .ifPresent(text -> sink.accept(
                        "study.conf",
                        (text + "\n# A simulated cohort. truth.json lists what was planted.\ninput = recordings\n")
                                .getBytes(UTF_8)));
    }
}
