package dev.iotrail.cli.internal.attach;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.tools.attach.AgentInitializationException;
import com.sun.tools.attach.AgentLoadException;
import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import dev.iotrail.replay.internal.error.Failure;
import java.io.IOException;
import java.nio.file.Path;

/** The one use of the JDK's attach API, which a bare Java runtime lacks. */
final class AgentLoader {
  /** HotSpot's limit on the jar's path and the agent's argument together. */
  private static final int LONGEST_ARGUMENT = 1023;

  private AgentLoader() {}

  /** Returns once the agent has started or given up. */
  static void load(LinuxProcess target, Path jar, String argument) {
    if ((jar + "=" + argument).getBytes(UTF_8).length > LONGEST_ARGUMENT) {
      throw Failure.of("the path of the agent's jar is too long for a JVM to load; move " + jar);
    }
    try {
      VirtualMachine jvm = VirtualMachine.attach(Long.toString(target.pid()));
      try {
        String version = jvm.getSystemProperties().getProperty("java.specification.version", "");
        AttachChecks.requireRecent(target, version);
        jvm.loadAgent(jar.toString(), argument);
      } finally {
        jvm.detach();
      }
    } catch (AttachNotSupportedException
        | AgentLoadException
        | AgentInitializationException
        | IOException e) {
      throw explain(target, String.valueOf(e.getMessage()).strip());
    }
  }

  private static Failure explain(LinuxProcess target, String reason) {
    if (!target.isAlive()) {
      return AttachChecks.refusal(target, "ended before the recording began");
    }
    if (reason.contains("does not support the attach mechanism")) {
      return AttachChecks.attachDisabled(target);
    }
    if (reason.contains("EnableDynamicAgentLoading")) {
      return AttachChecks.loadingDisabled(target);
    }
    if (reason.contains("libinstrument") || reason.contains("java.instrument")) {
      return AttachChecks.refusal(
          target, "cannot load agents; run it on a Java runtime with the java.instrument module");
    }
    return AttachChecks.refusal(
        target, "did not let the agent in (" + reason + "); restart it under 'iotrail record'");
  }
}
