package dev.rolandic.engine;

import dev.rolandic.Text;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.storage.UserThreads;
import java.io.Serializable;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** How long one piece of work may take. */
public record TimeLimit(OptionalSetting<Double> seconds) implements Serializable {
    /** Empty if the time ran out. The work is then interrupted and left behind, since a hung read cannot be stopped. */
    public <T> Optional<T> call(Supplier<T> work) {
        if (!seconds.isGiven()) {
            return Optional.of(work.get());
        }
        FutureTask<T> result = new FutureTask<>(work::get);
        UserThreads.named("rolandic-limited").newThread(result).start();
        try {
            return Optional.of(result.get((long) (seconds.given().orElseThrow() * 1000), TimeUnit.MILLISECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (ExecutionException e) {
            throw new CompletionException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CompletionException(e);
        } finally {
            result.cancel(true);
        }
    }

    /** For the reason of a failure. */
    public String exceeded() {
        return "it took longer than limits.subject-time, " + seconds.describe(Text::number)
                + " s. Raise that, or check the files and their storage.";
    }
}
