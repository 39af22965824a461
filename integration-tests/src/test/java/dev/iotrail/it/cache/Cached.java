package dev.iotrail.it.cache;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;

/** A child's run with the folder {@code data} cached, and the stats that it left. */
record Cached(Outcome outcome, JsonNode stats) {
  /** These children run for a second or two, in which the optimizing compiler only costs time. */
  static final List<String> PLAIN = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  /** Has the optimizing compiler alone compile what is often called, while the caller waits. */
  static List<String> compiledFlags(String options) {
    List<String> jit = List.of("-Xbatch", "-XX:-TieredCompilation", "-XX:CompileThreshold=2000");
    return Child.command(jit, agent(options));
  }

  static List<String> flags(String options) {
    return Child.command(PLAIN, agent(options));
  }

  private static String agent(String options) {
    String mode = options.contains("mode=") ? "" : "mode=cache,";
    return Child.agent(mode + "include=data,stats=stats.json," + options);
  }

  static Cached run(Path folder, String options, Class<?> main, Object... arguments) {
    return run(folder, Child.java(flags(options), main, arguments));
  }

  static Cached run(Path folder, List<String> command) {
    try {
      Outcome outcome = Child.run(Files.createDirectories(folder), command).succeeded();
      return new Cached(
          outcome, new ObjectMapper().readTree(folder.resolve("stats.json").toFile()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The cache reads a file again whose change time was too young to rely on. */
  static void awaitOlderStamp(Path file) throws IOException, InterruptedException {
    Instant changed = ((FileTime) Files.getAttribute(file, "unix:ctime")).toInstant();
    while (Instant.now().isBefore(changed.plusMillis(changed.getNano() == 0 ? 2100 : 100))) {
      Thread.sleep(20);
    }
  }

  long count(String field) {
    return stats.required(field).longValue();
  }
}
