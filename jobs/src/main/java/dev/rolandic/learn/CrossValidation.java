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
     */
    public record Result(
            List<Example> test, int trainingRows, List<List<Prediction>> predictions, Optional<String> obstacle) {}

    private record Job(List<Example> rows, Fold fold) {}

    /** Each of the data sets gets models of its own. */
    public List<Result> run(List<List<Example>> sets, Validation validation, boolean balanced, long seed) {
        List<Job> jobs = new ArrayList<>();
        for (List<Example> all : sets) {
            // The paper balanced first and split afterwards. Honest protocols test on rows as they come.
            List<Example> rows = balanced && validation.shuffles()
                    ? Trainer.pick(
                            all,
                            Fold.balanced(all, IntStream.range(0, all.size()).toArray(), Seeds.stream(seed, "balance")))
                    : all;
            folds(rows, validation, Seeds.stream(seed, "folds")).forEach(fold -> jobs.add(new Job(rows, fold)));
        }
        return trainer.engine().onDriver(IntStream.range(0, jobs.size()).boxed().toList(), number -> {
            Job job = jobs.get(number);
            List<Example> training = Trainer.pick(job.rows, job.fold.training());
            List<Example> test = Trainer.pick(job.rows, job.fold.test());
            Optional<String> obstacle = Trainer.obstacle(training);
            int rows = balanced ? Fold.balanced(job.rows, job.fold.training(), new Random(0)).length : training.size();
            return new Result(
                    test,
                    rows,
                    obstacle.isPresent()
                            ? List.of()
                            : trainer.fit(training, balanced, Seeds.derive(seed, "fold", number.toString())).stream()
                                    .map(fitted -> trainer.predict(fitted, test, number + 1))
                                    .toList(),
                    obstacle);
        });
    }

    private List<Fold> folds(List<Example> rows, Validation validation, Random random) {
        ClassifySettings settings = trainer.settings();
        return switch (validation) {
            case SUBJECTS -> Fold.byGroup(rows, Example::subject, settings.folds(), random);
            case SITES -> Fold.byGroup(rows, Example::site, Integer.MAX_VALUE, random);
            case BLOCKS -> Fold.byBlocks(rows, settings.blocks(), settings.gapSeconds());
            case SHUFFLED -> Fold.shuffled(rows, settings.folds(), random);
            case SHUFFLED_HOLDOUT ->
                Fold.shuffled(rows, 4, random).stream().limit(1).toList();
        };
    }
}
