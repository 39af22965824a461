package dev.iotrail.agent.internal.messages;

import dev.iotrail.trace.internal.PlainText;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prints the agent's messages, one line each. */
public final class AgentLog {
  private static volatile @Nullable Consumer<String> listener;

  private AgentLog() {}

  /** Says one of {@link Messages}, followed by its particulars. */
  public static void say(String message, String detail) {
    say(message, detail, listener);
  }

  /** The same, to {@code target}, or to standard error if that is null. */
  public static void say(String message, String detail, @Nullable Consumer<String> target) {
    String line = message + ": " + PlainText.escape(detail);
    if (target != null) {
      target.accept(line);
    } else {
      StandardError.print(Messages.PREFIX + line + System.lineSeparator());
    }
  }

  /** Sends the lines to an attached command or, if null, to standard error. */
  public static void divert(@Nullable Consumer<String> target) {
    listener = target;
    if (target == null) {
      // Opened now, since a security manager that the host installs would forbid it later.
      StandardError.print("");
    }
  }

  /** Not {@code System.err}, which the host may have locked or routed into its own logging. */
  private static final class StandardError {
    private static final FileOutputStream STREAM = new FileOutputStream(FileDescriptor.err);

    static void print(String text) {
      try {
        STREAM.write(text.getBytes(Charset.defaultCharset()));
      } catch (IOException closed) {
        // The host closed its standard error, so nobody is listening.
      }
    }
  }
}
