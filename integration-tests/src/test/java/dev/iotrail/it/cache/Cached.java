package dev.iotrail.it.cache;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A child's run with the folder {@code data} cached, and the stats that it left. */
record Cached(Outcome outcome, JsonNode stats) {
  /** These children run for a second or two, in which the optimizing compiler only costs time. */
  static final List<String> PLAIN = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  static List<String> flags(String options) {
    String mode = options.contains("mode=") ? "" : "mode=cache,";
    return Child.command(PLAIN, Child.agent(mode + "include=data,stats=stats.json," + options));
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

  long count(String field) {
    return stats.required(field).longValue();
  }
}
