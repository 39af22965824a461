package dev.iotrail.analysis.internal.profile;

import dev.iotrail.trace.TraceThread;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The profiles of a trace's threads. Those beyond a limit share one. */
final class ThreadTable {
  private static final int LIMIT = 10_000;

  private record Key(long process, String name) {}

  private static final Key FURTHER = new Key(0, "(all further threads)");

  private final Map<Key, ThreadProfile> profiles = new LinkedHashMap<>();
  private @Nullable ThreadProfile latest;

  ThreadProfile of(TraceThread thread) {
    if (latest == null
        || latest.process() != thread.process()
        || !latest.name().equals(thread.name())) {
      Key key = new Key(thread.process(), thread.name());
      latest =
          profiles.computeIfAbsent(
              profiles.size() < LIMIT || profiles.containsKey(key) ? key : FURTHER,
              each -> new ThreadProfile(each.process(), each.name()));
    }
    return latest;
  }

  List<ThreadProfile> profiles() {
    return List.copyOf(profiles.values());
  }
}
