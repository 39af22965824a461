package dev.iotrail.replay.internal.record;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.iotrail.replay.internal.Failure;
import dev.iotrail.replay.internal.output.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The live cache's statistics: the user's file, or a temporary one for the closing line alone. */
final class StatsFile implements AutoCloseable {
  private final Path path;
  private final @Nullable Path temporaryFolder;
  private final @Nullable FileTime earlierRun;

  private StatsFile(Path path, @Nullable Path temporaryFolder) throws IOException {
    this.path = path;
    this.temporaryFolder = temporaryFolder;
    this.earlierRun = Files.exists(path) ? Files.getLastModifiedTime(path) : null;
  }

  static StatsFile at(@Nullable Path chosen) throws IOException {
    if (chosen == null) {
      Path folder = Files.createTempDirectory("iotrail-stats");
      return new StatsFile(folder.resolve("stats.json"), folder);
    }
    if (Files.isDirectory(chosen)) {
      throw Failure.usage("--stats " + chosen + " is a folder; name a file");
    }
    return new StatsFile(chosen, null);
  }

  Path path() {
    return path;
  }

  /** One line about the JVM that wrote last. It never fails, so the command's status stands. */
  String summary() {
    try {
      if (!Files.exists(path) || Files.getLastModifiedTime(path).equals(earlierRun)) {
        return "no cache ran: the command started no JVM of Java 17 or later, or it ended abruptly";
      }
      Map<String, Long> counts = counts();
      long references = counts.getOrDefault("references", 0L);
      long hits = counts.getOrDefault("hits", 0L);
      return references == 0
          ? "the cache saw no reads or writes; check --include"
          : "the cache hit "
              + Numbers.percent((double) hits / references)
              + " of "
              + Numbers.count(references, "block reference");
    } catch (IOException e) {
      return "cannot read the statistics in " + path + ": " + e.getMessage();
    }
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
