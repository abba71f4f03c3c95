package dev.rolandic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Random;
import java.util.SplittableRandom;

/** Random streams that depend on the study's seed and a name, and so not on the order in which work is done. */
public final class Seeds {
    private Seeds() {}

    public static long derive(long seed, String... names) {
        long state = seed;
        for (String name : names) {
            state = new SplittableRandom(state).nextLong();
            for (byte next : name.getBytes(UTF_8)) {
                state = new SplittableRandom(state ^ next).nextLong();
            }
        }
        return state;
    }

    /** {@link Random}, because its sequence is specified and so the same on every JDK. */
    public static Random stream(long seed, String... names) {
        return new Random(derive(seed, names));
    }
}
