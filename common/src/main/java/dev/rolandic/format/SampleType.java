package dev.rolandic.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How one number is stored. */
public enum SampleType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT24(3),
    INT32(4),
    UINT32(4),
    INT64(8),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    SampleType(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    /** The number at a byte position, in the buffer's byte order. */
    public double read(ByteBuffer buffer, int at) {
        return switch (this) {
            case INT8 -> buffer.get(at);
            case UINT8 -> buffer.get(at) & 0xFF;
            case INT16 -> buffer.getShort(at);
            case UINT16 -> buffer.getChar(at);
            case INT24 ->
                buffer.order() == ByteOrder.LITTLE_ENDIAN
                        ? buffer.getChar(at) | buffer.get(at + 2) << 16
                        : buffer.get(at) << 16 | buffer.getChar(at + 1);
            case INT32 -> buffer.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
            case INT64 -> (double) buffer.getLong(at);
            case FLOAT32 -> buffer.getFloat(at);
            case FLOAT64 -> buffer.getDouble(at);
        };
    }
}
