package dev.rolandic.cli;

import dev.rolandic.analysis.Analyses;
import dev.rolandic.cohort.Study;
import dev.rolandic.pipeline.Plan;
import dev.rolandic.pipeline.Preparation;
import dev.rolandic.storage.FileBundle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of every command that reads a study file. */
final class StudyOptions {
    @Parameters(index = "0", paramLabel = "STUDY", description = "The study file.")
    String file = "";

    @Option(names = "--input", paramLabel = "DIR", description = "The folder of recordings.")
    @Nullable
    String input;

    @Option(names = "--output", paramLabel = "DIR", description = "The folder for results.")
    @Nullable
    String output;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Overrides a setting, as in --set \"epochs.reject=150 uV\".")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--until", paramLabel = "STEP", description = "Stops after this step.")
    @Nullable
    String until;

    @Option(names = "--rehash", description = "Reads every recording again, even if its size and time are unchanged.")
    boolean rehash;

    /** Plans a run of the study, as far as the names of its recordings allow. */
    Plan plan(Study study) {
        return Preparation.plan(study, Analyses.ALL, Optional.ofNullable(until));
    }

    Study read() {
        return Analyses.readStudy(FileBundle.open().at(file), new Study.Overrides(input, output, assignments));
    }
}
