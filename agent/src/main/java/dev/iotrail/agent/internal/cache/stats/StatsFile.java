package dev.iotrail.agent.internal.cache.stats;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.iotrail.agent.internal.cache.policy.CacheCounts;
import dev.iotrail.agent.internal.messages.AgentLog;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.thread.AgentThread;
import dev.iotrail.agent.internal.thread.ProgressWait;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Replaces the stats file atomically: each second in which something changed, and at the end. */
public final class StatsFile implements Runnable {
  private static final long PERIOD_NANOS = 1_000_000_000L;

  private static final long STALL_NANOS = 5_000_000_000L;

  private final Path file;
  private final StatsJson json;
  private final Supplier<@Nullable CacheCounts> counts;
  private volatile boolean finished;
  private volatile @Nullable Thread thread;
  private String written = "";
  private boolean complained;

  public StatsFile(Path file, StatsJson json, Supplier<@Nullable CacheCounts> counts) {
    this.file = file.toAbsolutePath();
    this.json = json;
    this.counts = counts;
  }

  public void start() {
    thread = AgentThread.start("iotrail-stats", this);
  }

  @Override
  public void run() {
    for (boolean last = false; !last; ) {
      last = finished;
      try {
        write();
      } catch (OutOfMemoryError e) {
        // The host is short of heap, and may recover. The next turn tries again.
      }
      if (!finished) {
        LockSupport.parkNanos(PERIOD_NANOS);
      }
    }
  }

  /** Has the last stats written, and gives up on that if their storage or the policy is stuck. */
  public void finish() {
    finished = true;
    Thread running = thread;
    LockSupport.unpark(running);
    ProgressWait wait = new ProgressWait(STALL_NANOS);
    while (running != null && running.isAlive()) {
      if (!wait.await(0)) {
        AgentLog.say(Messages.CANNOT_WRITE_STATS, file + ": no answer for 5 seconds");
        return;
      }
    }
  }

  private void write() {
    CacheCounts now = counts.get();
    String text = now == null ? written : json.of(now);
    if (text.equals(written)) {
      return;
    }
    try {
      replace(text);
      written = text;
    } catch (IOException e) {
      if (!complained) {
        AgentLog.say(Messages.CANNOT_WRITE_STATS, file + ": " + e);
      }
      complained = true;
    }
  }

  private void replace(String text) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException("not a regular file");
    }
    Path target = Files.isSymbolicLink(file) && Files.exists(file) ? file.toRealPath() : file;
    Path draft = Path.of(target + "." + Long.toHexString(System.nanoTime()) + ".tmp");
    Path folder = draft.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try {
      try (OutputStream out =
          Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW, LinkOption.NOFOLLOW_LINKS)) {
        out.write(text.getBytes(US_ASCII));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
