package dev.rolandic.format.hdf5;

import dev.rolandic.Text;
import dev.rolandic.format.Bytes;
import dev.rolandic.format.Limits;
import dev.rolandic.format.SampleType;
import dev.rolandic.format.array.FlatNumbers;
import dev.rolandic.format.array.HeldBytes;
import dev.rolandic.format.array.Numbers;
import io.jhdf.ObjectHeader;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An array in an HDF5 file. Its last dimension varies fastest. */
public final class Hdf5Dataset {
    /** For what is read whole. */
    private static final int MOST_VALUES = Limits.TEXT_BYTES / Double.BYTES;

    private final Storage storage;
    private final String name;
    private final ObjectHeader header;
    private final DataType type;
    private final DataLayoutMessage layout;
    private final long[] shape;
    private final long count;
    private final long bytes;

    Hdf5Dataset(Storage storage, String name, ObjectHeader header) {
        this.storage = storage;
        this.name = name;
        this.header = header;
        DataTypeMessage typeMessage = header.getMessageOfType(DataTypeMessage.class);
        if (typeMessage.isMessageShared()) {
            throw storage.unsupported(name, "a named data type");
        }
        DataSpace space = header.getMessageOfType(DataSpaceMessage.class).getDataSpace();
        type = typeMessage.getDataType();
        layout = header.getMessageOfType(DataLayoutMessage.class);
        shape = space.getDimensionsAsLong();
        count = space.getTotalLength();
        bytes = Math.multiplyExact(count, type.getSize());
        if (type.getSize() <= 0 || Arrays.stream(shape).anyMatch(length -> length < 0)) {
            throw storage.damaged(name, "has no valid size");
        }
    }

    public long[] shape() {
        return shape.clone();
    }

    public long count() {
        return count;
    }

    public boolean holdsNumbers() {
        return ElementTypes.number(type).isPresent();
    }

    /** If so, its numbers are addresses for {@link Hdf5Node#referenced}. */
    public boolean holdsReferences() {
        return type instanceof Reference;
    }

    public Numbers numbers() {
        SampleType number = ElementTypes.number(type).orElseThrow(() -> storage.damaged(name, "is not numeric"));
        ByteOrder order = ElementTypes.order(type);
        if (count > 0 && layout instanceof DataLayoutMessage.ContiguousDataLayoutMessage contiguous) {
            return new FlatNumbers(storage.source(), position(contiguous), number, order);
        }
        return count == 0 || layout instanceof DataLayoutMessage.CompactDataLayoutMessage
                ? new FlatNumbers(new HeldBytes(whole().array()), 0, number, order)
                : new ChunkedNumbers(chunks(), number, order);
    }

    public double[] values() {
        int length = Limits.require(storage.path(), "values in " + name, count, MOST_VALUES);
        return length == 0 ? new double[0] : numbers().read(0, length);
    }

    /** Numbers are written out, for the writers that store a name such as 1 as a number. */
    public List<String> texts() {
        int length = Limits.require(storage.path(), "texts in " + name, count, Limits.CHANNELS);
        if (holdsNumbers()) {
            return Arrays.stream(values())
                    .mapToObj(value -> Text.number(value, 15))
                    .toList();
        }
        ByteBuffer elements = whole();
        return IntStream.range(0, length)
                .mapToObj(i -> ElementTypes.text(storage, name, type, elements, i))
                .toList();
    }

    private ByteBuffer whole() {
        int length = Limits.require(storage.path(), "bytes in " + name, bytes, Limits.TEXT_BYTES);
        if (length == 0) {
            return ByteBuffer.allocate(0);
        }
        if (layout instanceof DataLayoutMessage.CompactDataLayoutMessage compact) {
            ByteBuffer stored = compact.getDataBuffer();
            if (stored.limit() != length) {
                throw storage.damaged(name, "does not have the size that its shape implies");
            }
            return ByteBuffer.allocate(length).put(0, stored, 0, length);
        }
        if (layout instanceof DataLayoutMessage.ContiguousDataLayoutMessage contiguous) {
            return Bytes.read(
                    storage.path(), storage.source(), position(contiguous), length, ByteOrder.LITTLE_ENDIAN, name);
        }
        return chunks().gather(0, 1, (int) count);
    }

    private long position(DataLayoutMessage.ContiguousDataLayoutMessage contiguous) {
        if (contiguous.getAddress() < 0) {
            throw storage.damaged(name, "was never written");
        }
        // The earliest layouts state no size.
        if (contiguous.getSize() >= 0 && contiguous.getSize() != bytes) {
            throw storage.damaged(name, "does not have the size that its shape implies");
        }
        return storage.position(name, contiguous.getAddress(), bytes);
    }

    private Chunks chunks() {
        return storage.parse(name, () -> new Chunks(storage, name, header, shape, type.getSize()));
    }
}
