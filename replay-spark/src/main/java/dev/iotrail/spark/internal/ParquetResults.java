package dev.iotrail.spark.internal;

import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.results.ResultColumns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Writes replay's columns as one Parquet file of strings, 64-bit integers and doubles. */
final class ParquetResults {
  /** Gives each column's type even when there are no rows. */
  private static final Result SAMPLE = new Result("", "", 0, "", 0, 0, 0, 0, 0, 0, 0, 0);

  private ParquetResults() {}

  static void write(FSDataOutputStream out, boolean timed, List<List<Object>> rows)
      throws IOException {
    MessageType schema = schema(timed);
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new OpenFile(out)).withType(schema).build()) {
      for (List<Object> row : rows) {
        Group group = new SimpleGroup(schema);
        for (int column = 0; column < row.size(); column++) {
          Object value = row.get(column);
          if (value instanceof Long count) {
            group.add(column, count.longValue());
          } else if (value instanceof Number number) {
            group.add(column, number.doubleValue());
          } else {
            group.add(column, value.toString());
          }
        }
        writer.write(group);
      }
    }
  }

  private static MessageType schema(boolean timed) {
    List<Type> fields = new ArrayList<>();
    for (Object value : ResultColumns.values(SAMPLE, timed)) {
      String name = ResultColumns.names(timed).get(fields.size());
      if (value instanceof Number) {
        PrimitiveTypeName type =
            value instanceof Long ? PrimitiveTypeName.INT64 : PrimitiveTypeName.DOUBLE;
        fields.add(Types.required(type).named(name));
      } else {
        fields.add(
            Types.required(PrimitiveTypeName.BINARY)
                .as(LogicalTypeAnnotation.stringType())
                .named(name));
      }
    }
    return new MessageType("result", fields);
  }

  private record OpenFile(FSDataOutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return HadoopStreams.wrap(out);
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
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
