package dev.iotrail.junit;

import dev.iotrail.agent.internal.boot.Meter;
import dev.iotrail.analysis.internal.limits.Limit;
import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.analysis.internal.limits.Spender;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceOp;
import java.lang.instrument.Instrumentation;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.stream.Collectors;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.junit.jupiter.api.function.Executable;
import org.opentest4j.AssertionFailedError;

/** What a meter counted, by figure and call site. */
final class Spending {
  private static final int CALL_SITES = 8;
  private static final Set<Metric> METADATA =
      Set.of(Metric.STATS, Metric.LISTS, Metric.FAILED_OPENS);

  /** The figures that repeat from run to run, and the operation behind each. */
  private static final Map<Metric, TraceOp> OPERATIONS =
      new EnumMap<>(
          Map.ofEntries(
              Map.entry(Metric.READS, TraceOp.READ),
              Map.entry(Metric.WRITES, TraceOp.WRITE),
              Map.entry(Metric.BYTES_READ, TraceOp.READ),
              Map.entry(Metric.BYTES_WRITTEN, TraceOp.WRITE),
              Map.entry(Metric.OPENS, TraceOp.OPEN),
              Map.entry(Metric.SYNCS, TraceOp.SYNC),
              Map.entry(Metric.STATS, TraceOp.STAT),
              Map.entry(Metric.LISTS, TraceOp.LIST),
              Map.entry(Metric.FAILED_OPENS, TraceOp.FAILED_OPEN),
              Map.entry(Metric.CLOSES, TraceOp.CLOSE),
              Map.entry(Metric.TRUNCATES, TraceOp.TRUNCATE),
              Map.entry(Metric.MAPS, TraceOp.MAP),
              Map.entry(Metric.RENAMES, TraceOp.RENAME),
              Map.entry(Metric.DELETES, TraceOp.DELETE)));

  private final Meter.Reading reading;

  private Spending(Meter.Reading reading) {
    this.reading = reading;
  }

  static Spending measure(Threads threads, Executable block) throws Throwable {
    boolean all = threads == Threads.AUTO ? !isParallelWorker() : threads == Threads.ALL;
    Meter meter = Meter.start(Spending::instrumentation, all);
    Meter.Reading reading;
    try {
      block.execute();
    } finally {
      reading = meter.stop();
    }
    if (reading.defect() != null) {
      throw new IllegalStateException("cannot count the file I/O: " + reading.defect());
    }
    return new Spending(reading);
  }

  /** JUnit has two kinds of pool for parallel tests. */
  private static boolean isParallelWorker() {
    Thread thread = Thread.currentThread();
    return thread instanceof ForkJoinWorkerThread
        || thread.getName().matches("junit-\\d+-worker-\\d+");
  }

  private static Instrumentation instrumentation() {
    try {
      return ByteBuddyAgent.install();
    } catch (IllegalStateException e) {
      throw new IllegalStateException(
          "cannot attach the iotrail agent to this JVM; start it with -javaagent: and the path of"
              + " byte-buddy-agent's jar or of iotrail-agent's",
          e);
    }
  }

  long total(Metric metric) {
    return byContext(metric).values().stream().mapToLong(Long::longValue).sum();
  }

  void assertWithin(List<Limit> limits) {
    StringBuilder excess = new StringBuilder();
    for (Limit limit : limits) {
      long total = total(limit.metric());
      if (limit.isPassedBy(total)) {
        excess.append(limit.inWords(total)).append('\n').append(callSites(limit.metric()));
      }
    }
    if (!excess.isEmpty()) {
      throw new AssertionFailedError("Over the I/O budget: " + excess.toString().stripTrailing());
    }
  }

  String text() {
    String text =
        OPERATIONS.keySet().stream()
            .filter(metric -> isWatched(metric) && total(metric) > 0)
            .map(
                metric ->
                    metric.label() + " is " + metric.text(total(metric)) + "\n" + callSites(metric))
            .collect(Collectors.joining());
    return text.isEmpty() ? "no file I/O" : text.stripTrailing();
  }

  private String callSites(Metric metric) {
    return Spender.table(metric, Spender.rank(metric, byContext(metric)), CALL_SITES).indent(2);
  }

  private boolean isWatched(Metric metric) {
    return reading.hasMetadata() || !METADATA.contains(metric);
  }

  private Map<Context, Long> byContext(Metric metric) {
    TraceOp op = OPERATIONS.get(metric);
    if (op == null && metric != Metric.CALLS) {
      throw new IllegalArgumentException(
          metric.label()
              + " is not counted in a test; choose from calls, "
              + OPERATIONS.keySet().stream().map(Metric::label).collect(Collectors.joining(", ")));
    }
    if (!isWatched(metric)) {
      throw new IllegalStateException(
          "cannot count " + metric.label() + ": this JVM's iotrail agent was started without them");
    }
    Map<Context, Long> figures = new LinkedHashMap<>();
    for (Meter.Calls calls : reading.calls()) {
      if (op == null || op.name().equals(calls.op())) {
        long value = metric.unit() == Metric.Unit.BYTES ? calls.bytes() : calls.calls();
        figures.merge(context(calls), value, Long::sum);
      }
    }
    return figures;
  }

  /** Without this library and what called it, which would pass for the application. */
  private static Context context(Meter.Calls calls) {
    List<Frame> frames =
        calls.frames().stream()
            .takeWhile(
                frame -> !frame.getClassName().startsWith(Spending.class.getPackageName() + "."))
            .map(
                frame ->
                    new Frame(
                        frame.getClassName(),
                        frame.getMethodName(),
                        Objects.requireNonNullElse(frame.getFileName(), ""),
                        frame.getLineNumber()))
            .toList();
    return new Context(-1, calls.signature(), frames);
  }
}
