package dev.iotrail.agent.internal.steer.hint;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.ProcFile;
import dev.iotrail.agent.internal.kernel.Stat;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Hands the hints for closed files to {@code iotrail steer}, which can open and close them without
 * releasing this process's locks. Each is a line, {@code INODE OFFSET LENGTH PATH}, with the path's
 * UTF-8 in hex. A pipe keeps such lines whole, however many JVMs write them.
 */
public final class ClosedFilePipe {
  private static final int ATOMIC_BYTES = 4096;
  private static final long PATIENCE_NANOS = 10_000_000_000L;

  private final ProcFile pipe;
  private final HintCounts counts;
  private volatile long failingSince;

  private ClosedFilePipe(ProcFile pipe, HintCounts counts) {
    this.pipe = pipe;
    this.counts = counts;
  }

  /** Null unless it is a named pipe that someone reads. */
  public static @Nullable ClosedFilePipe open(Path path, HintCounts counts) {
    FileStatus status = Stat.of(FileName.of(path), false);
    ProcFile pipe =
        status != null && status.isPipeOrSocket() ? ProcFile.openPipe(path.toString()) : null;
    return pipe == null ? null : new ClosedFilePipe(pipe, counts);
  }

  /** Never waits. Returns false if the pipe is full, or its reader has gone. */
  public boolean drop(NamedFile file, long from, long to) {
    String path = HexFormat.of().formatHex(file.path().getBytes(StandardCharsets.UTF_8));
    String line =
        file.identity().inode()
            + " "
            + Blocks.start(from)
            + " "
            + Blocks.start(to - from)
            + " "
            + path
            + "\n";
    boolean sent =
        line.length() <= ATOMIC_BYTES && pipe.write(line.getBytes(StandardCharsets.US_ASCII));
    if (sent) {
      counts.closedFileHints.increment();
    }
    failingSince = sent ? 0 : failingSince == 0 ? System.nanoTime() : failingSince;
    return sent;
  }

  /** Whether nothing has gone through it for so long that hints should not wait for it. */
  public boolean isAbandoned() {
    long since = failingSince;
    return since != 0 && System.nanoTime() - since > PATIENCE_NANOS;
  }

  public void close() {
    pipe.close();
  }
}
