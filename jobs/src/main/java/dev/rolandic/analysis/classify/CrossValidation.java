package dev.rolandic.analysis.classify;

import dev.rolandic.Seeds;
import dev.rolandic.analysis.classify.ClassifySettings.Validation;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Fold;
import dev.rolandic.classify.Prediction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** Holds rows out in one of the ways, and fits all folds at once. */
public record CrossValidation(Trainer trainer) {

    /**
     * What one fold gave.
     *
     * @param predictions by model, in the order of the test rows; none if there was an obstacle
     * @param selfAligned the tested sites that ComBat aligned from their own rows
     * @param capped by model, whether its solver stopped at its limit of iterations
     */
    public record Result(
            List<Example> test,
            int trainingRows,
            List<List<Prediction>> predictions,
            Optional<String> obstacle,
            List<String> selfAligned,
            List<Boolean> capped) {}

    /** One model's predictions in all folds that could be fitted. */
    public static List<Prediction> predictions(List<Result> folds, int model) {
        return folds.stream()
                .filter(fold -> fold.obstacle().isEmpty())
                .flatMap(fold -> fold.predictions().get(model).stream())
                .toList();
    }

    private record Job(List<Example> rows, Fold fold) {}

    /** Each of the data sets gets models of its own. */
    public List<Result> run(List<List<Example>> sets, Validation validation, boolean balanced, long seed) {
        List<Job> jobs = new ArrayList<>();
        for (List<Example> all : sets) {
            // The paper balanced first and split afterwards. Honest protocols test on rows as they come.
            List<Example> rows = balanced && validation.shuffles() ? Trainer.balance(all, seed) : all;
            folds(rows, validation, Seeds.stream(seed, "folds")).forEach(fold -> jobs.add(new Job(rows, fold)));
        }
        return trainer.engine().onDriver(IntStream.range(0, jobs.size()).boxed().toList(), number -> {
            Job job = jobs.get(number);
            Split split = Split.of(
                    Trainer.pick(job.rows, job.fold.training()),
                    Trainer.pick(job.rows, job.fold.test()),
                    trainer.settings().combat());
            int rows = balanced
                    ? Fold.balanced(job.rows, job.fold.training(), new Random(0)).length
                    : job.fold.training().length;
            List<Fitted> fits = trainer.fit(split, balanced, Seeds.derive(seed, "fold", number.toString()));
            return new Result(
                    Trainer.pick(job.rows, job.fold.test()),
                    rows,
                    fits.stream()
                            .map(fitted -> trainer.predict(fitted, split.test(), number + 1))
                            .toList(),
                    split.obstacle(),
                    split.selfAligned(),
                    fits.stream().map(Fitted::capped).toList());
        });
    }

    private List<Fold> folds(List<Example> rows, Validation validation, Random random) {
        ClassifySettings settings = trainer.settings();
        return switch (validation) {
            case SUBJECTS -> Fold.bySubject(rows, settings.folds(), random);
            case SITES -> Fold.bySite(rows);
            case BLOCKS -> Fold.byBlocks(rows, settings.blocks(), settings.gapSeconds());
            case ORDERED -> Fold.ordered(rows, settings.folds());
            case ORDERED_HOLDOUT -> List.of(Fold.lastQuarter(rows));
            case SHUFFLED -> Fold.shuffled(rows, settings.folds(), random);
            case SHUFFLED_HOLDOUT ->
                Fold.shuffled(rows, 4, random).stream().limit(1).toList();
        };
    }
}
