package dev.rolandic.analysis.classify;

import dev.rolandic.Text;
import dev.rolandic.analysis.classify.StoredFeatures.Member;
import dev.rolandic.classify.Example;
import dev.rolandic.pipeline.GroupData;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One feature set of some sessions, lined up by name. The executors read its values, and the driver gets them only if
 * they are few or are means of whole people.
 *
 * @param columns its names, without rows
 * @param incomplete the features that some row lacks
 */
record FeatureSet(FeatureMatrix columns, LabelledRows rows, int incomplete) {
    private static final int SESSIONS_PER_TASK = 10;

    /** What an executor tells of some rows. */
    private record Outline(List<Example> examples, BitSet incomplete) implements Serializable {
        static Outline of(List<Example> rows, boolean withValues) {
            BitSet incomplete = new BitSet();
            rows.forEach(row -> IntStream.range(0, row.values().length)
                    .filter(f -> Float.isNaN(row.values()[f]))
                    .forEach(incomplete::set));
            float[] none = new float[0];
            return new Outline(
                    withValues
                            ? rows
                            : rows.stream().map(row -> row.withValues(none)).toList(),
                    incomplete);
        }
    }

    /** Sessions of one set, whose rows have not been counted yet. */
    private record Piece(StoredFeatures set, List<Member> members) implements Serializable {
        List<Example> read() {
            return members.stream().flatMap(member -> set.read(member).stream()).toList();
        }
    }

    private static FeatureMatrix columns(GroupData data, String set, List<Member> members) {
        return FeatureMatrix.of(set, data.engine().onDriver(members, member -> member.read(data.lake(), false)));
    }

    private static StoredFeatures uncounted(GroupData data, String set, FeatureMatrix columns) {
        return new StoredFeatures(data.lake(), set, columns.keys(), List.of(), List.of());
    }

    private static int incomplete(List<Outline> outlines) {
        BitSet any = new BitSet();
        outlines.forEach(outline -> any.or(outline.incomplete));
        return any.cardinality();
    }

    private static List<Example> examples(List<Outline> outlines) {
        return outlines.stream().flatMap(outline -> outline.examples.stream()).toList();
    }

    /** One for each group of sessions, with the rows as they are stored. */
    static List<FeatureSet> of(GroupData data, String set, List<List<Member>> groups) {
        List<FeatureMatrix> columns =
                groups.stream().map(members -> columns(data, set, members)).toList();
        List<Piece> pieces = new ArrayList<>();
        for (int g = 0; g < groups.size(); g++) {
            StoredFeatures source = uncounted(data, set, columns.get(g));
            groups.get(g).forEach(member -> pieces.add(new Piece(source, List.of(member))));
        }
        int share = LabelledRows.SMALL_VALUES / Math.max(1, pieces.size());
        List<Outline> outlines = data.engine()
                .dataset(pieces, SESSIONS_PER_TASK)
                .map(piece -> {
                    List<Example> rows = piece.read();
                    return Outline.of(rows, (long) rows.size() * piece.set.features() <= share);
                })
                .collect();
        long values = IntStream.range(0, pieces.size())
                .mapToLong(i -> (long) outlines.get(i).examples.size()
                        * pieces.get(i).set.features())
                .sum();
        List<FeatureSet> sets = new ArrayList<>();
        for (int g = 0, first = 0; g < groups.size(); first += groups.get(g++).size()) {
            List<Outline> own = outlines.subList(first, first + groups.get(g).size());
            StoredFeatures source = new StoredFeatures(
                    data.lake(),
                    set,
                    columns.get(g).keys(),
                    groups.get(g),
                    own.stream().map(outline -> outline.examples.size()).toList());
            List<Example> examples = examples(own);
            LabelledRows rows = new LabelledRows(source, examples);
            if (values <= LabelledRows.SMALL_VALUES) {
                rows = LabelledRows.of(
                        examples.stream().allMatch(row -> row.values().length > 0)
                                ? examples
                                : rows.reference().read());
            }
            sets.add(new FeatureSet(columns.get(g), rows, incomplete(own)));
        }
        return sets;
    }

    /** With one row per labelled person. */
    static FeatureSet ofPeople(GroupData data, String set, List<Member> members, Map<String, Boolean> labels) {
        FeatureMatrix columns = columns(data, set, members);
        StoredFeatures source = uncounted(data, set, columns);
        List<Piece> people = members.stream()
                .collect(Collectors.groupingBy(member -> member.session().subject(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> new Piece(source, own))
                .toList();
        List<Outline> outlines = data.engine()
                .dataset(people, SESSIONS_PER_TASK)
                .map(person -> Outline.of(
                        new FeatureMatrix(columns.names(), person.read(), List.of())
                                .byPerson(labels)
                                .examples(),
                        true))
                .collect();
        return new FeatureSet(columns, LabelledRows.of(examples(outlines)), incomplete(outlines));
    }

    /** What a reader of its scores must know. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (incomplete > 0) {
            notes.add("Some rows lack up to " + Text.count(incomplete, "feature")
                    + ", for which they took the training mean");
        }
        if (!columns.elsewhere().isEmpty()) {
            notes.add(
                    "The channels of " + Text.list(columns.elsewhere())
                            + " lie elsewhere than the first subject's of the same names, yet were lined up by name; for EEG, set features.montage");
        }
        return notes;
    }
}
