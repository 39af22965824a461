package dev.iotrail.spark.internal;

import dev.iotrail.replay.internal.engine.Result;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a task found, or why it found nothing.
 *
 * @param results by their place among all of the trace's simulations
 * @param asked how many of those the user asked for; the rest are the summary's baselines
 */
record TaskResult(
    SortedMap<Integer, Result> results, int asked, List<String> notices, @Nullable String error)
    implements Serializable {

  static TaskResult failed(String error) {
    return new TaskResult(new TreeMap<>(), 0, List.of(), error);
  }
}
