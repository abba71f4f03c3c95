package dev.rolandic.classify;

/** One row's score from a model that did not see it. */
public record Prediction(int fold, String subject, boolean positive, double score) {
    boolean called() {
        return score > 0.5;
    }
}
