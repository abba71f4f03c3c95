package dev.rolandic.statistics;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import dev.rolandic.InputException;
import dev.rolandic.Text;
import dev.rolandic.format.table.TypedTable;
import dev.rolandic.lake.Columns;
import dev.rolandic.lake.Field;
import dev.rolandic.lake.Row;
import dev.rolandic.settings.Fields;
import dev.rolandic.settings.OptionalSetting;
import dev.rolandic.settings.Settings;
import dev.rolandic.settings.Values;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One entry of the study file's questions.
 *
 * @param tested the model's terms that are tested; the empty term is the intercept
 * @param among the values that a person, session or condition must have, by column
 * @param references the level that is subtracted, by column
 * @param maps how its maps are corrected; unset for the study's own way
 */
public record Question(
        String name,
        Formula model,
        List<List<String>> tested,
        Map<String, List<String>> among,
        Map<String, String> references,
        Scope scope,
        Variances variances,
        OptionalSetting<Maps> maps)
        implements Serializable {
    public static final String SECTION = "questions";
    public static final String CONDITION = "condition";
    public static final String SESSION = "session";
    static final List<String> WITHIN = List.of(CONDITION, SESSION);

    /** Whether groups are assumed to vary alike. AUTO assumes so only of groups of one size. */
    public enum Variances {
        AUTO,
        EQUAL,
        UNEQUAL
    }

    /** The test of every time, frequency and channel. */
    public enum Maps {
        OFF,
        CLUSTER_MASS,
        TFCE
    }

    /** The measures that a question is narrowed to. An empty list narrows nothing. */
    public record Scope(List<String> signals, List<String> measures, List<String> bands, List<String> windows)
            implements Serializable {
        static final Scope EVERYTHING = new Scope(List.of(), List.of(), List.of(), List.of());

        /** The names by the column of a measure that they narrow. */
        public Map<Field.OfString, List<String>> byColumn() {
            Map<Field.OfString, List<String>> names = new LinkedHashMap<>();
            names.put(Columns.SIGNAL, signals);
            names.put(Columns.MEASURE, measures);
            names.put(Columns.BAND, bands);
            names.put(Columns.WINDOW, windows);
            return names;
        }

        public boolean covers(Row measure) {
            return byColumn().entrySet().stream()
                    .allMatch(names -> allows(names.getValue(), Objects.toString(measure.value(names.getKey()), "")));
        }

        public static boolean allows(List<String> names, String name) {
            return names.isEmpty() || names.stream().anyMatch(name::equalsIgnoreCase);
        }
    }

    /** In the file's order. */
    public static List<Question> all(Settings settings) {
        List<Question> questions = new ArrayList<>();
        settings.each(SECTION, value -> value).forEach((name, value) -> {
            try {
                questions.add(read(name, value));
            } catch (InputException e) {
                settings.problem(SECTION, name, String.valueOf(e.getMessage()));
            }
        });
        return List.copyOf(questions);
    }

    private static Question read(String name, ConfigValue value) {
        Fields fields = Fields.of(
                value,
                "model",
                "test",
                "among",
                "reference",
                "conditions",
                "signals",
                "measures",
                "bands",
                "windows",
                "variances",
                "maps");
        Formula model = fields.get("model", own -> hierarchical(Formula.parse(Values.text(own))));
        if (!fields.has("test") && model.terms().size() > 1) {
            throw new InputException(
                    "it does not say which term is tested. Add test, with one or more of: " + names(model));
        }
        Function<String, List<String>> names = key -> fields.get(key, Values.several(Values::text), List.of());
        Map<String, List<String>> among =
                fields.get("among", own -> byColumn(own, Values.several(Values::text)), new TreeMap<>());
        if (fields.has("conditions") && among.put(CONDITION, names.apply("conditions")) != null) {
            throw new InputException("it names its conditions twice. Remove condition from among");
        }
        return new Question(
                name,
                model,
                fields.get(
                        "test",
                        Values.several(own -> term(model, Values.text(own))),
                        model.terms().isEmpty() ? List.of(List.of()) : model.terms()),
                among,
                fields.get("reference", own -> byColumn(own, Values::text), Map.of()),
                new Scope(
                        names.apply("signals"), names.apply("measures"), names.apply("bands"), names.apply("windows")),
                fields.get("variances", Values.constant(Variances.class), Variances.AUTO),
                fields.get(
                        "maps",
                        Values.unless("auto", "", Values.constant(Maps.class)),
                        new OptionalSetting.Unset<>("")));
    }

    private static String names(Formula model) {
        return Text.list(model.terms().stream().map(model::name).toList());
    }

    /** Without its lower terms, what an interaction means would depend on how the levels are coded. */
    private static Formula hierarchical(Formula model) {
        for (List<String> term : model.terms()) {
            for (String dropped : term) {
                List<String> lower =
                        term.stream().filter(key -> !key.equals(dropped)).toList();
                if (!lower.isEmpty() && !model.has(lower)) {
                    throw new InputException("it has " + model.name(term) + " without " + model.name(lower)
                            + ". Write * in place of the colon, which adds the lower terms");
                }
            }
        }
        return model;
    }

    private static List<String> term(Formula model, String text) {
        List<List<String>> named = Formula.parse(text).terms();
        boolean intercept =
                named.isEmpty() || (named.equals(List.of(List.of("intercept"))) && !model.has(named.get(0)));
        return intercept
                ? List.of()
                : model.terms().stream()
                        .filter(term -> named.size() == 1 && Formula.same(term, named.get(0)))
                        .findFirst()
                        .orElseThrow(() -> new InputException(text + " is no term of the model. Write "
                                + (model.terms().isEmpty() ? "intercept" : "one of, or a list of: " + names(model))));
    }

    private static <T> Map<String, T> byColumn(ConfigValue value, Values.Reader<T> reader) {
        if (!(value instanceof ConfigObject section)) {
            throw new InputException("this is a section. Write it like { group = stutter }");
        }
        Map<String, T> values = new TreeMap<>();
        section.forEach((column, own) -> values.put(TypedTable.key(column), reader.read(own)));
        return values;
    }

    /** The model's columns of the participants table. */
    public List<String> between() {
        return model.variables().stream().filter(key -> !WITHIN.contains(key)).toList();
    }

    boolean has(String variable) {
        return model.variables().contains(variable);
    }

    /** Such as "ssi in the model ~ ssi + age, among those with group stutter". */
    public String describe() {
        return Text.series(tested.stream()
                        .map(term -> term.isEmpty() ? "the intercept" : model.name(term))
                        .toList()) + " in the model " + model.describe()
                + (describeAmong().isEmpty() ? "" : ", among those with " + describeAmong());
    }

    /** Such as "group stutter and age >= 18"; empty for everyone. */
    String describeAmong() {
        return among.entrySet().stream()
                .filter(own -> !own.getKey().equals(CONDITION))
                .map(own -> model.written(own.getKey()) + " "
                        + String.join(
                                own.getValue().stream().allMatch(Inquiry::isBound) ? " and " : " or ", own.getValue()))
                .collect(Collectors.joining(" and "));
    }
}
