package dev.iotrail.it.project;

import dev.iotrail.it.project.program.OneRead;
import dev.iotrail.it.project.program.TraceCounter;
import dev.iotrail.it.support.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A recording whose contents are known. */
final class SmallTrace {
  /** What {@link TraceCounter} prints for it. */
  static final String COUNTS = "3 events, 1000 bytes, complete: true\n";

  private SmallTrace() {}

  static Path record(Path agentJar, Path folder) throws IOException {
    Files.write(folder.resolve("data"), new byte[1000]);
    List<String> agent = List.of("-javaagent:" + agentJar + "=output=trace,include=data");
    Child.run(folder, Child.java(agent, OneRead.class, "data")).succeeded();
    return folder.resolve("trace");
  }
}
