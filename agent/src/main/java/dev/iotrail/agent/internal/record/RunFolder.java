package dev.iotrail.agent.internal.record;

import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.trace.internal.TraceSink;
import dev.iotrail.trace.internal.queue.QueueWriter;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicLong;

/** One run's own folder inside the output folder, named after its start in UTC and its process. */
public final class RunFolder implements Destination {
  private static final int MOST_NAMES = 10_000;

  private final Path output;
  private final Instant start;
  private final AtomicLong classesLoaded;

  public RunFolder(Path output, Instant start, AtomicLong classesLoaded) {
    this.output = output;
    this.start = start;
    this.classesLoaded = classesLoaded;
  }

  @Override
  public TraceSink open() throws IOException, AgentFailure {
    UnsafeModule.require();
    LocalDisk.require(output);
    PrivateFolders.createWithParents(output);
    long pid = ProcessHandle.current().pid();
    long startNanos = start.getEpochSecond() * 1_000_000_000L + start.getNano();
    return QueueWriter.create(create(pid), pid, startNanos);
  }

  @Override
  public Path place() {
    return output;
  }

  @Override
  public long progress() {
    return classesLoaded.get();
  }

  /** Containers that share a folder can start the same process id in the same second. */
  private Path create(long pid) throws IOException {
    LocalDateTime time = LocalDateTime.ofEpochSecond(start.getEpochSecond(), 0, ZoneOffset.UTC);
    int day = time.getYear() * 10_000 + time.getMonthValue() * 100 + time.getDayOfMonth();
    int clock = 1_000_000 + time.getHour() * 10_000 + time.getMinute() * 100 + time.getSecond();
    String name = day + "-" + Integer.toString(clock).substring(1) + "-" + pid;
    for (int attempt = 1; ; attempt++) {
      try {
        return PrivateFolders.create(output.resolve(attempt == 1 ? name : name + "-" + attempt));
      } catch (FileAlreadyExistsException e) {
        if (attempt == MOST_NAMES) {
          throw e;
        }
      }
    }
  }
}
