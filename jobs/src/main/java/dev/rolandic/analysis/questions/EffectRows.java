package dev.rolandic.analysis.questions;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Range;
import dev.rolandic.Text;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Table;
import dev.rolandic.statistics.Comparison;
import dev.rolandic.statistics.Contrast;
import dev.rolandic.statistics.Question;
import dev.rolandic.stats.EffectSizes;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes tests as rows of the effects table.
 *
 * @param matched whether the default tests compare groups within pairs
 */
record EffectRows(boolean maxT, boolean matched, double alpha) {
    static final String FDR = "fdr";

    static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }

    /** Puts a contrast into a row of effects or of their clusters. */
    static Row named(Row row, Contrast contrast, boolean planned) {
        return row.with(QUESTION, contrast.question())
                .with(TERM, contrast.term())
                .with(CONDITION, orNull(contrast.condition()))
                .with(AMONG, orNull(contrast.among()))
                .with(CONTRAST, contrast.describe())
                .with(KIND, Text.label(contrast.kind()))
                .with(INNER, orNull(contrast.inner()))
                .with(LEVEL, orNull(contrast.level()))
                .with(VERSUS, orNull(contrast.versus()))
                .with(PLANNED, planned);
    }

    static String unit(String ofMeasure, Contrast contrast) {
        return contrast.kind() != Contrast.Kind.SLOPE
                ? ofMeasure
                : (ofMeasure.equals("1") ? "" : ofMeasure + " ") + "per unit of " + contrast.level();
    }

    /** The name is a row with the columns of a measure, and the test one in the layout of the default tests. */
    Row of(Contrast contrast, boolean planned, Row name, Row test, String family) {
        Row row = named(Table.EFFECTS.row(), contrast, planned)
                .from(name, SIGNAL, MEASURE, BAND, WINDOW)
                .from(test, CI_LOW, CI_HIGH, P, SMALLEST_P, DF_EFFECT, NOTE)
                .with(UNIT, unit(name.text(UNIT), contrast))
                .with(PEOPLE, test.integer(SUBJECTS))
                .with(SIGNIFICANT, false);
        if (!test.has(P)) {
            return row;
        }
        boolean byMaximum = maxT && test.holds(P_MAX_T);
        double corrected = test.number(byMaximum ? P_MAX_T : P_FDR);
        Field.OfNumber estimate = test.holds(TESTED_CHANGE) ? TESTED_CHANGE : CHANGE;
        row.with(ESTIMATE, test.has(estimate) ? test.number(estimate) : Double.NaN)
                .with(DF, test.number(test.has(DF_WELCH) ? DF_WELCH : DF_ERROR))
                .with(P_CORRECTED, corrected)
                .with(SIGNIFICANT, corrected <= alpha)
                .with(CORRECTION, byMaximum ? "max-t" : FDR)
                .with(FAMILY, family);
        if (test.has(F)) {
            row.with(STATISTIC, test.number(test.has(T) ? T : F))
                    .with(STATISTIC_KIND, (test.has(DF_WELCH) ? "Welch's " : "") + (test.has(T) ? "t" : "F"));
            size(row, contrast, test);
        }
        return row;
    }

    private void size(Row row, Contrast contrast, Row test) {
        if (!test.has(T)) {
            row.with(EFFECT_SIZE_KIND, "partial eta squared").with(EFFECT_SIZE, test.number(ETA_SQUARED));
            return;
        }
        double t = test.number(T);
        double df = row.number(DF);
        Optional<Range> interval;
        if (contrast.kind() == Contrast.Kind.SLOPE) {
            // Welch's t and degrees of freedom would not give the correlation.
            double r = Math.copySign(Math.sqrt(test.number(ETA_SQUARED)), t);
            row.with(EFFECT_SIZE_KIND, "partial r").with(EFFECT_SIZE, r);
            interval = EffectSizes.ofPartialR(r, test.number(DF_ERROR), alpha);
        } else {
            double d = test.number(COHENS_D);
            boolean within = (matched && !row.flag(PLANNED))
                    || contrast.kind() == Contrast.Kind.MEAN
                    || Stream.of(contrast.term().split(":", -1))
                            .map(TypedTable::key)
                            .allMatch(List.of(Question.CONDITION, Question.SESSION)::contains);
            row.with(EFFECT_SIZE_KIND, within ? "d_z" : "d")
                    .with(EFFECT_SIZE, d)
                    .with(HEDGES_G, EffectSizes.hedges(d, test.number(DF_ERROR)));
            interval = d / t > 0 ? Optional.of(EffectSizes.ofD(t, df, d / t, alpha)) : Optional.empty();
        }
        interval.ifPresent(range -> row.with(EFFECT_SIZE_LOW, range.from()).with(EFFECT_SIZE_HIGH, range.to()));
    }

    /** Numbers the rows, counts each family, and says where the correction alone keeps a perfect result from significance. */
    List<Row> finish(List<Row> effects) {
        IntStream.range(0, effects.size()).forEach(i -> effects.get(i).with(EFFECT, i + 1));
        for (List<Row> family :
                Row.groups(effects.stream().filter(row -> row.has(FAMILY)).toList(), FAMILY)) {
            for (Row row : family) {
                row.with(FAMILY_SIZE, family.size());
                if (isHeldBack(row, alpha)) {
                    Comparison.addNote(
                            row,
                            "Its p is the smallest that the permutations allow, and that is too large for the false discovery rate over "
                                    + Text.count(family.size(), "test") + ".");
                }
            }
        }
        return effects;
    }

    static boolean isHeldBack(Row effect, double alpha) {
        return FDR.equals(effect.value(CORRECTION))
                && !effect.flag(SIGNIFICANT)
                && effect.number(SMALLEST_P) <= alpha
                && effect.number(P) <= effect.number(SMALLEST_P) * (1 + 1e-9);
    }
}
