package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.internal.queue.chronicle.Appender;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The folders of a run that rolls. Each is a queue that needs none of the others. */
final class RunParts {
  private static final Pattern NAME = Pattern.compile("part-\\d{1,18}");
  private static final int DIGITS = 8;

  private RunParts() {}

  static Path folder(Path run, long number) {
    String digits = Long.toString(number);
    return run.resolve("part-" + "0".repeat(Math.max(0, DIGITS - digits.length())) + digits);
  }

  static boolean isPart(Path folder) {
    return NAME.matcher(String.valueOf(folder.getFileName())).matches();
  }

  /** The queue files of the parts that are there now, by their numbers. */
  static NavigableMap<Long, Path> queues(Path run) throws IOException {
    NavigableMap<Long, Path> queues = new TreeMap<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(run)) {
      for (Path entry : entries) {
        Path queue = entry.resolve(Appender.QUEUE_FILE);
        if (isPart(entry) && Files.exists(queue)) {
          queues.put(
              Long.valueOf(entry.getFileName().toString().substring("part-".length())), queue);
        }
      }
    }
    return queues;
  }

  /** The metadata goes first, since without its queue it would pass for a broken run. */
  static void delete(Path part) throws IOException {
    Files.deleteIfExists(part.resolve(Appender.METADATA_FILE));
    Files.deleteIfExists(part.resolve(Appender.QUEUE_FILE));
    try {
      Files.deleteIfExists(part);
    } catch (DirectoryNotEmptyException e) {
      // Someone has put a file of their own there.
    }
  }

  static long bytes(Path part) {
    return part.resolve(Appender.METADATA_FILE).toFile().length()
        + part.resolve(Appender.QUEUE_FILE).toFile().length();
  }
}
