package dev.rolandic.format.hdf5;

import dev.rolandic.format.Decoding;
import dev.rolandic.format.Limits;
import dev.rolandic.format.SampleType;
import io.jhdf.GlobalHeap;
import io.jhdf.Utils;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** How the elements of a dataset or an attribute are decoded. */
final class ElementTypes {
    /** Only names and units are read as text. */
    private static final int LONGEST_TEXT = 2048;

    private ElementTypes() {}

    /** A reference counts as its address, and a one-byte enumeration, which is h5py's boolean, as its code. */
    static Optional<SampleType> number(DataType type) {
        int size = type.getSize();
        if (type instanceof FloatingPoint real) {
            if (size == 4 && real.getExponentBias() == 127) {
                return Optional.of(SampleType.FLOAT32);
            }
            return size == 8 && real.getExponentBias() == 1023 ? Optional.of(SampleType.FLOAT64) : Optional.empty();
        }
        if (type instanceof FixedPoint whole) {
            boolean plain = whole.getBitOffset() == 0 && whole.getBitPrecision() == 8L * size;
            return plain ? integer(size, whole.isSigned()) : Optional.empty();
        }
        return type instanceof Reference || (type instanceof EnumDataType && size == 1)
                ? integer(size, false)
                : Optional.empty();
    }

    private static Optional<SampleType> integer(int size, boolean signed) {
        return switch (size) {
            case 1 -> Optional.of(signed ? SampleType.INT8 : SampleType.UINT8);
            case 2 -> Optional.of(signed ? SampleType.INT16 : SampleType.UINT16);
            case 4 -> Optional.of(signed ? SampleType.INT32 : SampleType.UINT32);
            case 8 -> Optional.of(SampleType.INT64);
            default -> Optional.empty();
        };
    }

    static ByteOrder order(DataType type) {
        return type instanceof OrderedDataType ordered ? ordered.getByteOrder() : ByteOrder.LITTLE_ENDIAN;
    }

    static boolean isText(DataType type) {
        return type instanceof StringData
                || (type instanceof VariableLength variable && variable.isVariableLengthString());
    }

    /** One element as text, without its padding. */
    static String text(Storage storage, String name, DataType type, ByteBuffer elements, int index) {
        if (!isText(type)) {
            throw storage.damaged(name, "is not text");
        }
        return storage.parse(name, () -> {
            ByteBuffer element = elements.slice(index * type.getSize(), type.getSize());
            ByteBuffer characters = type instanceof StringData ? element : fromHeap(storage, element);
            byte[] bytes = new byte[Math.min(characters.remaining(), LONGEST_TEXT)];
            characters.get(bytes);
            int length = 0;
            while (length < bytes.length && bytes[length] != 0) {
                length++;
            }
            Limits.require(storage.path(), "characters in " + name, length, LONGEST_TEXT - 1);
            return Decoding.field(bytes, 0, length).strip();
        });
    }

    private static ByteBuffer fromHeap(Storage storage, ByteBuffer element) {
        int length = element.order(ByteOrder.LITTLE_ENDIAN).getInt();
        long heap = Utils.readBytesAsUnsignedLong(element, storage.getSizeOfOffsets());
        return length == 0 ? ByteBuffer.allocate(0) : new GlobalHeap(storage, heap).getObjectData(element.getInt());
    }
}
