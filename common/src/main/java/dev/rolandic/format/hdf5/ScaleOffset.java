package dev.rolandic.format.hdf5;

import io.jhdf.exceptions.UnsupportedHdfException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * HDF5's scale-offset filter, which NIRx Aurora uses and jHDF lacks. A chunk stores its minimum, and each value's
 * distance from that in as few bits as will do; for real numbers, in units of the last decimal that is kept.
 *
 * @param fill the bits of the value that a code of all ones stands for, if there is one
 */
record ScaleOffset(
        boolean real,
        int decimals,
        int elementBytes,
        ByteOrder order,
        @Nullable Long fill) {
    private static final int DECIMAL_SCALING = 0;
    private static final int PREAMBLE_BYTES = 21;

    /** From the filter's parameters: scaling, factor, count, class, size, sign, order, whether filled, fill. */
    static ScaleOffset of(int[] parameters) {
        boolean real = parameters[3] == 1;
        int size = parameters[4];
        if (!List.of(1, 2, 4, 8).contains(size) || (real && (parameters[0] != DECIMAL_SCALING || size < 4))) {
            throw new UnsupportedHdfException("this kind of scale-offset filter");
        }
        Long fill = parameters[7] == 0
                ? null
                : Long.valueOf(Integer.toUnsignedLong(parameters[8]) | (size == 8 ? (long) parameters[9] << 32 : 0));
        return new ScaleOffset(
                real, parameters[1], size, parameters[6] == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, fill);
    }

    byte[] decode(byte[] stored, int length) {
        int fullBits = Byte.SIZE * elementBytes;
        if (!real && decimals == fullBits) {
            return stored;
        }
        ByteBuffer input = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
        int bits = Objects.checkIndex(input.getInt(0), fullBits + 1);
        long minimum = input.getLong(5);
        double scale = Math.pow(10, decimals);
        byte[] decoded = new byte[length];
        for (int i = 0; i < length / elementBytes; i++) {
            long value;
            if (bits == fullBits) {
                value = unpacked(stored, i);
            } else {
                long code = code(stored, (long) i * bits, bits);
                value = fill != null && code == (1L << bits) - 1 ? fill : restore(code, minimum, scale);
            }
            for (int b = 0; b < elementBytes; b++) {
                int place = order == ByteOrder.LITTLE_ENDIAN ? b : elementBytes - 1 - b;
                decoded[i * elementBytes + place] = (byte) (value >>> (Byte.SIZE * b));
            }
        }
        return decoded;
    }

    /** Values that need all their bits are stored as they are. */
    private long unpacked(byte[] stored, int index) {
        long value = 0;
        for (int b = elementBytes - 1; b >= 0; b--) {
            value = value << Byte.SIZE | (stored[PREAMBLE_BYTES + index * elementBytes + b] & 0xFF);
        }
        return value;
    }

    /** Codes follow each other without padding, highest bit first. */
    private static long code(byte[] stored, long firstBit, int bits) {
        long code = 0;
        for (long bit = firstBit; bit < firstBit + bits; ) {
            int left = Byte.SIZE - (int) (bit % Byte.SIZE);
            int taken = (int) Math.min(left, firstBit + bits - bit);
            int part = stored[PREAMBLE_BYTES + (int) (bit / Byte.SIZE)] >> (left - taken);
            code = code << taken | (part & ((1 << taken) - 1));
            bit += taken;
        }
        return code;
    }

    private long restore(long code, long minimum, double scale) {
        if (!real) {
            return code + minimum;
        }
        return elementBytes == Double.BYTES
                ? Double.doubleToRawLongBits((double) code / scale + Double.longBitsToDouble(minimum))
                : Float.floatToRawIntBits((float) code / (float) scale + Float.intBitsToFloat((int) minimum));
    }
}
