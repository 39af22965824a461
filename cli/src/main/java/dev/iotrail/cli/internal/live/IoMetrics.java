package dev.iotrail.cli.internal.live;

import dev.iotrail.analysis.internal.live.BoundedLabels;
import dev.iotrail.analysis.internal.live.SiteCache;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.PlainText;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.queue.TraceFollower;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot.HistogramDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A followed trace's counts, as Prometheus's client asks for them. */
final class IoMetrics implements MultiCollector {
  private static final int LABELS = 50;
  private static final int LONGEST_LABEL = 256;
  private static final int EVENTS_PER_TURN = 4096;

  /** From a read of Linux's cache to a stalled disk. */
  private static final double[] BUCKET_SECONDS = {
    2.5e-6,
    1e-5,
    2.5e-5,
    1e-4,
    2.5e-4,
    1e-3,
    2.5e-3,
    0.01,
    0.025,
    0.1,
    0.25,
    1,
    10,
    Double.POSITIVE_INFINITY
  };

  /** A cache's totals that say how things stand, where the others count what has happened. */
  private static final Pattern LEVEL =
      Pattern.compile(".*(resident|capacity|budget|limit|waiting).*");

  private static final class Operation {
    final long[] buckets = new long[BUCKET_SECONDS.length];
    long calls;
    long bytes;
    long nanos;
    long deviceBytes;
  }

  private final TraceFollower trace;
  private final Map<TraceOp, Operation> operations = new EnumMap<>(TraceOp.class);
  private final SiteCache names = new SiteCache();
  private final BoundedLabels files = new BoundedLabels(LABELS);
  private final BoundedLabels sites = new BoundedLabels(LABELS);

  /** Fair, so that a scrape gets its turn while a backlog is read. */
  private final ReentrantLock lock = new ReentrantLock(true);

  IoMetrics(TraceFollower trace) {
    this.trace = trace;
    // A counter that appears with its first event would hide that event from rate().
    Stream.of(TraceOp.values()).forEach(op -> operations.put(op, new Operation()));
  }

  /** Counts some of the events that have been written, and returns whether there may be more. */
  boolean read() throws IOException {
    lock.lock();
    try {
      for (int taken = 0; taken < EVENTS_PER_TURN; taken++) {
        IoEvent event = trace.poll();
        if (event == null) {
          return false;
        }
        add(event);
      }
      return true;
    } finally {
      lock.unlock();
    }
  }

  private void add(IoEvent event) {
    Operation operation = Objects.requireNonNull(operations.get(event.op()));
    int bucket = 0;
    while ((double) event.durationNanos() / 1e9 > BUCKET_SECONDS[bucket]) {
      bucket++;
    }
    operation.buckets[bucket]++;
    operation.calls++;
    operation.bytes += event.length();
    operation.nanos += event.durationNanos();
    operation.deviceBytes += Math.max(0, event.deviceBytes());
    files.add(Shorten.middle(event.file().path(), LONGEST_LABEL), event);
    sites.add(names.of(event.context()).label(), event);
  }

  @Override
  public MetricSnapshots collect() {
    lock.lock();
    try {
      List<MetricSnapshot> all = new ArrayList<>();
      addOperations(all);
      addLabelled("file", "file", files.review(), all);
      addLabelled("site", "call site", sites.review(), all);
      all.add(
          counter("dropped_events", "Events that the recorder lost.")
              .dataPoint(point(trace.dropped(), Labels.EMPTY))
              .build());
      all.add(
          gauge(
              "recording",
              "1 while a run is being recorded.",
              trace.facts().runs() == 0 || trace.hasEnded() ? 0 : 1));
      addCache(all);
      return new MetricSnapshots(all);
    } finally {
      lock.unlock();
    }
  }

  private void addOperations(List<MetricSnapshot> all) {
    CounterSnapshot.Builder calls = counter("calls", "File calls.");
    CounterSnapshot.Builder bytes = counter("bytes", "Bytes read and written.");
    CounterSnapshot.Builder device =
        counter("device_read_bytes", "Bytes that calls are known to have made the device read.");
    HistogramSnapshot.Builder latency =
        HistogramSnapshot.builder()
            .name("iotrail_call_duration_seconds")
            .help("The time that file calls took.");
    operations.forEach(
        (op, totals) -> {
          Labels labels = Labels.of("op", Operations.label(op));
          calls.dataPoint(point(totals.calls, labels));
          device.dataPoint(point(totals.deviceBytes, labels));
          if (Operations.movesBytes(op)) {
            bytes.dataPoint(point(totals.bytes, labels));
          }
          latency.dataPoint(
              HistogramDataPointSnapshot.builder()
                  .classicHistogramBuckets(
                      ClassicHistogramBuckets.of(BUCKET_SECONDS, totals.buckets))
                  .sum((double) totals.nanos / 1e9)
                  .labels(labels)
                  .build());
        });
    all.addAll(List.of(calls.build(), bytes.build(), device.build(), latency.build()));
  }

  private static void addLabelled(
      String label,
      String noun,
      Map<String, Map<TraceOp, BoundedLabels.Counts>> counters,
      List<MetricSnapshot> all) {
    String by = ", for the busiest " + noun + "s.";
    CounterSnapshot.Builder calls = counter(label + "_calls", "File calls" + by);
    CounterSnapshot.Builder bytes = counter(label + "_bytes", "Bytes read and written" + by);
    CounterSnapshot.Builder seconds =
        counter(label + "_time_seconds", "The time in file calls" + by);
    counters.forEach(
        (name, byOp) ->
            byOp.forEach(
                (op, counts) -> {
                  Labels labels =
                      Labels.of(
                          label,
                          PlainText.escape(name.replace("\\", "\\\\")),
                          "op",
                          Operations.label(op));
                  calls.dataPoint(point(counts.calls, labels));
                  seconds.dataPoint(
                      CounterDataPointSnapshot.builder()
                          .value((double) counts.nanos / 1e9)
                          .labels(labels)
                          .build());
                  if (Operations.movesBytes(op)) {
                    bytes.dataPoint(point(counts.bytes, labels));
                  }
                }));
    all.addAll(List.of(calls.build(), bytes.build(), seconds.build()));
  }

  private void addCache(List<MetricSnapshot> all) {
    Map<String, Long> totals = new TreeMap<>();
    for (Map<String, String> run : trace.properties()) {
      run.forEach(
          (name, value) -> {
            if (name.matches(RunFacts.CACHE_PREFIX + "[a-z_]+") && value.matches("\\d{1,18}")) {
              totals.merge(name, Long.valueOf(value), Long::sum);
            }
          });
    }
    totals.forEach(
        (name, value) -> {
          String help =
              "The field "
                  + name.substring(RunFacts.CACHE_PREFIX.length())
                  + " of the agent's stats.";
          all.add(
              LEVEL.matcher(name).matches()
                  ? gauge(name, help, value)
                  : counter(name, help).dataPoint(point(value, Labels.EMPTY)).build());
        });
  }

  private static CounterSnapshot.Builder counter(String name, String help) {
    return CounterSnapshot.builder().name("iotrail_" + name).help(help);
  }

  private static CounterDataPointSnapshot point(long value, Labels labels) {
    return CounterDataPointSnapshot.builder().value((double) value).labels(labels).build();
  }

  private static GaugeSnapshot gauge(String name, String help, long value) {
    return GaugeSnapshot.builder()
        .name("iotrail_" + name)
        .help(help)
        .dataPoint(GaugeDataPointSnapshot.builder().value((double) value).build())
        .build();
  }
}
