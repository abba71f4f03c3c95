package dev.rolandic.analysis.classify;

import static java.util.Objects.requireNonNull;

import dev.rolandic.Seeds;
import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.analysis.classify.ClassifySettings.Validation;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Fold;
import dev.rolandic.classify.Prediction;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;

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

    /** Each of the data sets gets models of its own. */
    public List<Result> run(List<LabelledRows> sets, Validation validation, boolean balanced, long seed) {
        return runEach(List.of(sets), validation, balanced, seed).get(0);
    }

    /** The same for several labellings of those sets, whose folds share the executors. */
    List<List<Result>> runEach(
            List<List<LabelledRows>> labellings, Validation validation, boolean balanced, long seed) {
        List<List<Trainer.Job>> jobs = labellings.stream()
                .map(sets -> jobs(sets, validation, balanced, seed))
                .toList();
        Iterator<OwnSolvers.Outcome> outcomes =
                trainer.run(jobs.stream().flatMap(List::stream).toList()).iterator();
        List<List<Result>> results = new ArrayList<>();
        for (List<Trainer.Job> own : jobs) {
            List<Result> folds = new ArrayList<>();
            own.forEach(job -> folds.add(result(folds.size() + 1, job, outcomes.next())));
            results.add(folds);
        }
        return results;
    }

    private List<Trainer.Job> jobs(List<LabelledRows> sets, Validation validation, boolean balanced, long seed) {
        List<Trainer.Job> jobs = new ArrayList<>();
        for (LabelledRows all : sets) {
            // The paper balanced first and split afterwards. Honest protocols test on rows as they come.
            LabelledRows rows = balanced && validation.shuffles() ? all.balanced(seed) : all;
            List<Model> twins = OwnSolvers.twinsFor(all, trainer.settings());
            for (Fold fold : folds(rows.examples(), validation, Seeds.stream(seed, "folds"))) {
                jobs.add(new Trainer.Job(
                        rows.pick(fold.training()),
                        rows.pick(fold.test()),
                        twins,
                        balanced,
                        Seeds.derive(seed, "fold", Integer.toString(jobs.size()))));
            }
        }
        return jobs;
    }

    private Result result(int number, Trainer.Job job, OwnSolvers.Outcome outcome) {
        List<Example> test = job.test().examples();
        List<OwnSolvers.Scored> scored = trainer.settings().models().stream()
                .filter(model -> outcome.obstacle() == null)
                .map(model -> requireNonNull(outcome.scored().get(model)))
                .toList();
        return new Result(
                test,
                job.balanced()
                        ? Trainer.balanced(job.training().examples(), job.seed()).length
                        : job.training().size(),
                scored.stream()
                        .map(own -> Trainer.predictions(number, test, own.scores()))
                        .toList(),
                Optional.ofNullable(outcome.obstacle()),
                outcome.selfAligned(),
                scored.stream().map(OwnSolvers.Scored::capped).toList());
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
