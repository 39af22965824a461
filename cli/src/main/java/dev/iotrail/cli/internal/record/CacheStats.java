package dev.iotrail.cli.internal.record;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.text.Numbers;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of a cache or of steering: the user's file, or a temporary one for the closing
 * line alone.
 */
final class CacheStats implements AutoCloseable {
  private final Path path;
  private final @Nullable Path temporaryFolder;
  private final @Nullable FileTime earlierRun;

  private CacheStats(Path path, @Nullable Path temporaryFolder) throws IOException {
    this.path = path;
    this.temporaryFolder = temporaryFolder;
    this.earlierRun = Files.exists(path) ? Files.getLastModifiedTime(path) : null;
  }

  static CacheStats at(@Nullable Path chosen) throws IOException {
    if (chosen == null) {
      Path folder = Files.createTempDirectory("iotrail-stats");
      return new CacheStats(folder.resolve("stats.json"), folder);
    }
    if (Files.isDirectory(chosen)) {
      throw Failure.usage("--stats " + chosen + " is a folder; name a file");
    }
    String obstacle = obstacle(chosen);
    if (obstacle != null) {
      throw Failure.of("cannot write --stats " + chosen + ": " + obstacle);
    }
    return new CacheStats(chosen, null);
  }

  /**
   * Why the agent could not write this file; null if it could. It makes the folders, and renames a
   * draft over the file. Only a trial tells, since permissions do not stop root and /proc does.
   */
  private static @Nullable String obstacle(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      return "it is not a regular file";
    }
    Path folder = file.toAbsolutePath();
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      folder = Objects.requireNonNull(target.getParent());
      while (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
        folder = Objects.requireNonNull(folder.getParent());
      }
      if (!Files.isDirectory(folder)) {
        return folder + " is not a folder";
      }
      String draft = target.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".tmp";
      Files.delete(Files.createFile(folder.resolve(draft)));
      return null;
    } catch (IOException e) {
      String reason = e instanceof FileSystemException named ? named.getReason() : null;
      return "no file can be made in " + folder + (reason == null ? "" : " (" + reason + ")");
    }
  }

  Path path() {
    return path;
  }

  /** One line about the JVM that wrote last. It never fails, so the command's status stands. */
  String summary(int status) {
    try {
      if (!Files.exists(path) || Files.getLastModifiedTime(path).equals(earlierRun)) {
        return whyUnwritten(status);
      }
      Map<String, Long> counts = counts();
      long references = counts.getOrDefault("references", 0L);
      long hits = counts.getOrDefault("hits", 0L);
      if (references > 0 && counts.containsKey("hints")) {
        return "steering gave "
            + Numbers.count(counts.getOrDefault("hints", 0L), "hint")
            + " for "
            + Numbers.count(references, "block reference")
            + ", and the device read "
            + Numbers.bytes(counts.getOrDefault("device_bytes", 0L));
      }
      return references == 0
          ? "the cache saw no reads or writes in the JVM that wrote its statistics last; check"
              + " --include, unless that JVM ended abruptly"
          : "the cache hit "
              + Numbers.percent((double) hits / references)
              + " of "
              + Numbers.count(references, "block reference");
    } catch (IOException e) {
      return "cannot read the statistics in " + path + ": " + e.getMessage();
    }
  }

  private String whyUnwritten(int status) {
    String obstacle = obstacle(path);
    if (obstacle != null) {
      return "the statistics could not be written to " + path + ": " + obstacle;
    }
    return status == 0
        ? "no cache ran: the command started no JVM of Java 17 or later, or the agent said above why it is off"
        : "the command ended with status " + status + " before any cache wrote statistics";
  }

  private Map<String, Long> counts() throws IOException {
    Map<String, Long> counts = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(path.toFile())) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        if (json.nextToken() == JsonToken.VALUE_NUMBER_INT) {
          counts.put(json.currentName(), json.getLongValue());
        }
        json.skipChildren();
      }
    }
    return counts;
  }

  @Override
  public void close() throws IOException {
    if (temporaryFolder != null) {
      try (Stream<Path> files = Files.list(temporaryFolder)) {
        for (Path file : files.toList()) {
          Files.deleteIfExists(file);
        }
      }
      Files.delete(temporaryFolder);
    }
  }
}
