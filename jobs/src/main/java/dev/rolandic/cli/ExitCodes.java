package dev.rolandic.cli;

import dev.rolandic.InputException;
import dev.rolandic.engine.Engine;
import dev.rolandic.lake.TryLaterException;
import dev.rolandic.storage.FullDisk;
import dev.rolandic.storage.Retries;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Optional;

/** The exit codes, and which failure gets which. */
final class ExitCodes {
    static final int DONE = 0;
    static final int BUG = 1;
    static final int WRONG_INPUT = 2;
    static final int SOME_FAILED = 3;
    static final int TRY_LATER = 4;

    static final int HELD_BACK = 5;

    private ExitCodes() {}

    static String meaning(int code) {
        return code + ", "
                + switch (code) {
                    case DONE -> "done";
                    case WRONG_INPUT -> "wrong input";
                    case SOME_FAILED -> "done, but some subjects failed";
                    case TRY_LATER -> "stopped, to be tried again";
                    case HELD_BACK -> "too many absent, so earlier group results stand";
                    default -> "a bug";
                };
    }

    static int of(Throwable failure) {
        return report(failure, new PrintWriter(Writer.nullWriter()));
    }

    /** Prints a failure, however deeply Spark has wrapped it, and returns its code. Only a bug gets a stack trace. */
    static int report(Throwable failure, PrintWriter err) {
        Optional<String> full = FullDisk.message(failure, Engine.temporaryFolders());
        if (full.isPresent()) {
            err.println(full.get());
            return TRY_LATER;
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException || cause instanceof TryLaterException) {
                err.println(cause.getMessage());
                return cause instanceof InputException ? WRONG_INPUT : TRY_LATER;
            }
            if (cause instanceof UncheckedIOException storage) {
                boolean refused = !Retries.mayPass(storage);
                err.println(cause.getMessage()
                        + (refused
                                ? ". Check the path and its permissions."
                                : ". Try again when the storage is available."));
                return refused ? WRONG_INPUT : TRY_LATER;
            }
            if (Engine.isClusterFault(cause)) {
                err.println("The cluster could not finish a Spark job: "
                        + String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
                        + "\nSee its log, check the executors' memory, and run again.");
                return TRY_LATER;
            }
        }
        err.println("This is a bug in Rolandic. Please report it with what follows.");
        failure.printStackTrace(err);
        return BUG;
    }
}
