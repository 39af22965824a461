package dev.iotrail.spark.internal;

import dev.iotrail.replay.internal.stream.Loader;
import java.io.Serializable;
import java.util.List;

/** What one cache is fed: a trace, or several that are mixed. */
record Input(List<Trace> traces) implements Serializable {
  List<String> names() {
    return traces.stream().map(Trace::name).toList();
  }

  String name() {
    return Loader.nameOf(names());
  }

  long bytes() {
    return traces.stream().mapToLong(Trace::bytes).sum();
  }

  /** Changes with the settings, and with the name, size or time of any of the files. */
  String key(String settings) {
    Fingerprint fingerprint = new Fingerprint().add(settings);
    for (Trace trace : traces) {
      fingerprint.add(trace.name());
      for (Trace.Member member : trace.members()) {
        fingerprint.add(member.location() + " " + member.bytes() + " " + member.modified());
      }
    }
    return fingerprint.hex();
  }
}
