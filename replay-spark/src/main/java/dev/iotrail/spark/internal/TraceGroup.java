package dev.iotrail.spark.internal;

import dev.iotrail.replay.internal.stream.TraceLoader;
import java.io.Serializable;
import java.util.List;

/** What one cache is fed: a trace, or several that are mixed. */
record TraceGroup(List<ListedTrace> traces) implements Serializable {
  List<String> names() {
    return traces.stream().map(ListedTrace::name).toList();
  }

  String name() {
    return TraceLoader.nameOf(names());
  }

  long bytes() {
    return traces.stream().mapToLong(ListedTrace::bytes).sum();
  }

  /** Changes with the settings, and with the name, size or time of any of the files. */
  String key(String settings) {
    Fingerprint fingerprint = new Fingerprint().add(settings);
    for (ListedTrace trace : traces) {
      fingerprint.add(trace.name());
      for (ListedTrace.Member member : trace.members()) {
        fingerprint.add(member.location() + " " + member.bytes() + " " + member.modified());
      }
    }
    return fingerprint.hex();
  }
}
