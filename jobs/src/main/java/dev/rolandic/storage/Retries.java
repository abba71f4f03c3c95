package dev.rolandic.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** Repeats work that storage failed for a reason that may pass. The work must be safe to repeat. */
public final class Retries {
    private static final long[] PAUSES_MILLIS = {1_000, 3_000, 9_000};
    private static final Pattern LASTING_KIND = Pattern.compile("FileNotFound|EOF|AccessControl|Checksum");
    private static final Pattern LASTING_REASON = Pattern.compile("Is a directory|quota|too large");
    /** What a network share reports while its server is away. */
    private static final Pattern PASSING_REASON =
            Pattern.compile("Stale|Input/output error|timed out|Host is down|not connected|temporarily");

    private Retries() {}

    public static <T> T call(Supplier<T> work) {
        for (int attempt = 0; ; attempt++) {
            try {
                return work.get();
            } catch (Exception e) {
                // Not only unchecked ones: Scala throws SparkException without declaring it.
                if (attempt == PAUSES_MILLIS.length || !mayPass(e) || !pause(PAUSES_MILLIS[attempt])) {
                    throw e;
                }
                LoggerFactory.getLogger(Retries.class).warn("Trying again after {}", e.getMessage());
            }
        }
    }

    /** Whether storage is behind this failure, and not a full disk or a file that is missing, forbidden or damaged. */
    public static boolean mayPass(Throwable failure) {
        if (FullDisk.caused(failure)) {
            return false;
        }
        for (Throwable link = failure; link != null; link = link.getCause()) {
            if (link instanceof UncheckedIOException storage) {
                IOException cause = requireNonNull(storage.getCause());
                return cause instanceof FileSystemException local
                        ? PASSING_REASON
                                .matcher(String.valueOf(local.getReason()))
                                .find()
                        : !LASTING_KIND
                                        .matcher(cause.getClass().getSimpleName())
                                        .find()
                                && !LASTING_REASON
                                        .matcher(String.valueOf(cause.getMessage()))
                                        .find();
            }
        }
        return false;
    }

    private static boolean pause(long millis) {
        try {
            Thread.sleep(millis);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
