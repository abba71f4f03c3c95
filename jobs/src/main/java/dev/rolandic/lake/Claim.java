package dev.rolandic.lake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rolandic.storage.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One run's claim on an output folder, as a numbered file. The highest number holds the folder, and a number can be
 * created only once, so two runs that both find a dead holder cannot both take over. The file never changes: each
 * renewal is an empty file beside it, whose name holds the token and the new expiry.
 *
 * @param startedMillis when the process started, which tells it from a later one with the same id
 * @param application the YARN application whose driver made it; empty outside YARN
 */
record Claim(String token, String host, long pid, long startedMillis, long expiresMillis, String application) {
    /** Between a claim's creation and its content there is a moment in which the file is empty. */
    private static final long UNWRITTEN_MILLIS = 5_000;

    /** A process's start is derived from the boot time, which moves when the clock is corrected. */
    private static final long START_SLACK_MILLIS = 10_000;

    /** On HDFS and S3, a read can fail while the file is being written. */
    private static final int READ_ATTEMPTS = 3;

    Claim(String token, String host, long pid, long startedMillis, long expiresMillis) {
        this(token, host, pid, startedMillis, expiresMillis, "");
    }

    static Claim mine(String token, long expiresMillis) {
        return new Claim(
                token,
                thisHost(),
                ProcessHandle.current().pid(),
                started(ProcessHandle.current()),
                expiresMillis,
                thisApplication());
    }

    static Optional<Location.Entry> highest(Location folder) {
        return folder.list().stream()
                .filter(entry -> entry.location().name().matches("\\d{1,18}"))
                .max(Comparator.comparingLong(Claim::number));
    }

    static long number(Location.Entry entry) {
        return Long.parseLong(entry.location().name());
    }

    static Claim read(Location.Entry entry) {
        return read(entry, READ_ATTEMPTS);
    }

    private static Claim read(Location.Entry entry, int attempts) {
        try {
            String[] lines = new String(entry.location().bytes(), UTF_8).split("\n", -1);
            return new Claim(
                    lines[0],
                    lines[1],
                    Long.parseLong(lines[2]),
                    Long.parseLong(lines[3]),
                    Long.parseLong(lines[4]),
                    lines[5]);
        } catch (NumberFormatException | ArrayIndexOutOfBoundsException unwritten) {
            return new Claim("", "an unknown host", 0, 0, entry.modifiedMillis() + UNWRITTEN_MILLIS);
        } catch (UncheckedIOException e) {
            if (!entry.location().exists()) {
                return new Claim("", "", 0, 0, 0);
            }
            if (attempts == 1) {
                throw e;
            }
            return read(entry, attempts - 1);
        }
    }

    byte[] bytes() {
        return (token + "\n" + host + "\n" + pid + "\n" + startedMillis + "\n" + expiresMillis + "\n" + application)
                .getBytes(UTF_8);
    }

    Location renewalIn(Location folder) {
        return folder.resolve(token + "." + expiresMillis);
    }

    /** This claim with the expiry of its latest renewal. */
    Claim renewedIn(Location folder) {
        long latest = folder.list().stream()
                .map(entry -> entry.location().name())
                .filter(name -> name.matches(Pattern.quote(token) + "\\.\\d{1,18}"))
                .mapToLong(name -> Long.parseLong(name.substring(token.length() + 1)))
                .reduce(expiresMillis, Math::max);
        return new Claim(token, host, pid, startedMillis, latest, application);
    }

    boolean isLive() {
        return System.currentTimeMillis() < expiresMillis
                && !(host.equals(thisHost()) && isDead())
                && !isOfAnEarlierAttempt();
    }

    /** YARN starts a driver again only when it has given up the last. One that still runs can commit nothing more. */
    private boolean isOfAnEarlierAttempt() {
        return !application.isEmpty() && application.equals(thisApplication());
    }

    private static String thisApplication() {
        return System.getProperty("spark.yarn.app.id", "");
    }

    private boolean isDead() {
        Optional<ProcessHandle> process = ProcessHandle.of(pid);
        if (process.isEmpty()) {
            return true;
        }
        long started = started(process.get());
        boolean another = started > 0 && startedMillis > 0 && Math.abs(started - startedMillis) > START_SLACK_MILLIS;
        // A killed process lingers until its parent collects it.
        return another || systemFile("/proc/" + pid + "/stat").matches("(?s).*\\) Z .*");
    }

    private static long started(ProcessHandle process) {
        return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
    }

    private static String thisHost() {
        String name = systemFile("/proc/sys/kernel/hostname").strip();
        try {
            return name.isEmpty() ? InetAddress.getLocalHost().getHostName() : name;
        } catch (IOException e) {
            return "localhost";
        }
    }

    /** Empty on a system that has no such file. */
    private static String systemFile(String path) {
        try {
            return Files.readString(Path.of(path), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
