package dev.iotrail.trace.internal.queue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.trace.internal.PlainText;
import dev.iotrail.trace.internal.queue.chronicle.Appender;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whether a run is being written, and by whom, from outside the writing process. */
public final class RunWriters {
  private static final long POLL_MILLIS = 50;
  private static final long HEARTBEAT_MILLIS = 2000;

  /** Chronicle may take this long to start on a busy machine. */
  private static final long START_MILLIS = 60_000;

  private RunWriters() {}

  /** The queue files that a process has mapped, which are those that it is writing. */
  public static List<Path> queuesOf(long pid) {
    try (Stream<String> lines = Files.lines(Path.of("/proc/" + pid + "/maps"), ISO_8859_1)) {
      return lines
          .filter(line -> line.endsWith("/" + Appender.QUEUE_FILE))
          .map(line -> new String(line.substring(line.indexOf('/')).getBytes(ISO_8859_1), UTF_8))
          .distinct()
          .map(Path::of)
          .toList();
    } catch (IOException | UncheckedIOException | InvalidPathException goneOrNotOurs) {
      return List.of();
    }
  }

  /** The folder of the run that a queue file belongs to. */
  public static Path runOf(Path queue) {
    Path folder = Objects.requireNonNull(queue.getParent());
    return RunParts.isPart(folder) ? Objects.requireNonNull(folder.getParent()) : folder;
  }

  /** By the folder's name alone, since a container has another path to it. */
  static boolean mapsRun(long pid, Path run) {
    try {
      Path name = run.toRealPath().getFileName();
      return queuesOf(pid).stream()
          .anyMatch(queue -> Objects.equals(runOf(queue).getFileName(), name));
    } catch (IOException deleted) {
      return false;
    }
  }

  /** Whether the run grows within two seconds. It returns as soon as that is known. */
  public static boolean grows(Path run) throws IOException, InterruptedException {
    Path queue = newestQueue(run);
    if (queue == null || isClosed(queue)) {
      // It may be between two parts.
      Thread.sleep(queue == null || !run.equals(queue.getParent()) ? 4 * POLL_MILLIS : 0);
      return !Objects.equals(queue, newestQueue(run));
    }
    try (GrowingQueue file = new GrowingQueue(queue)) {
      file.skipToEnd();
      for (long waited = 0; waited < HEARTBEAT_MILLIS; waited += POLL_MILLIS) {
        Thread.sleep(POLL_MILLIS);
        if (file.skipToEnd()) {
          return true;
        }
      }
    } catch (FileNotFoundException | Damage e) {
      // It has rolled away, or a reader will say what is wrong with it.
    }
    return !queue.equals(newestQueue(run));
  }

  /** Whether its writer is seen to have it open. One in a container is out of sight. */
  static boolean isMapped(Path run) throws IOException {
    PartHeader header = header(run);
    return header != null && mapsRun(header.process(), run);
  }

  /** That of its newest queue; null if that has none yet. */
  static @Nullable PartHeader header(Path run) throws IOException {
    Path queue = newestQueue(run);
    if (queue == null) {
      return null;
    }
    try (BatchReader batches = new BatchReader(new GrowingQueue(queue))) {
      Decoder first = batches.next();
      return first == null ? null : PartHeader.read(PlainText.escape(run.toString()), first);
    } catch (FileNotFoundException | Damage e) {
      return null;
    }
  }

  /** The process that a run's folder is named after, if it may still be opening its queue. */
  static boolean mayBeStarting(Path run) {
    String[] words = String.valueOf(run.getFileName()).split("-", -1);
    return words.length > 2
        && words[2].matches("\\d{1,9}")
        && ProcessHandle.of(Long.parseLong(words[2])).isPresent()
        && System.currentTimeMillis() - run.toFile().lastModified() < START_MILLIS;
  }

  private static boolean isClosed(Path queue) {
    return queue.resolveSibling(Appender.METADATA_FILE).toFile().length() < Appender.METADATA_BYTES;
  }

  private static @Nullable Path newestQueue(Path run) throws IOException {
    Map.Entry<Long, Path> last = RunParts.queues(run).lastEntry();
    Path plain = run.resolve(Appender.QUEUE_FILE);
    return last != null ? last.getValue() : Files.exists(plain) ? plain : null;
  }
}
