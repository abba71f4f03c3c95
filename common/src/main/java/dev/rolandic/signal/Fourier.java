package dev.rolandic.signal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/** JTransforms, kept to the calling thread: its own pool would ignore the limit on cores and hold the JVM open. */
public final class Fourier {
    private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

    static {
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Fourier() {}

    /** A transform of this size, which threads may share. */
    public static DoubleFFT_1D plan(int size) {
        return PLANS.computeIfAbsent(size, n -> new DoubleFFT_1D(n));
    }

    public static int powerOfTwoAtLeast(int size) {
        return size <= 2 ? 2 : Integer.highestOneBit(size - 1) << 1;
    }
}
