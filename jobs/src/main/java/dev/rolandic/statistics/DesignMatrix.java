package dev.rolandic.statistics;

import dev.rolandic.Text;
import dev.rolandic.cohort.Participant;
import dev.rolandic.kernel.Matrices;
import dev.rolandic.stats.Descriptive;
import dev.rolandic.stats.LinearModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The columns of some terms between people. Numbers are centred and categories are coded to sum to zero, so that each term
 * is estimated at the mean of those that it interacts with, as in a type III analysis.
 *
 * @param terms without condition and session, and without the intercept
 * @param bySite whether each site has a mean of its own
 */
record DesignMatrix(Inquiry inquiry, List<String> subjects, List<List<String>> terms, boolean bySite) {
    private static final int MOST_COLUMNS = 600;

    /** A column that keeps less than this share of its length says nothing new. */
    private static final double REDUNDANT = 1e-7;

    String value(String subject, String key) {
        return inquiry.people().attribute(subject, key);
    }

    /** The levels that these people have, in the question's order; of a column of numbers, its values. */
    List<String> present(String key) {
        Set<String> own =
                subjects.stream().map(subject -> value(subject, key)).collect(Collectors.toCollection(TreeSet::new));
        return inquiry.isCategory(key)
                ? inquiry.levelsOf(key).stream().filter(own::contains).toList()
                : List.copyOf(own);
    }

    double[] numbers(String key) {
        return subjects.stream()
                .mapToDouble(subject -> Double.parseDouble(value(subject, key)))
                .toArray();
    }

    boolean isConstant(String key) {
        return (inquiry.isCategory(key)
                        ? present(key).size()
                        : Arrays.stream(numbers(key)).distinct().count())
                < 2;
    }

    private List<double[]> coded(String key) {
        if (!inquiry.isCategory(key)) {
            // Rounding in the mean would leave a constant something to be scaled up from.
            return List.of(isConstant(key) ? new double[subjects.size()] : Descriptive.centred(numbers(key)));
        }
        List<String> levels = present(key);
        return levels.stream()
                .skip(1)
                .map(level -> subjects.stream()
                        .map(subject -> value(subject, key))
                        .mapToDouble(own -> own.equals(level) ? 0.5 : own.equals(levels.get(0)) ? -0.5 : 0)
                        .toArray())
                .toList();
    }

    /** As [column][row]. With two levels, the coefficient is the later less the reference. */
    List<double[]> columns(List<String> term) {
        List<double[]> columns =
                List.of(DoubleStream.generate(() -> 1).limit(subjects.size()).toArray());
        for (String key : term) {
            List<double[]> next = coded(key);
            columns = columns.stream()
                    .flatMap(a -> next.stream()
                            .map(b -> IntStream.range(0, a.length)
                                    .mapToDouble(i -> a[i] * b[i])
                                    .toArray()))
                    .toList();
        }
        return columns;
    }

    /** As [row][column]. */
    double[][] matrix(List<List<String>> some) {
        List<double[]> columns =
                some.stream().flatMap(term -> columns(term).stream()).toList();
        return IntStream.range(0, subjects.size())
                .mapToObj(i -> columns.stream().mapToDouble(column -> column[i]).toArray())
                .toArray(double[][]::new);
    }

    List<String> blocks() {
        return subjects.stream()
                .map(subject -> bySite ? value(subject, Participant.SITE) : "")
                .toList();
    }

    /** The terms that the sites' own means do not stand for already. */
    List<List<String>> fitted() {
        return terms.stream()
                .filter(term -> !bySite || !term.equals(List.of(Participant.SITE)))
                .toList();
    }

    private long width(List<String> term) {
        return term.stream()
                .mapToLong(key ->
                        inquiry.isCategory(key) ? Math.max(0, present(key).size() - 1) : 1)
                .reduce(1, (a, b) -> Math.min(Integer.MAX_VALUE, a * b));
    }

    private String name(List<String> term) {
        return inquiry.question().model().name(term);
    }

    /** Why these people are too few for the model, as a cause and a remedy. */
    Optional<String> shortage() {
        long estimates = Math.max(1, Set.copyOf(blocks()).size())
                + fitted().stream().mapToLong(this::width).sum();
        if (estimates < subjects.size() && estimates <= MOST_COLUMNS) {
            return Optional.empty();
        }
        return Optional.of(fitted().stream()
                .filter(term -> term.size() == 1 && width(term) > Participant.MAX_GROUPS)
                .findFirst()
                .map(term -> name(term) + " has " + present(term.get(0)).size() + " different values among "
                        + Text.count(subjects.size(), "participant")
                        + ", too many for a category. Remove it, or merge its values")
                .orElse(Text.count(subjects.size(), "participant") + (subjects.size() == 1 ? " is" : " are")
                        + " too few: the model makes "
                        + Text.count(estimates, "estimate")
                        + (Set.copyOf(blocks()).size() > 1 ? ", with a mean for each site," : "")
                        + " and needs more people than that. Remove terms, or ask it among more people"));
    }

    /** Why some term cannot be estimated, likewise. */
    Optional<String> fault() {
        Optional<String> plain = shortage()
                .or(() -> terms.stream()
                        .filter(term -> term.size() == 1 && isConstant(term.get(0)))
                        .findFirst()
                        .map(term ->
                                "everyone in it has the same " + name(term) + ", " + value(subjects.get(0), term.get(0))
                                        + ", so that cannot be tested. Ask it among more people"));
        return plain.or(() -> firstRedundant(fitted()).map(this::confounding));
    }

    private String confounding(List<String> term) {
        Optional<String> empty = emptyCell(term);
        if (empty.isPresent()) {
            return "nobody has " + empty.get() + ", so " + name(term) + " cannot be estimated. Write + in place of *";
        }
        List<List<String>> earlier = fitted().subList(0, fitted().indexOf(term));
        String culprit = firstRedundant(List.of(term)).isPresent()
                ? "site"
                : earlier.stream()
                        .filter(other -> firstRedundant(List.of(other, term)).isPresent())
                        .findFirst()
                        .map(this::name)
                        .orElse(Text.series(Stream.concat(
                                                earlier.stream().map(this::name),
                                                Stream.of("site")
                                                        .filter(site -> Set.copyOf(blocks())
                                                                        .size()
                                                                > 1))
                                        .toList())
                                + " together");
        return name(term) + " is confounded with " + culprit
                + ": one follows from the other in these participants, so their effects cannot be told apart. "
                + (culprit.equals("site")
                        ? "It can be tested only where it varies within a site"
                        : "Remove one from the model");
    }

    private Optional<String> emptyCell(List<String> term) {
        List<String> keys = term.stream().filter(inquiry::isCategory).toList();
        List<List<String>> cells = List.of(List.of());
        for (String key : keys) {
            cells = cells.stream()
                    .flatMap(cell -> present(key).stream()
                            .map(level -> Stream.concat(cell.stream(), Stream.of(level))
                                    .toList()))
                    .toList();
        }
        Set<List<String>> filled = subjects.stream()
                .map(subject -> keys.stream().map(key -> value(subject, key)).toList())
                .collect(Collectors.toSet());
        return cells.stream()
                .filter(cell -> !filled.contains(cell))
                .findFirst()
                .map(cell -> Text.series(IntStream.range(0, keys.size())
                        .mapToObj(k -> name(List.of(keys.get(k))) + " " + cell.get(k))
                        .toList()));
    }

    /** The first term that has a column which follows from the blocks and the columns before it, by a QR decomposition. */
    private Optional<List<String>> firstRedundant(List<List<String>> some) {
        List<List<String>> owners = some.stream()
                .flatMap(term -> Collections.nCopies((int) width(term), term).stream())
                .toList();
        if (owners.isEmpty()) {
            return Optional.empty();
        }
        RealMatrix raw = MatrixUtils.createRealMatrix(matrix(some));
        RealMatrix r = new QRDecomposition(MatrixUtils.createRealMatrix(
                        LinearModel.unexplained(raw.getData(), blocks(), new double[subjects.size()][0])))
                .getR();
        return IntStream.range(0, owners.size())
                .filter(c -> Math.abs(r.getEntry(c, c))
                        <= REDUNDANT * raw.getColumnVector(c).getNorm())
                .mapToObj(owners::get)
                .findFirst();
    }

    /** Values less the fitted part of every term but this one and those within it: the partial residuals, about the values' mean. */
    double[] adjusted(List<String> term, double[] values) {
        List<List<String>> own = fitted().stream().filter(term::containsAll).toList();
        double[][] others =
                matrix(fitted().stream().filter(other -> !own.contains(other)).toList());
        if (others[0].length == 0 && Set.copyOf(blocks()).size() == 1) {
            return values;
        }
        double[][] column = Matrices.transpose(new double[][] {values});
        RealVector shown =
                new ArrayRealVector(Matrices.transpose(LinearModel.unexplained(column, blocks(), matrix(fitted())))[0]);
        if (!own.isEmpty()) {
            RealVector slopes = new SingularValueDecomposition(
                            MatrixUtils.createRealMatrix(LinearModel.unexplained(matrix(own), blocks(), others)))
                    .getSolver()
                    .solve(new ArrayRealVector(values));
            shown = shown.add(MatrixUtils.createRealMatrix(matrix(own)).operate(slopes));
        }
        return shown.mapAdd(Descriptive.mean(values) - Descriptive.mean(shown.toArray()))
                .toArray();
    }
}
