package dev.iotrail.agent.internal.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.iotrail.agent.internal.event.DeviceMeter;
import dev.iotrail.agent.internal.kernel.MemoryLimit;
import dev.iotrail.agent.internal.kernel.ProcFile;
import dev.iotrail.trace.internal.ProcessSample;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads what Linux counts for the whole process. For the recorder's thread, whose own I/O it leaves
 * out.
 */
final class ProcessCounters {
  private static final List<String> FIELDS =
      List.of("rchar:", "wchar:", "\nread_bytes:", "\nwrite_bytes:");
  private static final int TEXT_BYTES = 1024;
  private static final long TICK_NANOS = 10_000_000;

  // Fields of /proc/self/stat, counted from the one after the program's name.
  private static final int CHILDRENS_FAULTS = 8;
  private static final int USER_TICKS = 11;
  private static final int SYSTEM_TICKS = 12;

  private final DeviceMeter device;
  private final byte[] firstIo = ProcFile.read("/proc/self/io", TEXT_BYTES);
  private final long[] firstStat = stat();

  /** Counts start from now, before the recorder's thread does. */
  ProcessCounters(DeviceMeter device) {
    this.device = device;
  }

  /** Null if Linux does not keep or show the counts. */
  @Nullable ProcessSample read(long timeNanos, boolean hasStreams) {
    byte[] all = ProcFile.read("/proc/self/io", TEXT_BYTES);
    byte[] own = ProcFile.read("/proc/thread-self/io", TEXT_BYTES);
    if (all.length == 0 || own.length == 0 || firstIo.length == 0) {
      return null;
    }
    long[] counts = new long[FIELDS.size()];
    for (int i = 0; i < counts.length; i++) {
      String field = FIELDS.get(i);
      long agents = ProcFile.field(own, field) + (i == 0 ? device.ownBytes() : 0);
      counts[i] = Math.max(0, ProcFile.field(all, field) - ProcFile.field(firstIo, field) - agents);
    }
    long[] stat = stat();
    long ticks =
        stat[USER_TICKS] + stat[SYSTEM_TICKS] - firstStat[USER_TICKS] - firstStat[SYSTEM_TICKS];
    long kibibytes =
        ProcFile.field(ProcFile.read("/proc/self/status", 4 * TEXT_BYTES), "\nRssAnon:");
    return new ProcessSample(
        timeNanos,
        Math.max(0, ticks) * TICK_NANOS,
        counts[0],
        counts[1],
        counts[2],
        counts[3],
        MemoryLimit.bytes(),
        Math.max(0, 1024 * kibibytes),
        stat[CHILDRENS_FAULTS] > firstStat[CHILDRENS_FAULTS],
        hasStreams);
  }

  private static long[] stat() {
    String text = new String(ProcFile.read("/proc/self/stat", TEXT_BYTES), ISO_8859_1);
    String[] fields = text.substring(text.lastIndexOf(')') + 1).strip().split(" ", -1);
    long[] numbers = new long[SYSTEM_TICKS + 1];
    for (int i = CHILDRENS_FAULTS; i < numbers.length && i < fields.length; i++) {
      numbers[i] = Long.parseLong(fields[i]);
    }
    return numbers;
  }
}
