package dev.iotrail.analysis.internal.unseen;

import dev.iotrail.replay.internal.stream.EventTap;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.regex.Pattern;

/** What a trace's events add up to, for holding against what its processes did. */
public final class SeenIo implements EventTap {
  private static final Pattern CODE =
      Pattern.compile(
          "(\\.so(\\.[\\d.]+)?|\\.jsa|/lib/modules|/ld\\.so\\.cache|/locale-archive)$|/hsperfdata_");

  long events;
  long nanos;
  long bytesRead;
  long bytesWritten;
  long writes;
  long syncs;
  long deviceBytes;
  long bytesMapped;
  long mappedBytes;
  private long mappedAccesses;
  private long metadataCalls;

  @Override
  public void event(IoEvent event, long firstReference, int references) {
    add(event);
  }

  public void add(IoEvent event) {
    events++;
    nanos += event.durationNanos();
    deviceBytes += Math.max(0, event.deviceBytes());
    switch (event.op()) {
      case READ -> bytesRead += event.length();
      case WRITE -> {
        writes++;
        bytesWritten += event.length();
      }
      case SYNC -> syncs++;
      case MAP -> bytesMapped += isCode(event.file().path()) ? 0 : event.length();
      case MAP_READ, MAP_WRITE -> {
        mappedAccesses++;
        mappedBytes += event.length();
      }
      case STAT, LIST, FAILED_OPEN -> metadataCalls++;
      default -> {}
    }
  }

  /** Whether every process maps such a file to run at all, which a trace of system calls shows. */
  public static boolean isCode(String path) {
    return CODE.matcher(path).find();
  }

  public long events() {
    return events;
  }

  public long mappedAccesses() {
    return mappedAccesses;
  }

  public long metadataCalls() {
    return metadataCalls;
  }

  /** Whether files were mapped, and the trace could not have shown how they were used. */
  public boolean hasUnwatchedMaps(TraceFacts facts) {
    boolean surveyed =
        facts.recordings().stream().anyMatch(run -> run.properties().containsKey(RunFacts.MAPPED));
    return bytesMapped > 0 && mappedAccesses == 0 && !surveyed;
  }

  /** Read and written, by calls and through mappings. */
  public long bytes() {
    return bytesRead + bytesWritten + mappedBytes;
  }
}
