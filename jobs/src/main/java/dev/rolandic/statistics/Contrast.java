package dev.rolandic.statistics;

import dev.rolandic.lake.Columns;
import dev.rolandic.lake.Row;
import java.io.Serializable;
import java.util.Locale;
import java.util.Objects;

/**
 * What a hypothesis estimates, in the user's own names. A part that does not apply is empty.
 *
 * @param among whom it is about, unless that is everyone
 * @param inner the parts of an interaction before its last, such as post − pre
 * @param level the last part: a level, the column whose slope is taken, or what an F test compares
 * @param versus the level that is subtracted
 */
public record Contrast(
        String question,
        String term,
        String condition,
        String among,
        Kind kind,
        String inner,
        String level,
        String versus)
        implements Serializable {
    /** Begins the name of each default question. */
    public static final String DEFAULT = "default-";

    public static final String MINUS = " − ";
    static final String TIMES = " × ";

    /** What the last part is. */
    public enum Kind {
        MEAN,
        DIFFERENCE,
        SLOPE,
        ANOVA
    }

    /** Such as "(post − pre) × (stutter − control)". */
    public String describe() {
        String last = kind == Kind.DIFFERENCE ? level + MINUS + versus : kind == Kind.MEAN ? "mean" : level;
        return inner.isEmpty() ? last : bracketed(inner) + TIMES + bracketed(last);
    }

    /** In brackets if it is a difference. */
    public static String bracketed(String part) {
        return part.contains(MINUS) && !part.contains(TIMES) ? "(" + part + ")" : part;
    }

    /** That of a row of the default tests, which {@link Effect} named. */
    public static Contrast of(Row test) {
        Effect.Kind kind = Effect.Kind.valueOf(test.text(Columns.TEST).toUpperCase(Locale.ROOT));
        String question = DEFAULT + kind.question();
        String condition = test.text(Columns.CONDITION);
        String versus = Objects.toString(test.value(Columns.VERSUS), "");
        String group = Objects.toString(test.value(Columns.GROUP), "");
        String among = group.isEmpty() ? "" : "group " + group;
        String[] two = group.split(MINUS, -1);
        boolean pair = two.length == 2 && (kind == Effect.Kind.GROUP || !versus.isEmpty());
        Kind ofGroups = pair ? Kind.DIFFERENCE : Kind.ANOVA;
        String level = pair ? two[0] : "group";
        return switch (kind) {
            case BASELINE -> new Contrast(question, "intercept", condition, among, Kind.MEAN, "", "", "");
            case PAIR -> new Contrast(question, "condition", "", among, Kind.DIFFERENCE, "", condition, versus);
            case ANOVA -> new Contrast(question, "condition", "", among, Kind.ANOVA, "", condition, "");
            case GROUP -> new Contrast(question, "group", condition, "", ofGroups, "", level, pair ? two[1] : "");
            case INTERACTION ->
                new Contrast(
                        question,
                        "group:condition",
                        "",
                        "",
                        ofGroups,
                        !versus.isEmpty()
                                ? versus
                                : condition.equals(Design.ALL) ? "condition" : "condition within " + condition,
                        level,
                        pair ? two[1] : "");
        };
    }
}
