package dev.rolandic.head;

import dev.rolandic.kernel.Block;
import dev.rolandic.kernel.IdleCores;
import dev.rolandic.kernel.Kernel;
import dev.rolandic.kernel.Matrices;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A large dense matrix in float32, padded with zeros for the kernels. */
final class FloatMatrix {
    /** A tile of the right factor stays in the second-level cache while the rows of the left one pass it. */
    private static final int TILE = 256;

    private static final int TILE_ROWS = 64;
    private static final int PIVOTS = 128;

    final int rows;
    final int columns;
    private final int width;
    private final float[] values;

    FloatMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        width = Kernel.paddedColumns(columns);
        values = new float[Kernel.paddedRows(rows) * width];
    }

    static FloatMatrix of(double[][] entries) {
        FloatMatrix matrix = new FloatMatrix(entries.length, entries[0].length);
        for (int r = 0; r < entries.length; r++) {
            matrix.setRow(r, entries[r]);
        }
        return matrix;
    }

    double[] row(int r) {
        return Matrices.toDoubles(Arrays.copyOfRange(values, r * width, r * width + columns));
    }

    void setRow(int r, double[] row) {
        System.arraycopy(Matrices.toFloats(row), 0, values, r * width, columns);
    }

    /** In place: factor · this + diagonal · I, with a constant added to every entry. */
    FloatMatrix adjust(double factor, double diagonal, double constant) {
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                values[r * width + c] = (float) (factor * values[r * width + c] + (r == c ? diagonal : 0) + constant);
            }
        }
        return this;
    }

    FloatMatrix times(FloatMatrix right) {
        return new FloatMatrix(rows, right.columns).addProduct(1, this, right);
    }

    /** In place: this + factor · left · right. */
    FloatMatrix addProduct(double factor, FloatMatrix left, FloatMatrix right) {
        int paddedRows = Kernel.paddedRows(rows);
        IdleCores.forEach((width + TILE - 1) / TILE, strip -> {
            int c = strip * TILE;
            int across = Math.min(TILE, width - c);
            float[] tile = new float[TILE * across];
            for (int k = 0; k < right.rows; k += TILE) {
                int inner = Math.min(TILE, right.rows - k);
                for (int i = 0; i < inner; i++) {
                    for (int j = 0; j < across; j++) {
                        tile[i * across + j] = (float) factor * right.values[(k + i) * width + c + j];
                    }
                }
                for (int r = 0; r < paddedRows; r += TILE_ROWS) {
                    Kernel.best()
                            .multiplyAdd(
                                    new Block(left.values, r * left.width + k, left.width, 1),
                                    Block.rows(tile, 0, across),
                                    new Block(values, r * width + c, width, 1),
                                    Math.min(TILE_ROWS, paddedRows - r),
                                    inner,
                                    across);
                }
            }
        });
        return this;
    }

    /** In place, by Gauss-Jordan on blocks. It pivots only within a block, which suits a heavy diagonal. */
    FloatMatrix invert() {
        for (int first = 0; first < rows; first += PIVOTS) {
            int count = Math.min(PIVOTS, rows - first);
            FloatMatrix column = new FloatMatrix(rows, count);
            for (int r = 0; r < rows; r++) {
                System.arraycopy(values, r * width + first, column.values, r * column.width, count);
                Arrays.fill(values, r * width + first, r * width + first + count, 0);
            }
            double[][] pivot = new double[count][];
            FloatMatrix band = new FloatMatrix(count, columns);
            for (int i = 0; i < count; i++) {
                pivot[i] = column.row(first + i);
                band.setRow(i, row(first + i));
                band.values[i * width + first + i] = 1;
            }
            FloatMatrix solved = of(Matrices.invert(pivot)).times(band);
            addProduct(-1, column, solved);
            System.arraycopy(solved.values, 0, values, first * width, count * width);
        }
        return this;
    }

    byte[] bytes() {
        ByteBuffer buffer = ByteBuffer.allocate(Float.BYTES * values.length);
        buffer.asFloatBuffer().put(values);
        return buffer.array();
    }

    /** Takes what {@link #bytes} gave for a matrix of this shape. */
    FloatMatrix load(byte[] bytes) {
        ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
        return this;
    }
}
