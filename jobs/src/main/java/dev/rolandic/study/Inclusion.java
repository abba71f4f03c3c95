package dev.rolandic.study;

import java.io.Serializable;

/** Who stays in the study after cleaning. */
public record Inclusion(int minEpochs, double maxBadShare) implements Serializable {
    static Inclusion read(Settings settings) {
        return new Inclusion(
                settings.get("inclusion.min-epochs", Values.whole(1, 100_000)),
                settings.get("inclusion.max-bad-channels", Values.quantity(Unit.SHARE, 0, 1)));
    }
}
