package dev.rolandic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.simulate.Cap;
import dev.rolandic.simulate.EcogCohort;
import dev.rolandic.simulate.MuCohort;
import dev.rolandic.simulate.MuSitesCohort;
import dev.rolandic.simulate.MuSubject;
import dev.rolandic.simulate.N1Cohort;
import dev.rolandic.simulate.SpeechMuCohort;
import dev.rolandic.simulate.StutterCohort;
import dev.rolandic.simulate.StutteringMuCohort;
import dev.rolandic.storage.Location;
import dev.rolandic.storage.NewFiles;
import dev.rolandic.storage.Resources;
import java.util.Arrays;
import java.util.EnumSet;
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
    private static final int MAX_SPEECH_TRIALS = 240;

    /** What can be simulated, with its usual size and the paper's study file if it runs on that. */
    private enum Kind {
        MU(10, 30, ""),
        STUTTER(10, 30, ""),
        STUTTERING_MU(10, 30, "stuttering-mu"),
        SPEECH_MU(10, 48, "speech-mu"),
        N1(20, 30, "auditory-n1"),
        SPEECH_ECOG(5, 72, "speech-ecog");

        final int subjects;
        final int trials;
        final String study;

        Kind(int subjects, int trials, String study) {
            this.subjects = subjects;
            this.trials = trials;
            this.study = study;
        }
    }

    @Parameters(
            index = "0",
            paramLabel = "KIND",
            description =
                    "mu: hand movements under an EEG cap, as EDF. stutter: fNIRS, EEG and label tracks. stuttering-mu: Newland's design, as EGI .raw. speech-mu: Jenson's, as Neuroscan .cnt. n1: Tanskanen's, as EGI .raw. speech-ecog: grids and a microphone, as BIDS.")
    String kindName = "mu";

    @Option(names = "--subjects", paramLabel = "N", description = "Default: 10; 20 for n1; 5 for speech-ecog.")
    @Nullable
    Integer givenSubjects;

    @Option(names = "--seed", paramLabel = "S", description = "Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "Trials per condition. Default: 30; 48 for speech-mu; 72 for speech-ecog.")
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

    private Kind kind() {
        List<String> names = Arrays.stream(Kind.values()).map(Text::label).toList();
        if (!names.contains(kindName)) {
            throw new InputException(kindName + ": there is no such simulation. Use one of: " + Text.list(names) + ".");
        }
        return Kind.values()[names.indexOf(kindName)];
    }

    private int subjects() {
        return Objects.requireNonNullElse(givenSubjects, kind().subjects);
    }

    void write(Location folder) {
        Kind kind = kind();
        int subjects = subjects();
        int trials = Objects.requireNonNullElse(givenTrials, kind.trials);
        if (EnumSet.of(Kind.STUTTERING_MU, Kind.SPEECH_MU, Kind.N1).contains(kind) && trials > MAX_SPEECH_TRIALS) {
            throw new InputException("--trials " + trials + ": a speech study is simulated in memory. Give at most "
                    + MAX_SPEECH_TRIALS + ".");
        }
        if (subjects < 1 || subjects > 100_000 || trials < 1 || trials > 1000 || !(Math.abs(dropDb) <= 40)) {
            throw new InputException(
                    "A number is out of range. Give --subjects 1 to 100000, --trials 1 to 1000 and --drop-db -40 to 40.");
        }
        checkSitesAndChannels();

        MuSubject.Design design = new MuSubject.Design(trials, -dropDb, -dropDb / 2);
        BiConsumer<String, byte[]> sink = (path, content) -> NewFiles.write(folder.resolve(path), content);
        switch (kind) {
            case MU -> {
                if (sites > 1) {
                    MuSitesCohort.write(subjects, sites, seed, design, sink);
                } else {
                    MuCohort.write(subjects, seed, design, channels == 19 ? Cap.OF_19 : Cap.OF_32, sink);
                }
            }
            case STUTTER -> StutterCohort.write(subjects, seed, sink);
            case STUTTERING_MU -> StutteringMuCohort.write(subjects, seed, trials, sink);
            case SPEECH_MU -> SpeechMuCohort.write(subjects, seed, trials, sink);
            case N1 -> N1Cohort.write(subjects, seed, trials, sink);
            case SPEECH_ECOG -> EcogCohort.write(subjects, seed, trials, EcogCohort.RESPONSIVE_SHARE, sink);
        }
        if (!kind.study.isEmpty()) {
            sink.accept("study.conf", paperStudy());
        }
    }

    /** The paper's own study file, pointed at the simulated recordings. */
    private byte[] paperStudy() {
        return (new String(Resources.bytes("conf/" + kind().study + ".conf"), UTF_8)
                        + "\n# A simulated cohort. truth.json lists what was planted.\ninput = recordings\n")
                .getBytes(UTF_8);
    }

    private void checkSitesAndChannels() {
        if (kind() != Kind.MU && (sites != 1 || channels != 32)) {
            throw new InputException("Only the mu simulation has --sites and --channels. Leave them out.");
        }
        if (sites < 1 || sites > MuSitesCohort.MAX_SITES || (channels != 19 && channels != 32)) {
            throw new InputException("A number is out of range. Give --sites 1 to " + MuSitesCohort.MAX_SITES
                    + " and --channels 19 or 32.");
        }
        if (sites > 1 && channels != 32) {
            throw new InputException("Each of several sites has its own cap. Leave --channels out.");
        }
        if (sites > 1 && subjects() < 2 * sites) {
            throw new InputException(
                    "Each site needs a control and a patient. Give --subjects " + 2 * sites + " or more.");
        }
    }
}
