package dev.rolandic.analysis.classify;

import dev.rolandic.lake.ParquetTarget;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.jspecify.annotations.Nullable;

/** Writes nested rows as Spark SQL would, without a job. A struct or an array is a list, and an absent value is null. */
final class SparkParquet {
    private SparkParquet() {}

    static byte[] bytes(StructType schema, Stream<? extends List<?>> rows) {
        MessageType message = MessageTypeParser.parseMessageType("message spark_schema " + fields(schema));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new ParquetTarget(file))
                .withType(message)
                .withCompressionCodec(CompressionCodecName.UNCOMPRESSED)
                .withExtraMetaData(Map.of("org.apache.spark.sql.parquet.row.metadata", schema.json()))
                .build()) {
            for (Iterator<? extends List<?>> each = rows.iterator(); each.hasNext(); ) {
                Group group = new SimpleGroup(message);
                fill(group, schema, each.next());
                writer.write(group);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    private static DataType stored(DataType type) {
        return type instanceof UserDefinedType<?> own ? own.sqlType() : type;
    }

    private static String fields(StructType struct) {
        return Arrays.stream(struct.fields())
                .map(field -> field(field.name(), field.dataType()))
                .collect(Collectors.joining(" ", "{ ", " }"));
    }

    private static String field(String name, DataType type) {
        if (stored(type) instanceof StructType struct) {
            return "optional group " + name + " " + fields(struct);
        }
        if (type instanceof ArrayType array) {
            return "optional group " + name + " (LIST) { repeated group list { " + field("element", array.elementType())
                    + " } }";
        }
        return switch (type.typeName()) {
            case "byte" -> "optional int32 " + name + " (INT_8);";
            case "integer" -> "optional int32 " + name + ";";
            case "long" -> "optional int64 " + name + ";";
            case "string" -> "optional binary " + name + " (UTF8);";
            default -> "optional " + type.typeName() + " " + name + ";";
        };
    }

    private static void fill(Group group, StructType struct, List<?> values) {
        for (int f = 0; f < values.size(); f++) {
            add(group, f, stored(struct.fields()[f].dataType()), values.get(f));
        }
    }

    private static void add(Group group, int field, DataType type, @Nullable Object value) {
        if (value instanceof List<?> values && type instanceof StructType struct) {
            fill(group.addGroup(field), struct, values);
        } else if (value instanceof List<?> values && type instanceof ArrayType array) {
            Group list = group.addGroup(field);
            values.forEach(element -> add(list.addGroup(0), 0, array.elementType(), element));
        } else if (value instanceof Integer number) {
            group.add(field, number.intValue());
        } else if (value instanceof Long number) {
            group.add(field, number.longValue());
        } else if (value instanceof Double number) {
            group.add(field, number.doubleValue());
        } else if (value instanceof Boolean flag) {
            group.add(field, flag.booleanValue());
        } else if (value != null) {
            group.add(field, (String) value);
        }
    }
}
