package dev.rolandic.lake;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes rows as one Parquet file. Float samples neither compress nor repeat, so there is no codec or dictionary. */
final class ParquetOutput {
    private static final long ROW_GROUP_BYTES = 32L << 20;

    private ParquetOutput() {}

    static void write(Table table, RowSource rows, Map<String, String> footer, OutputStream out) throws IOException {
        try (ParquetWriter<Row> writer = new Builder(new Target(out), new Support(table, footer))
                .withConf(new PlainParquetConfiguration())
                .withDictionaryEncoding(false)
                .withStatisticsEnabled(false)
                .withSizeStatisticsEnabled(false)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .build()) {
            rows.forEach(row -> {
                try {
                    writer.write(row);
                } catch (IOException e) {
                    throw new UncheckedIOException("Writing " + table.label() + ": " + e.getMessage(), e);
                }
            });
        }
    }

    private static Type field(Column column) {
        Type.Repetition repetition = column.optional() ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED;
        return column.type().isArray()
                ? Types.list(repetition)
                        .element(primitive(column.type(), Type.Repetition.REQUIRED, "element"))
                        .named(column.name())
                : primitive(column.type(), repetition, column.name());
    }

    private static Type primitive(Column.Type type, Type.Repetition repetition, String name) {
        return switch (type) {
            case STRING, STRINGS ->
                Types.primitive(PrimitiveTypeName.BINARY, repetition)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(name);
            case INT -> Types.primitive(PrimitiveTypeName.INT32, repetition).named(name);
            case LONG -> Types.primitive(PrimitiveTypeName.INT64, repetition).named(name);
            case DOUBLE -> Types.primitive(PrimitiveTypeName.DOUBLE, repetition).named(name);
            case BOOLEAN ->
                Types.primitive(PrimitiveTypeName.BOOLEAN, repetition).named(name);
            case FLOATS -> Types.primitive(PrimitiveTypeName.FLOAT, repetition).named(name);
        };
    }

    private static final class Support extends WriteSupport<Row> {
        private final Table table;
        private final WriteContext context;
        private @Nullable RecordConsumer consumer;

        Support(Table table, Map<String, String> footer) {
            this.table = table;
            context = new WriteContext(
                    new MessageType(
                            table.label(),
                            table.schema().columns().stream()
                                    .map(ParquetOutput::field)
                                    .toList()),
                    footer);
        }

        @Override
        public WriteContext init(Configuration configuration) {
            return context;
        }

        @Override
        public WriteContext init(ParquetConfiguration configuration) {
            return context;
        }

        @Override
        public void prepareForWrite(RecordConsumer consumer) {
            this.consumer = consumer;
        }

        @Override
        public void write(Row row) {
            RecordConsumer out = requireNonNull(consumer);
            List<Column> columns = table.schema().columns();
            out.startMessage();
            for (int i = 0; i < columns.size(); i++) {
                Column column = columns.get(i);
                Object value = row.values[i];
                if (value != null) {
                    out.startField(column.name(), i);
                    add(out, column.type(), value);
                    out.endField(column.name(), i);
                } else if (!column.optional()) {
                    throw new IllegalStateException(table.label() + "." + column.name() + " was not set");
                }
            }
            out.endMessage();
        }

        private static void add(RecordConsumer out, Column.Type type, Object value) {
            switch (type) {
                case STRING -> out.addBinary(Binary.fromString((String) value));
                case INT -> out.addInteger((Integer) value);
                case LONG -> out.addLong((Long) value);
                case DOUBLE -> out.addDouble((Double) value);
                case BOOLEAN -> out.addBoolean((Boolean) value);
                case FLOATS -> addList(out, ((float[]) value).length, i -> out.addFloat(((float[]) value)[i]));
                case STRINGS ->
                    addList(out, ((List<?>) value).size(), i -> add(out, Column.Type.STRING, ((List<?>) value).get(i)));
            }
        }

        private static void addList(RecordConsumer out, int length, IntConsumer element) {
            out.startGroup();
            if (length > 0) {
                out.startField("list", 0);
                for (int i = 0; i < length; i++) {
                    out.startGroup();
                    out.startField("element", 0);
                    element.accept(i);
                    out.endField("element", 0);
                    out.endGroup();
                }
                out.endField("list", 0);
            }
            out.endGroup();
        }
    }

    private static final class Builder extends ParquetWriter.Builder<Row, Builder> {
        private final Support support;

        Builder(OutputFile file, Support support) {
            super(file);
            this.support = support;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        protected WriteSupport<Row> getWriteSupport(Configuration configuration) {
            return support;
        }

        @Override
        protected WriteSupport<Row> getWriteSupport(ParquetConfiguration configuration) {
            return support;
        }
    }

    /** A stream that stays open when Parquet closes it, since closing is what commits an upload. */
    private static final class Target extends PositionOutputStream implements OutputFile {
        private final OutputStream out;
        private long position;

        Target(OutputStream out) {
            this.out = out;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            position += length;
        }

        @Override
        public PositionOutputStream create(long blockSize) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
