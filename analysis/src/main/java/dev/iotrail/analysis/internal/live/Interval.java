package dev.iotrail.analysis.internal.live;

import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.sites.CallingLine;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.IoEvent;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The calls that returned in one stretch of time, by call site, file and thread. */
public final class Interval {
  private static final int MOST_ROWS = 10_000;
  private static final String FURTHER_FILES = "(all further files)";
  private static final TraceThread FURTHER_THREADS = new TraceThread(0, 0, "(all further threads)");

  /** The calls of one line of code and its caller. */
  public static final class Site {
    private final CallTotals usage = new CallTotals();
    private final Map<String, long[]> classes = new HashMap<>(4);
    private CallingLine line;
    private long mostCost = -1;
    private int contexts;

    private Site(CallingLine line) {
      this.line = line;
    }

    /** As the busiest of its stacks has it. */
    public CallingLine line() {
      return line;
    }

    public CallTotals usage() {
      return usage;
    }

    public int contexts() {
      return contexts;
    }

    /** The class that RACE gave most of its references; null if it made none. */
    public @Nullable String raceClass() {
      return classes.entrySet().stream()
          .max(Comparator.comparingLong(entry -> entry.getValue()[0]))
          .map(Map.Entry::getKey)
          .orElse(null);
    }

    private void count(String raceClass, long references) {
      classes.computeIfAbsent(raceClass, unused -> new long[1])[0] += references;
    }
  }

  private final long startNanos;
  private final SiteCache names;
  private final RaceClasses race;
  private final Map<Integer, Site> byContext = new HashMap<>();
  private final Map<String, CallTotals> files = new HashMap<>();
  private final Map<TraceThread, CallTotals> threads = new HashMap<>();
  private final Map<List<Object>, Site> sites = new HashMap<>();
  private final CallTotals total = new CallTotals();
  private long lengthNanos;
  private long dropped;

  Interval(long startNanos, SiteCache names, RaceClasses race) {
    this.startNanos = startNanos;
    this.names = names;
    this.race = race;
  }

  void add(IoEvent event) {
    Site stack =
        byContext.computeIfAbsent(
            event.context().id(), id -> new Site(names.of(event.context()).line()));
    boolean waited = event.deviceBytes() > 0 && event.op() != TraceOp.SYNC;
    stack.usage.add(event, event.length(), waited);
    row(files, event.file().path(), FURTHER_FILES).add(event, event.length(), waited);
    row(threads, event.thread(), FURTHER_THREADS).add(event, event.length(), waited);
    race.see(event, name -> stack.count(name, 1));
  }

  Interval finish(long lengthNanos, long dropped) {
    this.lengthNanos = lengthNanos;
    this.dropped = dropped;
    for (Site stack : byContext.values()) {
      Site site = sites.computeIfAbsent(stack.line.key(), key -> new Site(stack.line));
      site.usage.addAll(stack.usage);
      site.contexts++;
      stack.classes.forEach((name, references) -> site.count(name, references[0]));
      if (stack.usage.cost() > site.mostCost) {
        site.mostCost = stack.usage.cost();
        site.line = stack.line;
      }
      total.addAll(stack.usage);
    }
    byContext.clear();
    return this;
  }

  private static <K> CallTotals row(Map<K, CallTotals> rows, K key, K further) {
    CallTotals row = rows.get(key);
    return row != null
        ? row
        : rows.computeIfAbsent(rows.size() < MOST_ROWS ? key : further, unused -> new CallTotals());
  }

  /** Since the trace began. */
  public long startNanos() {
    return startNanos;
  }

  public long lengthNanos() {
    return lengthNanos;
  }

  /** The events that the recorder lost meanwhile. */
  public long dropped() {
    return dropped;
  }

  public CallTotals total() {
    return total;
  }

  public Collection<Site> sites() {
    return sites.values();
  }

  public Map<String, CallTotals> files() {
    return files;
  }

  public Map<TraceThread, CallTotals> threads() {
    return threads;
  }
}
