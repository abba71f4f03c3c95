package dev.rolandic.analysis.classify;

import static dev.rolandic.lake.Columns.*;

import dev.rolandic.Seeds;
import dev.rolandic.Text;
import dev.rolandic.analysis.classify.ClassifySettings.Validation;
import dev.rolandic.classify.Chance;
import dev.rolandic.classify.Example;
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

    @Override
    public Declaration declaration() {
        return Declaration.of("classify", 2)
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
        List<FeatureMatrix.Stored> stored = data.engine()
                .onDriver(
                        data.sessions(),
                        session -> new FeatureMatrix.Stored(
                                session,
                                sites.getOrDefault(session.subject(), ""),
                                lake.read(Table.FEATURE_NAMES, session),
                                lake.read(Table.FEATURES, session),
                                muSides.getOrDefault(session, Map.of())));
        Trainer trainer = new Trainer(data.engine(), settings);
        List<Row> result = new ArrayList<>();
        for (String set : settings.sets()) {
            List<FeatureMatrix> matrices = (settings.perSession()
                            ? stored.stream().map(List::of)
                            : Stream.of(stored))
                    .map(sessions -> FeatureMatrix.of(set, sessions))
                    .map(matrix -> rows == FeatureSettings.Rows.PEOPLE ? matrix.byPerson(people) : matrix)
                    .toList();
            List<Supplier<List<Row>>> work = new ArrayList<>();
            settings.balanced()
                    .forEach(balanced -> settings.validations()
                            .forEach(validation ->
                                    work.add(() -> validate(trainer, set, matrices, validation, balanced))));
            if (!settings.perSession()) {
                work.add(() -> finalModels(trainer, set, matrices.get(0)));
            }
            List<Row> own = data.engine().withProgress("Classifying " + set, work).stream()
                    .flatMap(List::stream)
                    .toList();
            ScoreRows.noteCappedFinalModels(own);
            result.addAll(own);
        }
        return result;
    }

    private List<Row> validate(
            Trainer trainer, String set, List<FeatureMatrix> matrices, Validation validation, boolean balanced) {
        CrossValidation folds = new CrossValidation(trainer);
        List<List<Example>> sets =
                matrices.stream().map(FeatureMatrix::examples).toList();
        List<CrossValidation.Result> results = folds.run(sets, validation, balanced, seed);
        LabelPermutations draws = LabelPermutations.of(
                folds,
                sets,
                validation,
                balanced,
                rows == FeatureSettings.Rows.TIME ? Chance.SHIFTED : Chance.NESTED,
                validation == settings.validations().get(0)
                        ? settings.draws(
                                rows, sets.stream().mapToInt(List::size).sum())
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

    private List<Row> finalModels(Trainer trainer, String set, FeatureMatrix matrix) {
        List<Fitted> fits = trainer.fit(matrix.examples(), settings.balanced().get(0), seed);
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
