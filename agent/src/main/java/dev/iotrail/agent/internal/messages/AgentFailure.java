package dev.iotrail.agent.internal.messages;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A foreseen reason to turn the agent off. */
public final class AgentFailure extends Exception {
  private static final long serialVersionUID = 1L;

  private final String heading;
  private final String detail;

  /** Takes one of {@link Messages} and its particulars. */
  public AgentFailure(String heading, String detail) {
    super(heading + ": " + detail);
    this.heading = heading;
    this.detail = detail;
  }

  /** Describes an I/O error, whose own message is often no more than a path. */
  public static AgentFailure of(String heading, Path place, IOException cause) {
    return new AgentFailure(heading, place + ": " + reason(cause));
  }

  public String detail() {
    return detail;
  }

  /** Says why the agent turned off, whether the reason was foreseen or not. */
  public static void announce(Throwable reason) {
    if (reason instanceof AgentFailure failure) {
      AgentLog.say(failure.heading, failure.detail);
      return;
    }
    Throwable root = reason;
    for (int depth = 0; depth < 10 && root.getCause() != null; depth++) {
      root = root.getCause();
    }
    StackTraceElement[] frames = root.getStackTrace();
    AgentLog.say(Messages.INTERNAL_FAULT, root + (frames.length == 0 ? "" : " at " + frames[0]));
  }

  private static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof NoSuchFileException) {
      return "no such folder";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "not a folder";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return reason == null ? cause.toString() : reason;
  }
}
