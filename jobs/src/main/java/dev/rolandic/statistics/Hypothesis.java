package dev.rolandic.statistics;

import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;

/** One thing that is tested, of whichever measure: a term of a question, or one of the default comparisons. */
public interface Hypothesis extends Serializable {
    /** A person's mean in one condition over these sessions, or over all if none is named. */
    record Occasion(String condition, List<String> sessions) implements Serializable {
        public boolean includes(String session) {
            return sessions.isEmpty() || sessions.contains(session);
        }
    }

    Contrast contrast();

    /** What a person must have to enter. */
    List<Occasion> occasions();

    /** Its test among those who have every occasion, out of all who are included. Each gives [occasion][cell]. */
    Sample among(List<String> complete, List<String> included);

    /** Whether it compares a measure with zero, which must then mean that there is no response. */
    boolean isAgainstZero();

    /** Whether it is tested by flipping signs, which assumes that people lie symmetrically about the mean. */
    boolean flipsSigns();

    /** Whether a test allows groups of different sizes their own variances. */
    boolean hasUnequalGroups(Sample sample);

    Question.Scope scope();

    /** Each person's place in a figure, from the sample's rows of one cell; none for an F test. */
    List<Point> points(Sample sample, double[] values);

    /** One person's dot, where x is the covariate whose slope is tested, if any. */
    record Point(String subject, String group, OptionalDouble x, double value) {}
}
