package dev.iotrail.agent.internal.cache.stats;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.iotrail.agent.internal.cache.ledger.Counts;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.messages.Voice;
import dev.iotrail.agent.internal.record.AgentThread;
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

  private final Path file;
  private final StatsJson json;
  private final Supplier<@Nullable Counts> counts;
  private volatile boolean finished;
  private @Nullable Thread thread;
  private String written = "";
  private boolean complained;

  public StatsFile(Path file, StatsJson json, Supplier<@Nullable Counts> counts) {
    this.file = file.toAbsolutePath();
    this.json = json;
    this.counts = counts;
  }

  public synchronized void start() {
    thread = AgentThread.start("iotrail-stats", this);
  }

  @Override
  public void run() {
    while (!finished) {
      try {
        write();
      } catch (OutOfMemoryError e) {
        // The host is short of heap, and may recover. The next turn tries again.
      }
      LockSupport.parkNanos(PERIOD_NANOS);
    }
  }

  /** Writes the last stats. The caller's I/O must be marked as the agent's own. */
  public synchronized void finish() {
    write();
    finished = true;
    LockSupport.unpark(thread);
  }

  private synchronized void write() {
    Counts now = finished ? null : counts.get();
    String text = now == null ? written : json.of(now);
    if (text.equals(written)) {
      return;
    }
    try {
      replace(text);
      written = text;
    } catch (IOException e) {
      if (!complained) {
        Voice.say(Messages.CANNOT_WRITE_STATS, file + ": " + e);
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
