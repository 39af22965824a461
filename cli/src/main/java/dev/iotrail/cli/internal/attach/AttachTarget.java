package dev.iotrail.cli.internal.attach;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.launch.AgentFlag;
import dev.iotrail.cli.internal.launch.RunningJvm;
import dev.iotrail.replay.internal.error.Failure;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** A process that has passed the checks for an attach. */
public final class AttachTarget implements RunningJvm {
  private final LinuxProcess process;

  private AttachTarget(LinuxProcess process) {
    this.process = process;
  }

  public static AttachTarget find(String pid) throws InterruptedException {
    requireProc();
    if (!pid.matches("[1-9]\\d{0,8}")) {
      throw Failure.usage("'" + pid + "' is not a process id; 'iotrail attach' lists the JVMs");
    }
    if (ModuleLayer.boot().findModule("jdk.attach").isEmpty()) {
      throw Failure.of("attach needs the jdk.attach module; set JAVA_HOME to a full JDK");
    }
    LinuxProcess process = LinuxProcess.of(Long.parseLong(pid));
    AttachChecks.require(process);
    return new AttachTarget(process);
  }

  static void requireProc() {
    if (!LinuxProcess.self().isAlive()) {
      throw Failure.of("attach needs Linux and its /proc; use 'iotrail record' here");
    }
  }

  @Override
  public boolean sees(Path path) throws IOException {
    return process.sees(path.toRealPath());
  }

  @Override
  public Path shared(Path path) throws IOException {
    if (!sees(path)) {
      throw AttachChecks.refusal(
          process,
          "cannot see "
              + path.toRealPath()
              + "; run iotrail in its container, or keep iotrail and --output"
              + " in folders that it shares");
    }
    return path.toRealPath();
  }

  @Override
  public boolean host(AgentFlag agent, Duration duration, String notice, Console console)
      throws IOException, InterruptedException {
    return new AttachedAgent(process, duration, console)
        .run(shared(AgentFlag.jar()), agent.options(), notice);
  }
}
