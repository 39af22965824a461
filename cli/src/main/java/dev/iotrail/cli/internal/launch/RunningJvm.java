package dev.iotrail.cli.internal.launch;

import dev.iotrail.cli.internal.console.Console;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** A JVM that will take the agent. */
public interface RunningJvm {
  /** Finds one, or throws a failure that says why the process will not do. */
  interface Finder {
    RunningJvm find(String pid) throws InterruptedException;
  }

  /** Whether the path means the same to it, which in a container it may not. */
  boolean sees(Path path) throws IOException;

  /** Returns the real path, and fails unless the JVM sees it. */
  Path shared(Path path) throws IOException;

  /**
   * Runs the agent in it until the time is up, or a signal comes.
   *
   * @param notice what to say once it has started
   * @return false if the agent turned itself off midway, and has said why
   */
  boolean host(AgentFlag agent, Duration duration, String notice, Console console)
      throws IOException, InterruptedException;
}
