package dev.iotrail.cli.internal.replay;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.iotrail.replay.internal.text.RowWriter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;

/** A JSON array with one object a line, in ASCII so that no name can drive a terminal. */
final class JsonRowWriter implements RowWriter {
  private final JsonFactory factory =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();
  private final Writer out;
  private final List<String> columns;
  private boolean started;

  JsonRowWriter(Writer out, List<String> columns) {
    this.out = out;
    this.columns = columns;
  }

  @Override
  public void add(List<?> values) throws IOException {
    out.write(started ? ",\n  " : "[\n  ");
    started = true;
    try (JsonGenerator json = factory.createGenerator(out)) {
      json.writeStartObject();
      for (int i = 0; i < columns.size(); i++) {
        json.writeFieldName(columns.get(i));
        if (values.get(i) instanceof Number number) {
          json.writeNumber(new BigDecimal(number.toString()));
        } else if (values.get(i).equals(ABSENT)) {
          json.writeNull();
        } else {
          json.writeString(values.get(i).toString());
        }
      }
      json.writeEndObject();
    }
  }

  @Override
  public void close() throws IOException {
    if (started) {
      out.write("\n]\n");
    }
    out.flush();
  }
}
