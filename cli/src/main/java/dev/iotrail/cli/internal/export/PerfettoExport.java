package dev.iotrail.cli.internal.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.sites.SiteNames;
import dev.iotrail.analysis.internal.timeline.Activity;
import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceEvent;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Writes each call as a slice of its thread, in the JSON trace event format that Perfetto opens.
 */
final class PerfettoExport {
  private static final int SITE_WIDTH = 200;
  private static final int NANOS_DECIMALS = 3;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .build();

  private final JsonGenerator json;

  private final Map<TraceThread, Tracks> tracks = new HashMap<>();
  private final Map<Integer, String> sites = new HashMap<>();
  private int trackCount;

  private PerfettoExport(JsonGenerator json) {
    this.json = json;
  }

  /** Returns the number of events. A trace without any gets no JSON either. */
  static long write(EventSource events, Writer out) throws IOException {
    long count = 0;
    try (JsonGenerator json = JSON.createGenerator(out)) {
      PerfettoExport export = new PerfettoExport(json);
      for (IoEvent event = events.next(); event != null; event = events.next()) {
        if (count++ == 0) {
          json.writeStartObject();
          json.writeArrayFieldStart("traceEvents");
        }
        export.writeSlice(event, events.keyed());
      }
      if (count > 0) {
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
      }
    }
    return count;
  }

  private void writeSlice(IoEvent event, boolean keyed) throws IOException {
    begin("X", Operations.label(event.op()), event.thread(), trackOf(event));
    json.writeStringField("cat", Activity.of(event.op()).name().toLowerCase(Locale.ROOT));
    json.writeNumberField("ts", BigDecimal.valueOf(event.timeNanos(), NANOS_DECIMALS));
    json.writeNumberField("dur", BigDecimal.valueOf(event.durationNanos(), NANOS_DECIMALS));
    json.writeObjectFieldStart("args");
    json.writeStringField("file", event.file().path());
    json.writeNumberField(keyed ? "key" : "offset", event.offset());
    json.writeNumberField(keyed ? "count" : "length", event.length());
    if (event.deviceBytes() != TraceEvent.UNKNOWN) {
      json.writeNumberField("device_bytes", event.deviceBytes());
    }
    if (event.failed()) {
      json.writeBooleanField("failed", true);
    }
    json.writeStringField("call_site", siteOf(event.context()));
    json.writeStringField("context", SiteName.hex(event.context().signature()));
    json.writeEndObject();
    json.writeEndObject();
  }

  private int trackOf(IoEvent event) throws IOException {
    Tracks own = tracks.computeIfAbsent(event.thread(), unused -> new Tracks());
    int before = own.count();
    int track =
        own.place(event.timeNanos(), event.timeNanos() + event.durationNanos(), trackCount + 1);
    if (own.count() > before) {
      trackCount++;
      TraceThread thread = event.thread();
      String name = thread.name().isEmpty() ? "thread " + thread.id() : thread.name();
      begin("M", "thread_name", thread, track);
      json.writeObjectFieldStart("args");
      json.writeStringField("name", before == 0 ? name : name + " (" + own.count() + ")");
      json.writeEndObject();
      json.writeEndObject();
    }
    return track;
  }

  private void begin(String phase, String name, TraceThread thread, int track) throws IOException {
    json.writeStartObject();
    json.writeStringField("ph", phase);
    json.writeStringField("name", name);
    json.writeNumberField("pid", thread.process());
    json.writeNumberField("tid", track);
  }

  private String siteOf(Context context) {
    return sites.computeIfAbsent(
        context.id(), unused -> SiteNames.of(List.of(context), SITE_WIDTH).get(0));
  }
}
