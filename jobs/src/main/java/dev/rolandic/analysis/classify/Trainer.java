package dev.rolandic.analysis.classify;

import static java.util.Objects.requireNonNull;

import dev.rolandic.Seeds;
import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.analysis.classify.OwnSolvers.Outcome;
import dev.rolandic.analysis.classify.OwnSolvers.Scored;
import dev.rolandic.classify.Example;
import dev.rolandic.classify.Fold;
import dev.rolandic.classify.Prediction;
import dev.rolandic.engine.Engine;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Has each fold's models fitted: by our own solvers in one task per fold, and the others as spark.ml pipelines. */
public record Trainer(Engine engine, ClassifySettings settings) {
    /** Up to so many values in all folds together, starting a Spark job costs more than the work. */
    private static final int DRIVER_VALUES = 500_000;

    private static final int TASKS_PER_CORE = 4;

    /** One fold to fit. Without test rows, it gives the final models. */
    record Job(LabelledRows training, LabelledRows test, List<Model> twins, boolean balanced, long seed) {}

    private record Task(
            OwnSolvers solvers, LabelledRows.Reference training, LabelledRows.Reference test, List<Model> models)
            implements Serializable {
        Outcome run() {
            return solvers.run(training.read(), test.read(), models);
        }
    }

    static float[][] values(List<Example> rows) {
        return rows.stream().map(Example::values).toArray(float[][]::new);
    }

    static boolean[] labels(List<Example> rows) {
        boolean[] positive = new boolean[rows.size()];
        IntStream.range(0, positive.length)
                .forEach(i -> positive[i] = rows.get(i).positive());
        return positive;
    }

    static List<Example> pick(List<Example> rows, int[] indices) {
        return Arrays.stream(indices).mapToObj(rows::get).toList();
    }

    static int[] balanced(List<Example> rows, long seed) {
        return Fold.balanced(rows, IntStream.range(0, rows.size()).toArray(), Seeds.stream(seed, "balance"));
    }

    static List<Prediction> predictions(int fold, List<Example> test, double[] scores) {
        return IntStream.range(0, scores.length)
                .mapToObj(i ->
                        new Prediction(fold, test.get(i).subject(), test.get(i).positive(), scores[i]))
                .toList();
    }

    /**
     * The final models in the study's order, fitted on all these rows; none if there is an obstacle. The only twin to fit
     * one is Newton's method, which reaches the same optimum as MLlib before Spark SQL would have started.
     */
    List<Fitted> fit(LabelledRows rows, boolean balanced, long seed) {
        List<Model> twins = OwnSolvers.twinsFor(rows, settings).stream()
                .filter(Model.LOGISTIC::equals)
                .toList();
        Outcome outcome = run(List.of(new Job(rows, rows.pick(new int[0]), twins, balanced, seed)))
                .get(0);
        return settings.models().stream()
                .filter(outcome.scored()::containsKey)
                .map(model -> requireNonNull(
                        requireNonNull(outcome.scored().get(model)).fitted()))
                .toList();
    }

    /** Each job's outcome, with every model unless there is an obstacle. */
    List<Outcome> run(List<Job> jobs) {
        List<Outcome> outcomes = inTasks(jobs, settings.models());
        List<Runnable> pipelines = new ArrayList<>();
        for (int j = 0; j < jobs.size(); j++) {
            Job job = jobs.get(j);
            Outcome outcome = outcomes.get(j);
            settings.models().stream()
                    .filter(model ->
                            outcome.obstacle() == null && !outcome.scored().containsKey(model))
                    .forEach(model -> pipelines.add(() -> {
                        Scored scored = byPipeline(model, job, outcome);
                        synchronized (outcome.scored()) {
                            outcome.scored().put(model, scored);
                        }
                    }));
        }
        engine.sideBySide(pipelines);
        return outcomes;
    }

    private List<Outcome> inTasks(List<Job> jobs, List<Model> models) {
        List<Task> tasks = jobs.stream()
                .map(job -> new Task(
                        new OwnSolvers(settings, job.twins, job.balanced, job.seed),
                        job.training.reference(),
                        job.test.reference(),
                        models))
                .toList();
        if (jobs.stream().allMatch(job -> job.training.source() instanceof FeatureSource.Held)
                && jobs.stream().mapToLong(job -> job.training.values()).sum() <= DRIVER_VALUES) {
            return engine.onDriver(tasks, Task::run);
        }
        int partitions = Math.min(tasks.size(), TASKS_PER_CORE * engine.spark().defaultParallelism());
        return engine.spark().parallelize(tasks, partitions).map(Task::run).collect();
    }

    private static LabelledRows used(Job job, Outcome outcome) {
        return outcome.undersampled() ? job.training.balanced(job.seed) : job.training;
    }

    private Scored byPipeline(Model model, Job job, Outcome outcome) {
        PipelineFits fits = new PipelineFits(engine, settings, job.seed);
        Candidate usual = Candidate.of(model, settings);
        Fitted fitted = settings.tune()
                ? tuned(fits, usual, job, outcome)
                : fits.fit(usual, used(job, outcome), outcome.combat());
        return job.test.size() == 0
                ? new Scored(new double[0], fitted.capped(), fitted)
                : new Scored(fits.score(fitted, job.test, outcome.combat()), fitted.capped(), null);
    }

    /** A fold column cannot leave a gap around a block, fit ComBat afresh or skip a fold, so such folds are run here. */
    private Fitted tuned(PipelineFits fits, Candidate usual, Job job, Outcome outcome) {
        List<Job> inner = Candidate.innerFolds(job.training.examples(), settings, job.seed).stream()
                .map(fold -> new Job(
                        job.training.pick(fold.training()),
                        job.training.pick(fold.test()),
                        List.of(),
                        job.balanced,
                        job.seed))
                .toList();
        List<Outcome> found = inTasks(inner, List.of());
        LabelledRows used = used(job, outcome);
        Map<String, Integer> foldOf = new HashMap<>();
        IntStream.range(0, inner.size())
                .forEach(k -> inner.get(k).test.examples().forEach(row -> foldOf.put(row.subject(), k)));
        boolean byColumn = !settings.combat()
                && foldOf.size() > 1
                && found.stream().allMatch(fold -> fold.obstacle() == null)
                && IntStream.range(0, inner.size())
                        .allMatch(k -> Split.holdBothClasses(used.examples().stream()
                                .filter(row -> foldOf.getOrDefault(row.subject(), -1) == k)
                                .toList()));
        if (byColumn) {
            return fits.tune(usual, used, foldOf);
        }
        Candidate best = usual.tuned(candidate -> IntStream.range(0, inner.size())
                .filter(k -> found.get(k).obstacle() == null)
                .boxed()
                .flatMap(k -> {
                    LabelledRows test = inner.get(k).test;
                    Fitted fitted = fits.fit(
                            candidate,
                            used(inner.get(k), found.get(k)),
                            found.get(k).combat());
                    return predictions(
                            k,
                            test.examples(),
                            fits.score(fitted, test, found.get(k).combat()))
                            .stream();
                })
                .toList());
        return fits.fit(best, used, outcome.combat());
    }
}
