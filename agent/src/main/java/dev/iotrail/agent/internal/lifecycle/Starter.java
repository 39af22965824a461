package dev.iotrail.agent.internal.lifecycle;

import dev.iotrail.agent.internal.messages.AgentLog;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.options.OptionException;
import dev.iotrail.agent.internal.options.OptionText;
import dev.iotrail.agent.internal.options.Options;
import java.lang.instrument.Instrumentation;

/** The first code to run in the isolated loader, called by the launcher through reflection. */
public final class Starter {
  private static final int WRONG_USAGE = 2;

  private Starter() {}

  public static void beforeMain(String options, Instrumentation instrumentation) {
    if (!start(options, instrumentation, false)) {
      System.exit(WRONG_USAGE);
    }
  }

  /** For a tool other than {@code iotrail attach}; the recording then lasts until exit. */
  public static void whileRunning(String options, Instrumentation instrumentation) {
    start(options, instrumentation, true);
  }

  /** Returns whether the options were right. */
  private static boolean start(String options, Instrumentation instrumentation, boolean attached) {
    try {
      new Session(Options.parse(OptionText.recover(options)), instrumentation, attached, null)
          .start(null);
      return true;
    } catch (OptionException e) {
      AgentLog.say(Messages.WRONG_OPTION, String.valueOf(e.getMessage()));
      return false;
    }
  }
}
