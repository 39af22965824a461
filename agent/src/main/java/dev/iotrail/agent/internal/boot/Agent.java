package dev.iotrail.agent.internal.boot;

import dev.iotrail.agent.internal.messages.Messages;
import java.lang.instrument.Instrumentation;

/**
 * The agent's entry class. It is compiled for Java 8, so that an old JVM which inherits the agent
 * runs untraced instead of failing to start.
 */
public final class Agent {
  private static final int OLDEST_JAVA = 17;

  private Agent() {}

  public static void premain(String options, Instrumentation instrumentation) {
    start(options, instrumentation, false);
  }

  public static void agentmain(String options, Instrumentation instrumentation) {
    start(options, instrumentation, true);
  }

  private static void start(String options, Instrumentation instrumentation, boolean attached) {
    // Anything thrown from here would abort the JVM with a crash report.
    try {
      String version = System.getProperty("java.specification.version");
      if (version.startsWith("1.") || Integer.parseInt(version) < OLDEST_JAVA) {
        say(Messages.OLD_JVM, "this is Java " + version);
      } else {
        Launcher.launch(options == null ? "" : options, instrumentation, attached);
      }
    } catch (Throwable failure) {
      say(Messages.CANNOT_LOAD, failure.toString());
    }
  }

  private static void say(String message, String detail) {
    System.err.println(Messages.PREFIX + message + ": " + detail.replaceAll("\\p{Cntrl}", " "));
  }
}
