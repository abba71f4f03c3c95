package dev.rolandic.cli;

import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.export.BidsExport;
import dev.rolandic.export.EeglabExport;
import dev.rolandic.export.Finished;
import dev.rolandic.export.NotebookExport;
import dev.rolandic.storage.Location;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Writes a study's results for Jupyter, EEGLAB and MNE-Python, or as BIDS derivatives.",
        footer = {
            "",
            "Examples:",
            "  rolandic export results --format notebooks",
            "  rolandic export results --format eeglab --output sets"
        })
final class ExportCommand implements Callable<Integer> {
    /** What can be written. */
    enum Format {
        NOTEBOOKS,
        EEGLAB,
        BIDS
    }

    @Parameters(index = "0", paramLabel = "OUT", description = "The study's output folder.")
    String results = "";

    @Option(names = "--format", required = true, paramLabel = "FORMAT", description = "notebooks, eeglab or bids.")
    Format format = Format.NOTEBOOKS;

    @Option(names = "--output", paramLabel = "DIR", description = "The folder to write. Default: OUT/FORMAT.")
    @Nullable
    String output;

    @Mixin
    Console console = new Console();

    @Override
    public Integer call() {
        RunLog.silence();
        Finished study = Finished.at(Location.of(results));
        Location root = study.lake().root();
        Location folder = output == null ? root.resolve(Text.label(format)) : Location.of(output);
        if (root.resolve("lake").contains(folder)
                || Location.of(study.settings().getString("input")).contains(folder)
                || (folder.exists() && !folder.isFolder())) {
            throw InputException.inFile(
                    folder.path(),
                    "this is a file, or lies in the lake or the input folder",
                    "Name another folder with --output");
        }
        switch (format) {
            case NOTEBOOKS ->
                NotebookExport.write(study, folder)
                        .forEach(file -> console.err()
                                .println("Kept " + file + ", which has changed. Remove it to get a fresh one."));
            case EEGLAB -> EeglabExport.write(study, folder);
            case BIDS -> new BidsExport(study, folder).write(Rolandic.version());
        }
        study.caution().ifPresent(console.err()::println);
        console.out().println("Wrote " + folder);
        return ExitCodes.DONE;
    }
}
