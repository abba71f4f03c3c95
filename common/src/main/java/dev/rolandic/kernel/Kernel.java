package dev.rolandic.kernel;

/**
 * The float32 hot loops. Data is laid out [sample][channel], so vector lanes run across channels and never along a
 * sum. The order of every sum is therefore fixed, whatever the vector width and whichever compiler tier runs it.
 */
public interface Kernel {
    /** A product's rows come in multiples of this. */
    int ROW_STEP = 4;

    /** A product's columns come in multiples of this: one 512-bit vector. */
    int COLUMN_STEP = 16;

    /** The most rows for one call of {@link #score}: a product of that many factors up to 2 still fits a float. */
    int SCORE_ROWS = 96;

    /** The fastest kernel that this JVM and processor can run. */
    static Kernel best() {
        return KernelChoice.BEST;
    }

    static Kernel scalar() {
        return new ScalarKernel("chosen");
    }

    static int paddedRows(int rows) {
        return (rows + ROW_STEP - 1) / ROW_STEP * ROW_STEP;
    }

    static int paddedColumns(int columns) {
        return (columns + COLUMN_STEP - 1) / COLUMN_STEP * COLUMN_STEP;
    }

    /** "vector" with its width, or "scalar" with the reason. */
    String name();

    /** C += A · B, for A of rows × inner and B of inner × columns. B and C have a column stride of 1. */
    void multiplyAdd(Block a, Block b, Block c, int rows, int inner, int columns);

    /**
     * The nonlinearity of ICA. With e = exp(−2|y|), tanh y = ±(1 − e)/(1 + e) and ln cosh y = |y| + ln(1 + e) − ln 2,
     * so one exponential serves score and loss, and one logarithm serves a whole column.
     *
     * @param y [row][width]
     * @param tanh receives tanh y
     * @param totals receives three rows of the same width: Σ|y|, Π(1 + e) and Σ tanh² y of each column
     */
    void score(float[] y, float[] tanh, int rows, int width, float[] totals);
}
