package dev.rolandic.lake;

import dev.rolandic.storage.Location;
import dev.rolandic.storage.UserThreads;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Holds an output folder for one run, and renews its claim in the background until it is closed. */
public final class Lease implements AutoCloseable {
    private static final Duration TERM = Duration.ofMinutes(2);

    private final Lake lake;
    private final String token = UUID.randomUUID().toString();
    private final Location file;
    private final Duration term;
    private final ScheduledExecutorService renewals =
            Executors.newSingleThreadScheduledExecutor(UserThreads.named("rolandic-lease"));
    private final Deque<Location> renewed = new ArrayDeque<>();

    public Lease(Location output) {
        this(output, TERM);
    }

    Lease(Location output, Duration term) {
        this.term = term;
        lake = new Lake(output, token);
        Location folder = lake.claims();
        Optional<Location.Entry> before = requireFree(output);
        file = folder.resolve(Long.toString(before.map(Claim::number).orElse(0L) + 1));
        if (!file.create(claim().bytes())) {
            throw new TryLaterException(output + " was just claimed by another run. Try again when that has finished.");
        }
        lake.requireLease();
        folder.list().stream()
                .map(Location.Entry::location)
                .filter(old -> !old.equals(file))
                .forEach(Location::delete);
        lake.staging().list().forEach(leftOver -> leftOver.location().delete());
        long pause = term.toMillis() / 6;
        Future<?> unused = renewals.scheduleWithFixedDelay(this::renew, pause, pause, TimeUnit.MILLISECONDS);
    }

    /** Says who holds the folder, if anyone does. Returns the last claim made on it. */
    public static Optional<Location.Entry> requireFree(Location output) {
        Optional<Location.Entry> last = Claim.highest(Lake.readOnly(output).claims());
        last.flatMap(entry -> live(output, entry)).ifPresent(claim -> {
            throw new TryLaterException(output + " is held by " + describe(claim)
                    + ". Try again when that run has finished. If it has died, its claim ends at "
                    + Instant.ofEpochMilli(claim.expiresMillis()) + ".");
        });
        return last;
    }

    /** The process that holds the folder now, if one does. */
    public static Optional<String> holder(Location output) {
        return Claim.highest(Lake.readOnly(output).claims())
                .flatMap(entry -> live(output, entry))
                .map(Lease::describe);
    }

    private static Optional<Claim> live(Location output, Location.Entry entry) {
        return Optional.of(Claim.read(entry).renewedIn(Lake.readOnly(output).claims()))
                .filter(Claim::isLive);
    }

    /** A warning, if two runs that start together on this storage can both claim the folder. */
    public static Optional<String> caution(Location output) {
        return Lake.readOnly(output).claims().createsExclusively()
                ? Optional.empty()
                : Optional.of("Two runs that start together are not kept apart in " + output
                        + ", because its storage is not known to create a file exclusively. On S3 that takes Hadoop 3.4.2"
                        + " or newer. Start only one run at a time.");
    }

    private static String describe(Claim claim) {
        return "process " + claim.pid() + " on " + claim.host();
    }

    /** The lake, writable for as long as this lease holds. */
    public Lake lake() {
        return lake;
    }

    private Claim claim() {
        return Claim.mine(token, System.currentTimeMillis() + term.toMillis());
    }

    /** Replaces nothing, since some stores replace a file by deleting it first, and the folder would then look free. */
    private synchronized void renew() {
        try {
            Location renewal = claim().renewalIn(lake.claims());
            if (lake.holdsLease() && renewal.create(new byte[0])) {
                renewed.add(renewal);
            }
            // Two stay, so that a listing that is under way cannot miss them all.
            while (renewed.size() > 2) {
                renewed.remove().delete();
            }
        } catch (UncheckedIOException | TryLaterException e) {
            // A passing fault is met by the next renewal, and a lost lease by the next commit.
        }
    }

    @Override
    public synchronized void close() {
        renewals.shutdown();
        if (lake.holdsLease()) {
            file.delete();
            renewed.forEach(Location::delete);
        }
    }
}
