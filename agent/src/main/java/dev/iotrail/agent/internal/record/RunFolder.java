package dev.iotrail.agent.internal.record;

import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.AgentLog;
import dev.iotrail.agent.internal.options.RecordOptions;
import dev.iotrail.trace.internal.TraceSink;
import dev.iotrail.trace.internal.queue.QueueWriter;
import dev.iotrail.trace.internal.queue.RollingWriter;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run's own folder inside the output folder, named after its start in UTC and its process. */
public final class RunFolder implements Destination {
  private static final int MOST_NAMES = 10_000;

  private final Path output;
  private final long keepBytes;
  private final Instant start;
  private final AtomicLong classesLoaded;
  private volatile @Nullable Consumer<String> listener;

  public RunFolder(RecordOptions options, Instant start, AtomicLong classesLoaded) {
    this.output = options.output();
    this.keepBytes = options.keepBytes();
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
    return keepBytes > 0
        ? RollingWriter.create(create(pid), pid, startNanos, keepBytes)
        : QueueWriter.create(create(pid), pid, startNanos);
  }

  /** For a trace whose messages are not the running agent's. */
  public void divertMessages(Consumer<String> target) {
    listener = target;
  }

  @Override
  public void say(String message, String detail) {
    Consumer<String> target = listener;
    if (target == null) {
      Destination.super.say(message, detail);
    } else {
      AgentLog.say(message, detail, target);
    }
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
