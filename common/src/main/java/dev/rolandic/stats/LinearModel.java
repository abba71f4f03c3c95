package dev.rolandic.stats;

import dev.rolandic.kernel.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A design split into the part that is tested and the part that is only allowed for, each as orthonormal columns.
 *
 * @param blocks rows that share a mean which is allowed for; none for a model without an intercept
 * @param length of the first tested column once the rest is taken out, which turns its score into its coefficient
 */
public record LinearModel(List<int[]> blocks, List<double[]> tested, List<double[]> nuisance, double length, int rows) {
    /** A column that keeps less than this share of its length says nothing new. */
    private static final double REDUNDANT = 1e-8;

    /** Empty if the tested columns cannot be told from the rest. Columns are given as [column][row]. */
    static Optional<LinearModel> of(List<int[]> blocks, List<double[]> tested, List<double[]> nuisance) {
        int rows = tested.get(0).length;
        List<double[]> basis = new ArrayList<>();
        nuisance.forEach(column -> extend(basis, column, blocks));
        int allowed = basis.size();
        double[] lengths = tested.stream()
                .mapToDouble(column -> extend(basis, column, blocks))
                .toArray();
        return basis.size() < allowed + tested.size()
                ? Optional.empty()
                : Optional.of(new LinearModel(
                        blocks, basis.subList(allowed, basis.size()), basis.subList(0, allowed), lengths[0], rows));
    }

    /** The rows of each block, in the order of their first. */
    static List<int[]> blocks(List<?> blockOfRow) {
        return IntStream.range(0, blockOfRow.size())
                .boxed()
                .collect(Collectors.groupingBy(blockOfRow::get, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(rows -> rows.stream().mapToInt(i -> i).toArray())
                .toList();
    }

    /** Values of [row][cell], less each block's mean and the least-squares fit of covariates of [row][column]. */
    public static double[][] unexplained(double[][] values, List<?> blockOfRow, double[][] covariates) {
        List<int[]> blocks = blocks(blockOfRow);
        List<double[]> basis = new ArrayList<>();
        Arrays.stream(Matrices.transpose(covariates)).forEach(column -> extend(basis, column, blocks));
        return residuals(values, blocks, basis);
    }

    private static double extend(List<double[]> basis, double[] column, List<int[]> blocks) {
        double[][] values =
                Arrays.stream(column).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
        double[] rest = Matrices.transpose(residuals(residuals(values, blocks, basis), blocks, basis))[0];
        double length = Math.sqrt(Matrices.dot(rest, rest));
        if (length > REDUNDANT * Math.sqrt(Matrices.dot(column, column))) {
            basis.add(Matrices.scaled(rest, 1 / length));
        }
        return length;
    }

    /** The tested columns, and then the others. */
    List<double[]> columns() {
        return Stream.concat(tested.stream(), nuisance.stream()).toList();
    }

    int errorDegrees() {
        return rows - blocks.size() - nuisance.size() - tested.size();
    }

    /** Values of [row][cell], less all that is only allowed for. */
    double[][] residuals(double[][] values) {
        return residuals(values, blocks, nuisance);
    }

    private static double[][] residuals(double[][] values, List<int[]> blocks, List<double[]> basis) {
        double[][] rest = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
        for (int[] block : blocks) {
            double[] mean = Descriptive.meanOfRows(
                    Arrays.stream(block).mapToObj(i -> values[i]).toList());
            Arrays.stream(block).forEach(i -> Matrices.addScaled(rest[i], -1, mean));
        }
        for (double[] column : basis) {
            double[] scores = Matrices.multiply(new double[][] {column}, rest)[0];
            IntStream.range(0, rest.length).forEach(i -> Matrices.addScaled(rest[i], -column[i], scores));
        }
        return rest;
    }

    /** The coefficient of the first tested column in each cell. It means something only if that is the only one. */
    double[] estimate(double[][] residuals) {
        return Matrices.scaled(Matrices.multiply(new double[][] {tested.get(0)}, residuals)[0], 1 / length);
    }
}
