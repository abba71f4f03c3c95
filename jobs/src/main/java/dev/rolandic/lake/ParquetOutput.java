package dev.rolandic.lake;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Writes rows as one Parquet file. Float samples neither compress nor repeat, so there is no codec or dictionary. */
final class ParquetOutput {
    private static final long ROW_GROUP_BYTES = 32L << 20;

    private static final int PAGE_BYTES = 1 << 20;

    private final Table table;
    private final MessageType schema;
    private final ParquetFileWriter file;
    private final List<Row> group = new ArrayList<>();
    private long groupBytes;

    private ParquetOutput(Table table, OutputStream out) throws IOException {
        this.table = table;
        schema = new MessageType(
                table.label(),
                table.schema().columns().stream().map(ParquetOutput::field).toList());
        file = new ParquetFileWriter(
                new ParquetTarget(out),
                schema,
                ParquetFileWriter.Mode.CREATE,
                ROW_GROUP_BYTES,
                0,
                ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
                ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
                /* pageWriteChecksumEnabled= */ true);
    }

    static void write(Table table, RowSource rows, Map<String, String> footer, OutputStream out) throws IOException {
        ParquetOutput output = new ParquetOutput(table, out);
        output.file.start();
        try {
            rows.forEach(output::add);
        } catch (WriteFailure e) {
            throw e.fault;
        }
        output.endGroup();
        output.file.end(footer);
    }

    private void add(Row row) {
        group.add(row);
        for (Object value : row.values) {
            groupBytes += value instanceof float[] floats ? 4L * floats.length : 16;
        }
        try {
            if (groupBytes >= ROW_GROUP_BYTES) {
                endGroup();
            }
        } catch (IOException e) {
            throw new WriteFailure(e);
        }
    }

    private void endGroup() throws IOException {
        if (group.isEmpty()) {
            return;
        }
        file.startBlock(group.size());
        for (int i = 0; i < schema.getColumns().size(); i++) {
            writeColumn(i);
        }
        file.endBlock();
        group.clear();
        groupBytes = 0;
    }

    /**
     * Pages go without a row count, so that no page index is written. Spark 3.5's Parquet would index a page that has no
     * statistics as all null, and a reader that filters would skip it.
     */
    @SuppressWarnings("deprecation")
    private void writeColumn(int index) throws IOException {
        Column column = table.schema().columns().get(index);
        List<ParquetPage> pages = new ArrayList<>();
        for (Row row : group) {
            if (row.values[index] == null && !column.optional()) {
                throw new IllegalStateException(table.label() + "." + column.name() + " was not set");
            }
            if (pages.isEmpty() || pages.get(pages.size() - 1).valueBytes() > PAGE_BYTES * 0.9) {
                pages.add(new ParquetPage(column));
            }
            pages.get(pages.size() - 1).add(row.values[index]);
        }
        ColumnDescriptor descriptor = schema.getColumns().get(index);
        file.startColumn(
                descriptor, pages.stream().mapToLong(ParquetPage::entries).sum(), CompressionCodecName.UNCOMPRESSED);
        for (ParquetPage page : pages) {
            BytesInput bytes = page.bytes();
            file.writeDataPage(
                    page.entries(),
                    (int) bytes.size(),
                    bytes,
                    Statistics.getBuilderForReading(descriptor.getPrimitiveType())
                            .build(),
                    Encoding.RLE,
                    Encoding.RLE,
                    Encoding.PLAIN);
        }
        file.endColumn();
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

    /** Carries a fault of the file out through the source of the rows, whose own faults are about other files. */
    private static final class WriteFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final IOException fault;

        WriteFailure(IOException fault) {
            super(fault);
            this.fault = fault;
        }
    }
}
