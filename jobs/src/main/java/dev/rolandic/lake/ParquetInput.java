package dev.rolandic.lake;

import dev.rolandic.InputException;
import dev.rolandic.format.ByteSource;
import dev.rolandic.format.SourceStream;
import dev.rolandic.storage.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Reads the Parquet files of the lake, a column at a time. */
final class ParquetInput {
    /** Without it, Parquet may parse Hadoop's default settings for every file. */
    private static final Configuration NO_SETTINGS = new Configuration(false);

    private ParquetInput() {}

    /** The key-value pairs in the footer; none if the file is missing or is not whole Parquet. */
    static Map<String, String> footer(Location file) {
        if (!file.exists()) {
            return Map.of();
        }
        try (ByteSource source = file.open();
                ParquetFileReader reader = open(source)) {
            return reader.getFileMetaData().getKeyValueMetaData();
        } catch (UncheckedIOException e) {
            throw e;
        } catch (IOException | RuntimeException notParquet) {
            return Map.of();
        }
    }

    static List<Row> read(Table table, Location file) {
        List<Row> rows = new ArrayList<>();
        try (ByteSource source = file.open();
                ParquetFileReader reader = open(source)) {
            MessageType stored = reader.getFileMetaData().getSchema();
            for (PageReadStore pages = reader.readNextRowGroup(); pages != null; pages = reader.readNextRowGroup()) {
                List<Row> group =
                        Stream.generate(table::row).limit(pages.getRowCount()).toList();
                ColumnReadStoreImpl columns = new ColumnReadStoreImpl(
                        pages,
                        new DummyRecordConverter(stored).getRootConverter(),
                        stored,
                        reader.getFileMetaData().getCreatedBy());
                for (ColumnDescriptor descriptor : stored.getColumns()) {
                    int position = table.schema().position(descriptor.getPath()[0]);
                    Values values = new Values(
                            columns.getColumnReader(descriptor),
                            pages.getPageReader(descriptor).getTotalValueCount());
                    Column.Type type = table.schema().columns().get(position).type();
                    group.forEach(row -> row.values[position] = values.next(type));
                }
                rows.addAll(group);
            }
        } catch (IOException | ParquetRuntimeException e) {
            throw new InputException(
                    file + ": the stored result is damaged (" + e.getMessage() + "). Delete that file and run again.",
                    e);
        }
        return rows;
    }

    /** The values of one column, row by row. */
    private static final class Values {
        private final ColumnReader reader;
        private final int defined;
        private long left;
        private float[] buffer = new float[1024];

        Values(ColumnReader reader, long count) {
            this.reader = reader;
            defined = reader.getDescriptor().getMaxDefinitionLevel();
            left = count;
        }

        @Nullable
        Object next(Column.Type type) {
            int level = reader.getCurrentDefinitionLevel();
            Object value = null;
            if (level == defined) {
                value = switch (type) {
                    case STRING -> reader.getBinary().toStringUsingUTF8();
                    case INT -> reader.getInteger();
                    case LONG -> reader.getLong();
                    case DOUBLE -> reader.getDouble();
                    case BOOLEAN -> reader.getBoolean();
                    case FLOATS -> floats();
                    case STRINGS -> strings();
                };
            } else if (type.isArray() && level == defined - 1) {
                value = type == Column.Type.FLOATS ? new float[0] : List.of();
            }
            if (level < defined || !type.isArray()) {
                advance();
            }
            return value;
        }

        private float[] floats() {
            int length = 0;
            do {
                if (length == buffer.length) {
                    buffer = Arrays.copyOf(buffer, 2 * length);
                }
                buffer[length++] = reader.getFloat();
                advance();
            } while (inSameRow());
            return Arrays.copyOf(buffer, length);
        }

        private List<String> strings() {
            List<String> strings = new ArrayList<>();
            do {
                strings.add(reader.getBinary().toStringUsingUTF8());
                advance();
            } while (inSameRow());
            return strings;
        }

        private void advance() {
            reader.consume();
            left--;
        }

        private boolean inSameRow() {
            return left > 0 && reader.getCurrentRepetitionLevel() > 0;
        }
    }

    private static ParquetFileReader open(ByteSource source) throws IOException {
        SourceStream stream = new SourceStream(source);
        SeekableInputStream seekable = new DelegatingSeekableInputStream(stream) {
            @Override
            public long getPos() {
                return stream.position();
            }

            @Override
            public void seek(long position) {
                stream.seek(position);
            }
        };
        return ParquetFileReader.open(
                new org.apache.parquet.io.InputFile() {
                    @Override
                    public long getLength() {
                        return source.size();
                    }

                    @Override
                    public SeekableInputStream newStream() {
                        return seekable;
                    }
                },
                HadoopReadOptions.builder(NO_SETTINGS)
                        .usePageChecksumVerification(true)
                        .build());
    }
}
