package dev.rolandic.classify;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/** A fitted classifier as plain numbers, so that it is stored, sent and applied in one way whoever fitted it. */
public sealed interface Scorer extends Serializable permits Linear, Neighbours, KernelMachine, Forest, Boosted {
    /** From 0 to 1 for each row; above one half is positive. */
    double[] score(float[][] rows);

    /** Its numbers, from which {@link #of} makes it again. */
    List<float[]> parts();

    default String kind() {
        return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    static Scorer of(String kind, List<float[]> parts) {
        float[] first = parts.get(0);
        float[][] rest = parts.stream().skip(2).toArray(float[][]::new);
        return switch (kind) {
            case "linear" -> new Linear(first, parts.get(1)[0]);
            case "neighbours" -> new Neighbours((int) first[0], parts.get(1), rest);
            case "kernelmachine" -> new KernelMachine(first[0], first[1], parts.get(1), rest);
            case "forest" -> new Forest(parts);
            case "boosted" -> new Boosted(parts);
            default -> throw new IllegalArgumentException(kind);
        };
    }

    /** Keeps the order of margins, and puts their boundary at one half. */
    static double squash(double margin) {
        return 1 / (1 + Math.exp(-margin));
    }
}
