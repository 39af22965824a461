package dev.iotrail.agent.internal.lifecycle;

import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.messages.Voice;
import dev.iotrail.agent.internal.options.OptionException;
import dev.iotrail.agent.internal.options.Options;
import java.lang.instrument.Instrumentation;

/** The first code to run in the isolated loader. */
public final class Starter {
  private static final int WRONG_USAGE = 2;

  private Starter() {}

  /** Called by the launcher, through reflection. */
  public static void start(String text, Instrumentation instrumentation, boolean attached) {
    try {
      new Session(Options.parse(text), instrumentation, attached, null).start(null);
    } catch (OptionException e) {
      Voice.say(Messages.WRONG_OPTION, String.valueOf(e.getMessage()));
      if (!attached) {
        System.exit(WRONG_USAGE);
      }
    }
  }
}
