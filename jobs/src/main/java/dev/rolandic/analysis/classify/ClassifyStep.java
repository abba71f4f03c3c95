package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.InputException;
import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.analysis.classify.ClassifySettings.Model;
import dev.rolandic.analysis.classify.ClassifySettings.Validation;
import dev.rolandic.classify.Chance;
import dev.rolandic.lake.Lake;
import dev.rolandic.lake.Row;
import dev.rolandic.lake.Session;
import dev.rolandic.lake.Table;
import dev.rolandic.pipeline.Declaration;
import dev.rolandic.pipeline.Findings;
import dev.rolandic.pipeline.GroupData;
import dev.rolandic.pipeline.GroupStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Validates every model on every feature set, and fits the final models. Mu members come from criteria that look at one
 * session alone and never at a label, so choosing them before the folds leaks nothing.
 *
 * @param sites by subject
 * @param people each person's label, for rows that are people
 */
public record ClassifyStep(
        ClassifySettings settings,
        FeatureSettings.Rows rows,
        Map<String, String> sites,
        Map<String, Boolean> people,
        long seed)
        implements GroupStep {
    /** The final model of knn is its training rows, which pass through the driver into classifier_models. */
    private static final long MAX_NEIGHBOUR_VALUES = 100_000_000;

    @Override
    public Declaration declaration() {
        return Declaration.of("classify", 3)
                .reading(
                        settings.uses(FeatureSettings.MU)
                                ? List.of(Table.FEATURE_NAMES, Table.FEATURES, Table.MU_COMPONENTS)
                                : List.of(Table.FEATURE_NAMES, Table.FEATURES))
                .writing(
                        Table.CLASSIFIER_SCORES,
                        Table.CLASSIFIER_SUBJECTS,
                        Table.CLASSIFIER_PREDICTIONS,
                        Table.CLASSIFIER_IMPORTANCE,
                        Table.CLASSIFIER_MODELS);
    }

    @Override
    public List<Row> run(GroupData data) {
        Lake lake = data.lake();
        Map<Session, Map<String, String>> muSides = !settings.uses(FeatureSettings.MU)
                ? Map.of()
                : lake.read(Table.MU_COMPONENTS).stream()
                        .filter(row -> row.flag(ACCEPTED))
                        .collect(Collectors.groupingBy(
                                Session::of,
                                Collectors.toMap(
                                        row -> Integer.toString(row.integer(COMPONENT)), row -> row.text(SIDE))));
        List<List<StoredFeatures.Member>> groups = (settings.perSession()
                        ? data.sessions().stream().map(List::of)
                        : Stream.of(data.sessions()))
                .map(sessions -> IntStream.range(0, sessions.size())
                        .mapToObj(s -> new StoredFeatures.Member(
                                sessions.get(s),
                                s,
                                sites.getOrDefault(sessions.get(s).subject(), ""),
                                muSides.getOrDefault(sessions.get(s), Map.of())))
                        .toList())
                .toList();
        Trainer trainer = new Trainer(data.engine(), settings);
        SavedPipelines saved = new SavedPipelines(lake);
        List<Row> result = new ArrayList<>();
        for (String set : settings.sets()) {
            List<FeatureSet> matrices = rows == FeatureSettings.Rows.PEOPLE
                    ? groups.stream()
                            .map(members -> FeatureSet.ofPeople(data, set, members, people))
                            .toList()
                    : FeatureSet.of(data, set, groups);
            List<Supplier<List<Row>>> work = new ArrayList<>();
            settings.balanced()
                    .forEach(balanced -> settings.validations()
                            .forEach(validation ->
                                    work.add(() -> validate(trainer, set, matrices, validation, balanced))));
            if (!settings.perSession()) {
                requireRoomForNeighbours(set, matrices.get(0).rows());
                work.add(() -> finalModels(trainer, set, matrices.get(0), saved));
            }
            List<Row> own = data.engine().withProgress("Classifying " + set, work).stream()
                    .flatMap(List::stream)
                    .toList();
            ScoreRows.noteCappedFinalModels(own);
            result.addAll(own);
        }
        return result;
    }

    private void requireRoomForNeighbours(String set, LabelledRows all) {
        long values = (long) all.size()
                * Math.min(all.source().features(), settings.select().orElse(Integer.MAX_VALUE));
        if (settings.models().contains(Model.KNN) && values > MAX_NEIGHBOUR_VALUES) {
            throw new InputException("features.sets: " + set + " has " + values + " values, and the limit for knn is "
                    + MAX_NEIGHBOUR_VALUES
                    + ". Lower features.rate, use fewer bands, or leave knn out of classify.models.");
        }
    }

    private List<Row> validate(
            Trainer trainer, String set, List<FeatureSet> matrices, Validation validation, boolean balanced) {
        CrossValidation folds = new CrossValidation(trainer);
        List<LabelledRows> sets = matrices.stream().map(FeatureSet::rows).toList();
        List<CrossValidation.Result> results = folds.run(sets, validation, balanced, seed);
        LabelPermutations draws = LabelPermutations.of(
                folds,
                sets,
                validation,
                balanced,
                rows == FeatureSettings.Rows.TIME ? Chance.SHIFTED : Chance.NESTED,
                validation == settings.validations().get(0)
                        ? settings.draws(
                                rows, sets.stream().mapToInt(LabelledRows::size).sum())
                        : 0,
                seed);
        List<String> notes = matrices.stream()
                .flatMap(matrix -> matrix.notes().stream())
                .distinct()
                .toList();
        return IntStream.range(0, settings.models().size())
                .boxed()
                .flatMap(m -> new ScoreRows(set, settings.models().get(m), validation, balanced)
                        .of(results, settings, draws, notes, Seeds.stream(seed, "interval")).stream())
                .toList();
    }

    private List<Row> finalModels(Trainer trainer, String set, FeatureSet features, SavedPipelines saved) {
        FeatureMatrix matrix = features.columns();
        List<Fitted> fits = trainer.fit(features.rows(), settings.balanced().get(0), seed);
        List<Row> result = new ArrayList<>();
        for (int m = 0; m < fits.size(); m++) {
            Fitted fitted = fits.get(m);
            Map<String, Row> byChannel = new LinkedHashMap<>();
            double total = Arrays.stream(fitted.importance()).sum() + Double.MIN_NORMAL;
            for (int k = 0; k < fitted.importance().length; k++) {
                Row name = matrix.names().get(fitted.scaling().columns()[k]);
                Row row = byChannel.computeIfAbsent(
                        name.text(STREAM) + " " + name.text(CHANNEL),
                        key -> Table.CLASSIFIER_IMPORTANCE
                                .row()
                                .from(name, STREAM, CHANNEL, POSITION)
                                .with(IMPORTANCE, 0.0));
                row.with(IMPORTANCE, row.number(IMPORTANCE) + fitted.importance()[k] / total);
            }
            String model = Text.label(settings.models().get(m));
            // A model of features that ComBat aligned would mislead on any others.
            if (!settings.combat()) {
                saved.write(set, settings.models().get(m), fitted, matrix.keys());
            }
            Stream.concat(fitted.rows(matrix.keys()).stream(), byChannel.values().stream())
                    .forEach(row -> result.add(row.with(FEATURES, set).with(MODEL, model)));
        }
        return result;
    }

    @Override
    public String methods(Findings findings) {
        return ClassifyMethods.classify(findings);
    }
}
