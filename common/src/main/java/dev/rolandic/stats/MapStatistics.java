package dev.rolandic.stats;

import dev.rolandic.kernel.Block;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.kernel.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The height of every point of a map in several arrangements at once: t, or √F. The arrangements' rearranged designs are
 * stacked, so that all their sums over people are one matrix product. A Welch statistic is turned into the t or F that
 * has the same parametric p at the design's degrees of freedom.
 */
final class MapStatistics {
    /** Heights stop here, which is where float32 can no longer tell a fit from a perfect one. */
    static final float HIGHEST = 1000;

    /** The points that are multiplied at a time, so that the product stays in the cache. */
    static final int TILE = 256;

    /** A smaller share of a point's sum of squares is rounding. */
    private static final float FLOOR = 1e-6f;

    /** Data row i meets design row rows[i], times signs[i]. */
    record Arrangement(int[] rows, double[] signs) {}

    /**
     * Some consecutive points, padded to the width.
     *
     * @param residuals [row][response × width], scaled so that each point's squares sum to 1, or 0 if it does not vary
     * @param squares [row][width], summed over the responses; only Welch's statistic needs them
     */
    private record Tile(int from, int count, int width, float[] residuals, float[] squares) {}

    private final PermutationTest test;
    private final double[][] columns;
    private final int rows;
    private final int groups;
    private final int[] groupOfRow;
    private final List<Tile> tiles = new ArrayList<>();

    /** [group][column][column]: the products of the design's columns, summed over the group's rows. */
    private final double[][][] grams;

    MapStatistics(PermutationTest test, float[][] values, int points) {
        this.test = test;
        columns = test.model().columns().toArray(double[][]::new);
        rows = values.length;
        groups = test.welch().map(WelchF::groups).orElse(1);
        groupOfRow = new int[rows];
        test.welch().ifPresent(welch -> Arrays.setAll(groupOfRow, welch::groupOf));
        grams = new double[groups][columns.length][columns.length];
        for (int i = 0; i < rows; i++) {
            for (int a = 0; a < columns.length; a++) {
                for (int b = 0; b < columns.length; b++) {
                    grams[groupOfRow[i]][a][b] += columns[a][i] * columns[b][i];
                }
            }
        }
        for (int from = 0; from < points; from += TILE) {
            tiles.add(tile(from, slice(values, points, from)));
        }
    }

    /** The tile that starts at a point, as [row][response × point]. */
    static double[][] slice(float[][] values, int points, int from) {
        int count = Math.min(TILE, points - from);
        int responses = values[0].length / points;
        double[][] slice = new double[values.length][responses * count];
        for (int i = 0; i < values.length; i++) {
            for (int r = 0; r < responses; r++) {
                for (int c = 0; c < count; c++) {
                    slice[i][r * count + c] = values[i][r * points + from + c];
                }
            }
        }
        return slice;
    }

    private Tile tile(int from, double[][] values) {
        int responses = test.responses();
        int count = values[0].length / responses;
        int width = Kernel.paddedColumns(count);
        double[][] residuals = test.model().residuals(values);
        double[] lengths = Arrays.stream(PooledF.totals(values, residuals, count))
                .map(Math::sqrt)
                .toArray();
        float[] scaled = new float[rows * responses * width];
        float[] squares = new float[test.isWelch() ? rows * width : 0];
        for (int i = 0; i < rows; i++) {
            for (int r = 0; r < responses; r++) {
                for (int c = 0; c < count; c++) {
                    double value = lengths[c] > 0 ? residuals[i][r * count + c] / lengths[c] : 0;
                    scaled[(i * responses + r) * width + c] = (float) value;
                    if (squares.length > 0) {
                        squares[i * width + c] += (float) (value * value);
                    }
                }
            }
        }
        return new Tile(from, count, width, scaled, squares);
    }

    /** Fills heights of [arrangement][point]. An arrangement's heights do not depend on which others come with it. */
    void fill(List<Arrangement> batch, float[][] heights) {
        int lines = groups * columns.length;
        float[] designs = new float[Kernel.paddedRows(batch.size() * lines) * rows];
        float[] members = new float[Kernel.paddedRows(batch.size() * groups) * rows];
        for (int d = 0; d < batch.size(); d++) {
            for (int i = 0; i < rows; i++) {
                int row = batch.get(d).rows()[i];
                int group = d * groups + groupOfRow[row];
                members[group * rows + i] = 1;
                for (int k = 0; k < columns.length; k++) {
                    designs[(group * columns.length + k) * rows + i] =
                            (float) (batch.get(d).signs()[i] * columns[k][row]);
                }
            }
        }
        float[] scores = new float[designs.length / rows * test.responses() * TILE];
        float[] squares = new float[members.length / rows * TILE];
        for (Tile tile : tiles) {
            multiply(designs, tile.residuals, scores);
            if (test.isWelch()) {
                multiply(members, tile.squares, squares);
            }
            for (int d = 0; d < batch.size(); d++) {
                if (test.isWelch()) {
                    unpooled(tile, scores, squares, d, heights[d]);
                } else {
                    pooled(tile, scores, d, heights[d]);
                }
            }
        }
    }

    private void multiply(float[] left, float[] right, float[] product) {
        int width = right.length / rows;
        Arrays.fill(product, 0);
        Kernel.best()
                .multiplyAdd(
                        Block.rows(left, 0, rows),
                        Block.rows(right, 0, width),
                        Block.rows(product, 0, width),
                        left.length / rows,
                        rows,
                        width);
    }

    private void pooled(Tile tile, float[] scores, int draw, float[] heights) {
        int effects = test.effectDegrees();
        int lines = columns.length * test.responses();
        int first = draw * lines * tile.width;
        float[] effect = new float[tile.count];
        float[] allowed = new float[tile.count];
        for (int line = 0; line < lines; line++) {
            float[] sums = line < effects ? effect : allowed;
            int at = first + line * tile.width;
            for (int c = 0; c < sums.length; c++) {
                sums[c] += scores[at + c] * scores[at + c];
            }
        }
        float ratio = test.errorDegrees() / (float) effects;
        for (int c = 0; c < tile.count; c++) {
            float left = 1 - allowed[c];
            float rest = left - effect[c];
            float height =
                    left > 10 * FLOOR ? bounded(effect[c] * ratio / (rest > FLOOR ? rest : Float.MIN_NORMAL)) : 0;
            heights[tile.from + c] = effects == 1 ? Math.copySign(height, scores[first + c]) : height;
        }
    }

    /** A group's squared residuals are Σr² − 2·s·u + sᵀGs, for scores s, the group's part u of them, and its Gram matrix G. */
    private void unpooled(Tile tile, float[] parts, float[] groupSquares, int draw, float[] heights) {
        int span = test.responses() * tile.width;
        double[][] scores = new double[columns.length][span];
        for (int g = 0; g < groups; g++) {
            for (int k = 0; k < columns.length; k++) {
                int at = ((draw * groups + g) * columns.length + k) * span;
                for (int c = 0; c < span; c++) {
                    scores[k][c] += parts[at + c];
                }
            }
        }
        double[][] squares = new double[groups][tile.width];
        double[] fitted = new double[span];
        for (int g = 0; g < groups; g++) {
            double[] sums = squares[g];
            for (int k = 0; k < columns.length; k++) {
                int at = ((draw * groups + g) * columns.length + k) * span;
                for (int c = 0; c < span; c++) {
                    fitted[c] = -2.0 * parts[at + c];
                }
                for (int other = 0; other < columns.length; other++) {
                    Matrices.addScaled(fitted, grams[g][k][other], scores[other]);
                }
                for (int from = 0; from < span; from += tile.width) {
                    for (int c = 0; c < tile.width; c++) {
                        sums[c] += fitted[from + c] * scores[k][from + c];
                    }
                }
            }
            for (int c = 0; c < tile.width; c++) {
                sums[c] = Math.max(FLOOR, sums[c] + groupSquares[(draw * groups + g) * tile.width + c]);
            }
        }
        double[] ones = new double[tile.width];
        Arrays.fill(ones, 1);
        WelchF.Fit fit = test.welch().orElseThrow().fit(scores, squares, ones);
        int effects = test.effectDegrees();
        int errors = test.errorDegrees();
        for (int c = 0; c < tile.count; c++) {
            heights[tile.from + c] =
                    Math.copySign(bounded((float) fit.pooledF(c, effects, errors)), (float) fit.signs()[c]);
        }
    }

    private static float bounded(float f) {
        return f < HIGHEST * HIGHEST ? (float) Math.sqrt(f) : HIGHEST;
    }
}
