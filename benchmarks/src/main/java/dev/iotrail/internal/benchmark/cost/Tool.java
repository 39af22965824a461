package dev.iotrail.internal.benchmark.cost;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.trace.TraceReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordingFile;

/** What watches a child JVM. */
enum Tool {
  NONE,
  JFR,
  /** JFR keeps 64 frames by default; this one keeps as many as iotrail. */
  JFR_DEEP,
  IOTRAIL,
  /** Leaves the same files out, but by including only the others. */
  IOTRAIL_INCLUDING;

  /** Only the two events, so that JFR pays for nothing else. */
  private static final String JFR_SETTINGS =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <configuration version="2.0">
        <event name="jdk.FileRead">
          <setting name="enabled">true</setting>
          <setting name="stackTrace">true</setting>
          <setting name="threshold">0 ns</setting>
        </event>
        <event name="jdk.FileWrite">
          <setting name="enabled">true</setting>
          <setting name="stackTrace">true</setting>
          <setting name="threshold">0 ns</setting>
        </event>
      </configuration>
      """;

  /** The size of a recording. */
  record Output(long events, long bytes) {}

  /** Clears the tool's last output in {@code folder}, and returns the flags that start it again. */
  List<String> flags(Path folder) throws IOException {
    Path output = output(folder);
    if (Files.exists(output)) {
      Scratch.delete(output);
    }
    return switch (this) {
      case NONE -> List.of();
      case JFR, JFR_DEEP ->
          List.of(
              "-Xlog:jfr+startup=off",
              "-XX:FlightRecorderOptions:stackdepth=" + (this == JFR ? 64 : 128),
              "-XX:StartFlightRecording:maxsize=0,filename="
                  + output
                  + ",settings="
                  + Files.writeString(folder.resolve("files.jfc"), JFR_SETTINGS));
      case IOTRAIL_INCLUDING ->
          List.of(
              Commands.agent("output=" + output + ",include=" + folder.resolve(Worker.INCLUDED)));
      case IOTRAIL ->
          List.of(
              Commands.agent(
                  "output="
                      + output
                      + ",exclude="
                      + folder.resolve(Worker.EXCLUDED)
                      + ",exclude="
                      + folder.resolve(Worker.MANY)));
    };
  }

  /** Reads the last recording back, and fails if it lost anything. */
  Output measure(Path folder) throws IOException {
    Path output = output(folder);
    long events = 0;
    if (this != IOTRAIL) {
      try (RecordingFile file = new RecordingFile(output)) {
        while (file.hasMoreEvents()) {
          events += file.readEvent().getEventType().getName().startsWith("jdk.File") ? 1 : 0;
        }
      }
    } else {
      try (TraceReader reader = TraceReader.open(output)) {
        while (reader.next() != null) {
          events++;
        }
        if (!reader.complete() || reader.dropped() > 0) {
          throw new IOException("the trace is not whole: " + reader.dropped() + " events dropped");
        }
      }
    }
    try (Stream<Path> files = Files.walk(output)) {
      return new Output(
          events, files.filter(Files::isRegularFile).mapToLong(f -> f.toFile().length()).sum());
    }
  }

  private Path output(Path folder) {
    return folder.resolve(name() + (this == JFR || this == JFR_DEEP ? ".jfr" : ""));
  }
}
