package dev.rolandic.storage;

import dev.rolandic.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Recognises a full disk or an exhausted quota, which is the fault of neither the study nor a subject. */
public final class FullDisk {
    public static final String REMEDY = "Free some space there or raise the quota, and run the same command again.";

    /** Java has no type for it, so these are the words of the operating systems, HDFS and object stores. */
    private static final Pattern REASON = Pattern.compile("No space left on device|Dis[kc] quota exceeded"
            + "|not enough space on the disk|File too large|\\w*QuotaExceeded|DiskOutOfSpace|XMinioStorageFull");

    private static final int PROBE_BYTES = 1 << 16;

    /** A write whose folder is known. */
    private static final class FullDiskException extends UncheckedIOException {
        private static final long serialVersionUID = 1L;

        FullDiskException(String folder, String reason, IOException cause) {
            super(folder + ": the disk is full or its quota is used up (" + reason + "). " + REMEDY, cause);
        }
    }

    private FullDisk() {}

    /** Throws a fault that names the folder, if this one means that it is full. */
    static void rethrow(String folder, IOException fault) {
        reason(fault).ifPresent(reason -> {
            throw new FullDiskException(folder, reason, fault);
        });
    }

    /** Whether a full disk is behind this failure, however deeply it has been wrapped. */
    public static boolean caused(Throwable failure) {
        return reason(failure).isPresent();
    }

    /** The same for a failure of which only the message was kept. */
    public static boolean isNamedIn(String message) {
        return REASON.matcher(message).find();
    }

    private static Optional<String> reason(Throwable failure) {
        return ExceptionUtils.getThrowableList(failure).stream()
                .filter(link -> !(link instanceof InputException))
                .flatMap(link -> REASON.matcher(link.toString()).results())
                .map(MatchResult::group)
                .findFirst();
    }

    /**
     * What to tell the user, if a disk was full. Every result is written through a {@link Location}, which names its
     * folder, so any other write was a library's to a temporary folder.
     */
    public static Optional<String> message(Throwable failure, List<String> temporaryFolders) {
        return ExceptionUtils.getThrowableList(failure).stream()
                .filter(FullDiskException.class::isInstance)
                .findFirst()
                .map(named -> String.valueOf(named.getMessage()))
                .or(() -> reason(failure)
                        .map(reason -> String.join(" or ", temporaryFolders)
                                + ": the disk of this temporary folder is full or its quota is used up (" + reason
                                + "). " + REMEDY + " java.io.tmpdir and spark.local.dir can name another folder."));
    }

    /**
     * Fails early if every one of these temporary folders is full. Libraries that meet a full one end the process, or
     * report something else.
     */
    public static void requireRoom(List<String> folders) {
        for (int i = 0; i < folders.size(); i++) {
            try {
                Path probe = Files.createTempDirectory(Path.of(folders.get(i)), "rolandic-")
                        .resolve("probe");
                try {
                    Files.write(probe, new byte[PROBE_BYTES]);
                    return;
                } finally {
                    Files.deleteIfExists(probe);
                    Files.delete(probe.getParent());
                }
            } catch (IOException e) {
                if (!caused(e)) {
                    return;
                }
                if (i == folders.size() - 1) {
                    rethrow("The temporary folder " + String.join(", ", folders), e);
                }
            }
        }
    }
}
