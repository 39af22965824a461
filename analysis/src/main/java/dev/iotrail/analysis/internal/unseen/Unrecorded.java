package dev.iotrail.analysis.internal.unseen;

import dev.iotrail.trace.internal.TraceFacts;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A trace's counts of the I/O that it has no events for, over all its runs. */
public final class Unrecorded {
  private Unrecorded() {}

  public static List<UnrecordedIo> all(TraceFacts facts, UnrecordedIo.Reason reason) {
    return facts.recordings().stream()
        .flatMap(run -> run.unrecorded().stream())
        .filter(io -> io.reason() == reason)
        .toList();
  }

  public static UnrecordedIo total(TraceFacts facts, UnrecordedIo.Reason reason) {
    return all(facts, reason).stream().reduce(none(reason, ""), UnrecordedIo::plus);
  }

  /** One sum for each path, the most bytes first. An empty path stands for many. */
  public static List<UnrecordedIo> byPath(TraceFacts facts, UnrecordedIo.Reason reason) {
    Map<String, UnrecordedIo> sums = new LinkedHashMap<>();
    for (UnrecordedIo io : all(facts, reason)) {
      sums.put(io.path(), sums.getOrDefault(io.path(), none(reason, io.path())).plus(io));
    }
    return sums.values().stream()
        .sorted(Comparator.comparingLong(UnrecordedIo::bytesRead).reversed())
        .toList();
  }

  static List<String> paths(TraceFacts facts, UnrecordedIo.Reason reason) {
    return byPath(facts, reason).stream()
        .map(UnrecordedIo::path)
        .filter(path -> !path.isEmpty())
        .toList();
  }

  private static UnrecordedIo none(UnrecordedIo.Reason reason, String path) {
    return new UnrecordedIo(reason, path, null, 0, 0, 0, 0, 0);
  }
}
