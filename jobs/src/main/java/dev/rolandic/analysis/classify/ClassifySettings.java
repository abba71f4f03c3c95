package dev.rolandic.analysis.classify;

import dev.rolandic.cohort.Study;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Unit;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The classifiers and their validation.
 *
 * @param balanced whether each variant undersamples
 * @param select the most features
 * @param chance repeats with meaningless labels
 * @param combat whether sites are aligned in each fold
 * @param scale whether features are divided by their deviation in the training rows
 */
public record ClassifySettings(
        List<String> sets,
        List<Model> models,
        List<Validation> validations,
        List<Boolean> balanced,
        boolean perSession,
        int folds,
        int blocks,
        double gapSeconds,
        OptionalSetting<Integer> select,
        boolean tune,
        OptionalSetting<Integer> chance,
        int neighbours,
        double cost,
        int trees,
        int depth,
        int exactRows,
        int landmarks,
        boolean combat,
        boolean scale,
        Boosting boosting)
        implements Serializable {

    /** A kind of classifier. */
    public enum Model {
        LOGISTIC,
        KNN,
        SVM,
        FOREST,
        LINEAR_SVM,
        BOOSTED
    }

    /** The number of gradient-boosted trees, and their greatest depth. */
    public record Boosting(int rounds, int depth) implements Serializable {}

    /** A way to hold rows out. */
    public enum Validation {
        SUBJECTS,
        SITES,
        BLOCKS,
        SHUFFLED,
        SHUFFLED_HOLDOUT,
        ORDERED,
        ORDERED_HOLDOUT;

        public boolean shuffles() {
            return this == SHUFFLED || this == SHUFFLED_HOLDOUT;
        }
    }

    public static ClassifySettings of(Study study) {
        return study.section(ClassifySettings.class, ClassifySettings::read);
    }

    static ClassifySettings read(Settings settings) {
        return new ClassifySettings(
                FeatureSettings.sets(settings),
                settings.get("classify.models", Values.several(Values.constant(Model.class))),
                settings.get("classify.validation", Values.several(Values.constant(Validation.class))).stream()
                        .flatMap(named -> named == Validation.SHUFFLED
                                ? Stream.of(named, Validation.SHUFFLED_HOLDOUT)
                                : named == Validation.ORDERED
                                        ? Stream.of(named, Validation.ORDERED_HOLDOUT)
                                        : Stream.of(named))
                        .distinct()
                        .toList(),
                settings.get(
                        "classify.sampling",
                        Values.several(value -> Values.oneOf(List.of("all", "balanced"))
                                .read(value)
                                .equals("balanced"))),
                settings.get("classify.per-session", Values::flag),
                settings.get("classify.folds", Values.whole(2, 1000)),
                settings.get("classify.blocks", Values.whole(2, 1000)),
                settings.get("classify.gap", Values.quantity(Unit.SECONDS, 0, 3600)),
                settings.get("classify.select", Values.unless("off", Integer.MAX_VALUE, Values.whole(1, 100_000))),
                settings.get("classify.tune", Values::flag),
                settings.get("classify.chance", Values.unless("auto", -1, Values.whole(0, 100_000))),
                settings.get("classify.neighbours", Values.whole(1, 1000)),
                settings.get("classify.cost", Values.quantity(Unit.NONE, 1e-6, 1e6)),
                settings.get("classify.trees", Values.whole(1, 5000)),
                settings.get("classify.depth", Values.whole(1, 30)),
                settings.get("classify.exact-rows", Values.whole(0, 100_000)),
                settings.get("classify.landmarks", Values.whole(2, 4096)),
                settings.get("classify.combat", Values::flag),
                settings.get("classify.scale", Values::flag),
                new Boosting(
                        settings.get("classify.boosting.rounds", Values.whole(1, 1000)),
                        settings.get("classify.boosting.depth", Values.whole(1, 15))));
    }

    /** The repeats with meaningless labels. Each costs a whole validation, which is cheap only for people. */
    public int draws(FeatureSettings.Rows rows, int people) {
        return chance.orElse(rows != FeatureSettings.Rows.PEOPLE ? 3 : people <= 100 ? 199 : 39);
    }

    public boolean uses(String stream) {
        return sets.stream().anyMatch(set -> FeatureSettings.streamsOf(set).contains(stream));
    }
}
