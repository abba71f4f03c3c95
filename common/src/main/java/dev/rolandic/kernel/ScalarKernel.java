package dev.rolandic.kernel;

import java.util.Arrays;

/** The plain twin of {@link VectorKernel}. */
final class ScalarKernel implements Kernel {
    private final String reason;

    ScalarKernel(String reason) {
        this.reason = reason;
    }

    @Override
    public String name() {
        return "scalar (" + reason + ")";
    }

    @Override
    public void multiplyAdd(Block a, Block b, Block c, int rows, int inner, int columns) {
        // Rows are copied out so that the inner loop indexes every array alike, which the compiler can vectorise.
        float[][] sums = new float[ROW_STEP][columns];
        float[] line = new float[columns];
        for (int row = 0; row < rows; row += ROW_STEP) {
            for (int k = 0; k < inner; k++) {
                System.arraycopy(b.values(), b.offset() + k * b.rowStride(), line, 0, columns);
                for (int r = 0; r < ROW_STEP; r++) {
                    addScaled(sums[r], a.values()[a.offset() + (row + r) * a.rowStride() + k * a.columnStride()], line);
                }
            }
            for (int r = 0; r < ROW_STEP; r++) {
                int at = c.offset() + (row + r) * c.rowStride();
                for (int j = 0; j < columns; j++) {
                    c.values()[at + j] += sums[r][j];
                }
                Arrays.fill(sums[r], 0);
            }
        }
    }

    private static void addScaled(float[] sum, float factor, float[] line) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += factor * line[j];
        }
    }

    @Override
    public void score(float[] y, float[] tanh, int rows, int width, float[] totals) {
        Arrays.fill(totals, 0);
        Arrays.fill(totals, width, 2 * width, 1);
        for (int row = 0; row < rows; row++) {
            for (int j = 0; j < width; j++) {
                float value = y[row * width + j];
                float size = Math.abs(value);
                float e = (float) Math.exp(-2 * size);
                float t = (1 - e) / (1 + e);
                tanh[row * width + j] = Math.copySign(t, value);
                totals[j] += size;
                totals[width + j] *= 1 + e;
                totals[2 * width + j] += t * t;
            }
        }
    }
}
