package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Text;
import dev.rolandic.cohort.People;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.statistics.Contrast;
import dev.rolandic.statistics.Design;
import dev.rolandic.statistics.Question;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts rows of effects and of their clusters into words.
 *
 * @param designs the names that stand for several conditions
 */
record EffectSentences(double alpha, Set<String> designs) {
    /** By corrected p, and among equals by the statistic. Rows without a test come last. */
    static final Comparator<Row> CLEAREST_FIRST = Comparator.comparingDouble(
                    (Row row) -> row.has(P_CORRECTED) ? row.number(P_CORRECTED) : 2)
            .thenComparing(row -> row.has(AMONG))
            .thenComparingDouble(row -> row.has(STATISTIC) ? -Math.abs(row.number(STATISTIC)) : 0);

    private static final Map<String, String> MEASURES = Map.ofEntries(
            Map.entry("change", "power relative to baseline"),
            Map.entry("amplitude", "mean amplitude"),
            Map.entry("csd", "current source density"),
            Map.entry("exponent", "aperiodic exponent"),
            Map.entry("offset", "aperiodic offset"),
            Map.entry("itc", "inter-trial coherence"),
            Map.entry("wpli", "wPLI"),
            Map.entry("wpli-change", "wPLI relative to baseline"),
            Map.entry("coherence-change", "coherence relative to baseline"),
            Map.entry("beta", "weight"));

    static String text(Row row, Field column) {
        return row.holds(column) ? Objects.toString(row.value(column), "") : "";
    }

    /** Three digits, with a true minus sign. */
    static String number(double value) {
        return Text.number(value, 3).replace('-', '−');
    }

    /** A difference of levels in dB has no reference, and a pure number no unit. */
    static String unit(Row row) {
        return row.text(UNIT).equals("1") ? "" : row.text(UNIT).replace(" re 1 µV²", "");
    }

    /** Whether it is a contrast of single trials, whose name stands in the place of a condition. */
    static boolean isOfTrials(Row row) {
        return row.text(MEASURE).equals("beta") && !text(row, BAND).matches("hb[or]");
    }

    /** Such as "beta power relative to baseline". */
    static String measure(Row row) {
        String band = text(row, BAND);
        String measure = row.text(MEASURE);
        if (measure.equals("beta")) {
            return band.matches("hb[or]")
                    ? (band.equals("hbo") ? "HbO" : "HbR") + " response"
                    : "single-trial effect on "
                            + (row.text(UNIT).startsWith("dB") ? (band + " power").strip() : "amplitude");
        }
        return (band + " " + MEASURES.getOrDefault(measure, measure.replace('-', ' '))).strip();
    }

    /** The same for an axis or a table. */
    static String shortMeasure(Row row) {
        return measure(row).replace(" relative to baseline", " change");
    }

    /** The same with its signal and window. */
    static String cell(Row row) {
        String signal = text(row, SIGNAL);
        return measure(row)
                + (signal.isEmpty() || signal.equals(MeasureRows.BEHAVIOUR_SIGNAL) || !row.holds(BAND)
                        ? ""
                        : signal.endsWith(MeasureRows.CLUSTER_SUFFIX) ? " in the " + signal : " at " + signal)
                + (text(row, WINDOW).isEmpty() ? "" : " (" + row.text(WINDOW) + " window)");
    }

    private String setting(Row row) {
        return (designs.contains(text(row, CONDITION))
                        ? "over " + (row.text(CONDITION).equals(Design.ALL) ? "" : "the conditions of ")
                                + row.text(CONDITION) + ", "
                        : row.has(CONDITION)
                                ? (isOfTrials(row) ? "for the contrast " : "in the condition ") + row.text(CONDITION)
                                        + ", "
                                : "")
                + (row.has(AMONG) ? "among those with " + row.text(AMONG) + ", " : "");
    }

    private static String subject(Row row) {
        return row.has(INNER)
                ? (row.text(INNER).contains(Contrast.MINUS)
                                ? "the difference " + Contrast.bracketed(row.text(INNER)) + " in "
                                : "the effect of " + row.text(INNER) + " on ")
                        + cell(row)
                : (row.text(MEASURE).equals("beta") ? "the " : "") + cell(row);
    }

    /** With its column's name unless it speaks for itself, as in "group 1" or "smoker yes". */
    private static String level(Row row, Field.OfString column) {
        String[] columns = row.text(TERM).split(":", -1);
        String owner = Stream.of(columns)
                .filter(name -> columns.length == 1 || !name.matches("(?i)condition|session"))
                .reduce((a, b) -> b)
                .orElse("session");
        return People.isNumber(row.text(column)) || !owner.matches("(?i)group|condition|session")
                ? owner + " " + row.text(column)
                : row.text(column);
    }

    /** With a sign of 0, it claims no direction. */
    private static String claim(Row row, double sign) {
        String level = text(row, LEVEL);
        if (row.text(KIND).equals(Text.label(Contrast.Kind.MEAN))
                && (row.text(MEASURE).endsWith("change") || text(row, BAND).matches("hb[or]"))) {
            return cell(row).replaceFirst(" relative to baseline| response", "")
                    + (sign == 0 ? " changed" : sign > 0 ? " rose" : " fell") + " from baseline";
        }
        return subject(row)
                + switch (Contrast.Kind.valueOf(row.text(KIND).toUpperCase(Locale.ROOT))) {
                    case MEAN -> sign == 0 ? " differed from zero" : sign > 0 ? " was above zero" : " was below zero";
                    case DIFFERENCE ->
                        sign == 0
                                ? " differed between " + level(row, LEVEL) + " and " + level(row, VERSUS)
                                : " was " + (sign > 0 ? "higher" : "lower") + " in " + level(row, LEVEL) + " than in "
                                        + level(row, VERSUS);
                    case SLOPE ->
                        sign == 0
                                ? " varied with " + level
                                : (sign > 0 ? " rose" : " fell") + " as " + level + " increased";
                    case ANOVA ->
                        " varied with " + (row.text(TERM).equals(Question.CONDITION) ? "the condition" : level);
                };
    }

    private static String capitalised(String sentence) {
        return sentence.startsWith("wPLI")
                ? sentence
                : sentence.substring(0, 1).toUpperCase(Locale.ROOT) + sentence.substring(1);
    }

    String interval(Row row) {
        return row.has(CI_LOW) ? number(row.number(CI_LOW)) + " to " + number(row.number(CI_HIGH)) : "";
    }

    static String statistic(Row row) {
        return !row.has(STATISTIC)
                ? ""
                : row.text(STATISTIC_KIND) + "(" + (row.has(ESTIMATE) ? "" : row.integer(DF_EFFECT) + ", ")
                        + Text.number(row.number(DF), 4) + ") = " + number(row.number(STATISTIC));
    }

    private static String evidence(Row row) {
        return row.integer(PEOPLE) + (row.integer(PEOPLE) == 1 ? " person" : " people") + "; corrected p = "
                + Text.number(row.number(P_CORRECTED), 2);
    }

    private String figures(Row row) {
        return (row.has(ESTIMATE)
                        ? (number(row.number(ESTIMATE)) + " " + unit(row)).strip()
                                + (row.has(VERSUS) && !row.flag(SIGNIFICANT)
                                        ? " for " + row.text(LEVEL) + Contrast.MINUS + row.text(VERSUS)
                                        : "")
                        : row.has(STATISTIC) ? statistic(row) : "nothing varies")
                + " (" + (row.has(CI_LOW) ? Text.percent(1 - alpha) + " CI " + interval(row) + "; " : "")
                + evidence(row) + ")";
    }

    private boolean isHopeless(Row row) {
        return row.has(SMALLEST_P) && row.number(SMALLEST_P) > alpha;
    }

    private String opening(Row row, double sign) {
        return capitalised(setting(row)
                + (row.flag(SIGNIFICANT)
                        ? claim(row, sign)
                        : (isHopeless(row)
                                        ? "too few people took part for any test to show that "
                                        : "there was no evidence that ")
                                + claim(row, 0)));
    }

    /** A contrast, after its term where its levels might be those of any column. */
    static String named(Row row) {
        return row.flag(PLANNED)
                        && row.text(CONTRAST).contains(Contrast.MINUS)
                        && !row.text(TERM).matches("(?i)((group|condition|session):?)+")
                ? row.text(TERM) + ": " + row.text(CONTRAST)
                : row.text(CONTRAST);
    }

    /** A figure's title, such as "Beta power, speak, stutter − control". */
    static String title(Row row) {
        return capitalised(Stream.of(
                        row.flag(PLANNED) ? row.text(QUESTION) : measure(row).replace(" relative to baseline", ""),
                        text(row, CONDITION),
                        row.text(KIND).equals(Text.label(Contrast.Kind.MEAN)) ? "" : named(row))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", ")));
    }

    /** The result of one row of effects. */
    String of(Row effect) {
        if (!effect.has(P)) {
            return "Whether " + claim(effect, 0) + " could not be tested. " + text(effect, NOTE);
        }
        return opening(effect, effect.has(ESTIMATE) ? Math.signum(effect.number(ESTIMATE)) : 0) + ": " + figures(effect)
                + ".";
    }

    /** Such as "12 to 28 Hz, 0.2 to 1.4 s". */
    static String extent(Row cluster) {
        return Stream.of(
                        cluster.has(LOW_HZ)
                                ? number(cluster.number(LOW_HZ)) + " to " + number(cluster.number(HIGH_HZ)) + " Hz"
                                : "",
                        cluster.has(ONSET_S)
                                ? number(cluster.number(ONSET_S)) + " to " + number(cluster.number(END_S)) + " s"
                                : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** The result of one row of effect_clusters. A cluster's p is about the whole map, so its extent only describes it. */
    String ofCluster(Row cluster) {
        if (!cluster.has(P_CORRECTED)) {
            return "Whether " + claim(cluster, 0) + " could not be tested point by point. " + text(cluster, NOTE);
        }
        return opening(cluster, cluster.has(DIRECTION) ? cluster.text(DIRECTION).equals("positive") ? 1 : -1 : 0)
                + (cluster.flag(SIGNIFICANT) ? " somewhere in " : " anywhere in ") + cluster.text(FAMILY) + " ("
                + evidence(cluster) + ")."
                + (cluster.flag(SIGNIFICANT)
                        ? " The cluster spans about " + extent(cluster) + " and peaks at " + cluster.text(SIGNAL) + "."
                        : "");
    }
}
