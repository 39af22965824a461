package dev.iotrail.cli.internal.console;

import dev.iotrail.replay.internal.error.ErrorMessages;
import dev.iotrail.replay.internal.error.Failure;
import picocli.CommandLine.ParameterException;

/** Turns whatever ended a command into one line and an exit status. */
public final class Errors {
  private Errors() {}

  /** Prints the line and returns the status. */
  public static int report(Throwable error, Console console) {
    if (console.readerLeft()) {
      return 0;
    }
    console.notice(describe(error));
    if (System.getenv("IOTRAIL_DEBUG") != null) {
      error.printStackTrace(console.err());
    }
    return status(error);
  }

  private static int status(Throwable error) {
    boolean usage =
        error instanceof ParameterException
            || (error instanceof Failure failure && failure.isUsage());
    return usage ? 2 : 1;
  }

  /** The cause, for a user. It may hold users' text, so escape it before printing. */
  public static String describe(Throwable error) {
    if (error instanceof ParameterException usage) {
      String command = usage.getCommandLine().getCommandSpec().qualifiedName();
      Throwable cause = usage.getCause() instanceof Failure failure ? failure : usage;
      return ErrorMessages.message(cause) + " (see '" + command + " --help')";
    }
    return error instanceof OutOfMemoryError ? outOfMemory(error) : ErrorMessages.describe(error);
  }

  private static String outOfMemory(Throwable error) {
    long heapMib = Runtime.getRuntime().maxMemory() >> 20;
    return "out of memory ("
        + ErrorMessages.message(error)
        + ") with a heap of "
        + heapMib
        + " MiB; give it more, as in IOTRAIL_JAVA_OPTS=-Xmx"
        + ((2 * heapMib + 1023) / 1024)
        + "g (a replay also needs less with fewer --threads or a larger --block-size)";
  }
}
