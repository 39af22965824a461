package dev.iotrail.internal.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;

/** What {@code iotrail info} says about a run. */
public final class Info {
  private Info() {}

  /** Runs a JVM with these further flags. */
  public interface Program {
    void run(List<String> flags) throws Exception;
  }

  /** Records the program with the defaults, in a folder that is deleted again. */
  public static JsonNode of(Program program, Path trace) throws Exception {
    return of(program, trace, false);
  }

  /** The same, with or without the calls of JNI libraries. */
  public static JsonNode of(Program program, Path trace, boolean jni) throws Exception {
    program.run(List.of(Commands.agent("output=" + trace + ",native=" + jni)));
    String json = TimedRun.of(Commands.iotrail("info", trace, "--format=json")).out();
    Scratch.delete(trace);
    return new ObjectMapper().readTree(json);
  }
}
