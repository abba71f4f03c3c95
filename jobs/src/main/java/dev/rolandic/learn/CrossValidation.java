package dev.rolandic.learn;

import dev.rolandic.Seeds;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Fold;
import dev.rolandic.classify.Prediction;
import dev.rolandic.study.ClassifySettings;
import dev.rolandic.study.ClassifySettings.Validation;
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
     */
    public record Result(
            List<Example> test,
            int trainingRows,
            List<List<Prediction>> predictions,
            Optional<String> obstacle,
            List<String> selfAligned) {}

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
            return new Result(
                    Trainer.pick(job.rows, job.fold.test()),
                    rows,
                    trainer.fit(split, balanced, Seeds.derive(seed, "fold", number.toString())).stream()
                            .map(fitted -> trainer.predict(fitted, split.test(), number + 1))
                            .toList(),
                    split.obstacle(),
                    split.selfAligned());
        });
    }

    private List<Fold> folds(List<Example> rows, Validation validation, Random random) {
        ClassifySettings settings = trainer.settings();
        return switch (validation) {
            case SUBJECTS -> Fold.bySubject(rows, settings.folds(), random);
            case SITES -> Fold.bySite(rows);
            case BLOCKS -> Fold.byBlocks(rows, settings.blocks(), settings.gapSeconds());
            case SHUFFLED -> Fold.shuffled(rows, settings.folds(), random);
            case SHUFFLED_HOLDOUT ->
                Fold.shuffled(rows, 4, random).stream().limit(1).toList();
        };
    }
}
