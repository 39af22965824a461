package dev.iotrail.cli.internal.launch;

import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.trace.internal.AgentJar;
import java.io.IOException;
import picocli.CommandLine.Option;

/** The option that adds the file calls of JNI libraries. */
public final class JniFlag {
  @Option(
      names = "--jni",
      description = "Also see the file calls of JNI libraries, such as RocksDB and SQLite.")
  private boolean wanted;

  public boolean isSet() {
    return wanted;
  }

  /** Refuses here what would leave the application running without the agent. */
  public void addTo(AgentFlag agent) throws IOException {
    if (wanted) {
      if (AgentJar.nativeLibrary(AgentFlag.jar().toFile()) == null) {
        throw Failure.of("cannot use --jni: " + AgentJar.WITHOUT_NATIVE_LIBRARY);
      }
      agent.with("native", true);
    }
  }
}
