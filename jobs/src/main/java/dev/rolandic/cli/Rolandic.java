package dev.rolandic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.engine.Engine;
import dev.rolandic.storage.Resources;
import java.io.PrintWriter;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. */
@Command(
        name = "rolandic",
        description = "Cohort studies of EEG, fNIRS and ECoG on Apache Spark.",
        footer = {
            "",
            "Examples:",
            "  rolandic demo",
            "  rolandic init recordings",
            "  rolandic run study.conf",
            "  rolandic export results --format notebooks"
        },
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            InitCommand.class,
            InspectCommand.class,
            CheckCommand.class,
            RunCommand.class,
            StatusCommand.class,
            StageCommand.class,
            CollectCommand.class,
            PredictCommand.class,
            ExportCommand.class,
            SimulateCommand.class,
            CompletionCommand.class
        })
public final class Rolandic {
    Rolandic() {}

    public static void main(String[] arguments) {
        int code =
                execute(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), arguments);
        if (code != ExitCodes.DONE || !Engine.isInsideYarn()) {
            System.exit(code);
        }
    }

    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        // Libraries format and parse numbers by the default locale.
        Locale.setDefault(Locale.ROOT);
        CommandLine commands = new CommandLine(new Rolandic())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> ExitCodes.report(failure, err));
        commands.getCommandSpec().version("rolandic " + version());
        int code;
        try {
            code = commands.execute(arguments);
        } catch (Error e) {
            // Picocli's handler sees only exceptions.
            code = ExitCodes.report(e, err);
        }
        out.flush();
        err.flush();
        return code;
    }

    static String version() {
        return new String(Resources.bytes("cli/version.txt"), UTF_8).strip();
    }
}
