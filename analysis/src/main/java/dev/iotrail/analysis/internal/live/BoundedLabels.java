package dev.iotrail.analysis.internal.live;

import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Counters for the busiest few of any number of names, such as files. The calls since the last
 * review go to a name's own counters if it has earned a place by then, and otherwise to {@link
 * #OTHER}. So no counter ever falls, and files that were only used first keep nobody out.
 */
public final class BoundedLabels {
  public static final String OTHER = "(other)";

  private static final int MOST_WAITING = 20_000;
  private static final double DECAY = 0.9;

  /** To take another's place, a name needs this share of the work, and twice the other's. */
  private static final double LEAST_SHARE = 0.01;

  /** One operation's totals. */
  public static final class Counts {
    public long calls;
    public long bytes;
    public long nanos;
  }

  private static final class Label {
    final Map<TraceOp, Counts> byOp = new EnumMap<>(TraceOp.class);
    double work;

    void add(TraceOp op, long calls, long bytes, long nanos) {
      Counts counts = byOp.computeIfAbsent(op, unused -> new Counts());
      counts.calls += calls;
      counts.bytes += bytes;
      counts.nanos += nanos;
      // About the nanoseconds that the calls would take from memory, or what they did take.
      work += Math.max((double) nanos, 1000.0 * (double) calls + (double) bytes / 4);
    }
  }

  private final int places;
  private final Map<String, Label> waiting = new HashMap<>();
  private final Map<String, Label> placed = new HashMap<>();
  private final Label other = new Label();

  public BoundedLabels(int places) {
    this.places = places;
  }

  public void add(String name, IoEvent event) {
    long bytes = Operations.movesBytes(event.op()) ? event.length() : 0;
    waiting
        .computeIfAbsent(name, unused -> new Label())
        .add(event.op(), 1, bytes, event.durationNanos());
    if (waiting.size() == MOST_WAITING) {
      review();
    }
  }

  /** The counters of each name that has a place, and those of the others. */
  public Map<String, Map<TraceOp, Counts>> review() {
    placed.values().forEach(label -> label.work *= DECAY);
    double least = LEAST_SHARE * waiting.values().stream().mapToDouble(label -> label.work).sum();
    List<Map.Entry<String, Label>> all = new ArrayList<>(waiting.entrySet());
    // Those that have a place come first, so that none loses it for work that is not yet added.
    all.sort(
        Comparator.<Map.Entry<String, Label>, Boolean>comparing(
                each -> !placed.containsKey(each.getKey()))
            .thenComparingDouble(each -> -each.getValue().work));
    for (Map.Entry<String, Label> each : all) {
      Label target = placeFor(each.getKey(), each.getValue().work, least);
      each.getValue()
          .byOp
          .forEach((op, more) -> target.add(op, more.calls, more.bytes, more.nanos));
    }
    waiting.clear();
    Map<String, Map<TraceOp, Counts>> counters = new TreeMap<>();
    placed.forEach((name, label) -> counters.put(name, label.byOp));
    counters.put(OTHER, other.byOp);
    return counters;
  }

  private Label placeFor(String name, double work, double least) {
    if (!placed.containsKey(name) && placed.size() == places && work >= least) {
      Map.Entry<String, Label> weakest =
          Collections.min(
              placed.entrySet(), Comparator.comparingDouble(each -> each.getValue().work));
      if (work > 2 * weakest.getValue().work) {
        placed.remove(weakest.getKey());
      }
    }
    return placed.size() < places && !name.equals(OTHER)
        ? placed.computeIfAbsent(name, unused -> new Label())
        : placed.getOrDefault(name, other);
  }
}
