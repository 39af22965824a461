package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers what a run's records say beside its events, in bounded memory. */
final class RunNotes {
  private static final int MOST_SAMPLES = 8192;
  private static final int MOST_UNRECORDED = 1 << 16;
  private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

  private record Key(UnrecordedIo.Reason reason, String path, long signature) {}

  private final Map<String, String> properties = new LinkedHashMap<>();
  private final List<ProcessSample> samples = new ArrayList<>();
  private final Map<Key, UnrecordedIo> unrecorded = new LinkedHashMap<>();
  private final boolean rolled;
  private final long startNanos;
  private @Nullable ProcessSample lastSample;
  private long samplesSeen;
  private long stride = 1;

  /** If the run's start has {@code rolled} away, the facts are those since {@code startNanos}. */
  RunNotes(boolean rolled, long startNanos) {
    this.rolled = rolled;
    this.startNanos = startNanos;
    if (rolled) {
      properties.put(RunFacts.ROLLED, Long.toString(startNanos));
    }
  }

  Map<String, String> properties() {
    return Collections.unmodifiableMap(properties);
  }

  /** The time of the latest sign of life, since the run's true start. */
  long latestNanos() {
    String elapsed = properties.getOrDefault(RunFacts.ELAPSED, "");
    return lastSample != null
        ? lastSample.timeNanos()
        : DIGITS.matcher(elapsed).matches() ? Long.parseLong(elapsed) : 0;
  }

  void property(Decoder body) throws Damage {
    properties.put(body.text(), body.text());
    if (properties.size() > Format.MAX_PROPERTIES) {
      throw new Damage("it has too many properties");
    }
  }

  /** The counts only grow, so a long run loses nothing but resolution when samples are thinned. */
  void sample(Decoder body) throws Damage {
    long[] counts = new long[8];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = body.natural();
    }
    long flags = body.number();
    lastSample =
        new ProcessSample(
            counts[0],
            counts[1],
            counts[2],
            counts[3],
            counts[4],
            counts[5],
            counts[6],
            counts[7],
            (flags & Format.HAD_CHILDREN) != 0,
            (flags & Format.HAS_STREAMS) != 0);
    if (samplesSeen++ % stride == 0) {
      samples.add(lastSample);
    }
    if (samples.size() == MOST_SAMPLES) {
      for (int i = 0; i < MOST_SAMPLES / 2; i++) {
        samples.set(i, samples.get(2 * i));
      }
      samples.subList(MOST_SAMPLES / 2, MOST_SAMPLES).clear();
      stride *= 2;
    }
  }

  void unrecorded(Decoder body, Definitions definitions) throws Damage {
    long reason = body.natural();
    String path = body.text();
    int slot = body.below(Format.MAX_SLOTS + 1) - 1;
    if (reason >= Format.REASONS.size()) {
      return;
    }
    Context context = slot < 0 ? null : definitions.unnumberedContext(slot);
    UnrecordedIo more =
        new UnrecordedIo(
            Format.REASONS.get((int) reason),
            path,
            context,
            body.natural(),
            body.natural(),
            body.natural(),
            body.natural(),
            body.natural());
    unrecorded.merge(
        new Key(more.reason(), path, context == null ? 0 : context.signature()),
        more,
        UnrecordedIo::plus);
    if (unrecorded.size() > MOST_UNRECORDED) {
      throw new Damage("it lists too many unrecorded files");
    }
  }

  RunFacts facts(long process, long startEpochNanos) {
    List<ProcessSample> all = new ArrayList<>(samples);
    if (lastSample != null && !lastSample.equals(all.get(all.size() - 1))) {
      all.add(lastSample);
    }
    if (rolled) {
      all.replaceAll(sample -> since(samples.get(0), sample));
    }
    return new RunFacts(
        process,
        startEpochNanos,
        new LinkedHashMap<>(properties),
        all,
        List.copyOf(unrecorded.values()));
  }

  /** The counts lose up to a second, which can only understate the I/O that has no events. */
  private ProcessSample since(ProcessSample first, ProcessSample sample) {
    return new ProcessSample(
        Math.max(0, sample.timeNanos() - startNanos),
        sample.processorNanos() - first.processorNanos(),
        sample.bytesRead() - first.bytesRead(),
        sample.bytesWritten() - first.bytesWritten(),
        sample.deviceBytesRead() - first.deviceBytesRead(),
        sample.deviceBytesWritten() - first.deviceBytesWritten(),
        sample.memoryLimit(),
        sample.anonymousMemory(),
        sample.hadChildren(),
        sample.hasStreams());
  }
}
