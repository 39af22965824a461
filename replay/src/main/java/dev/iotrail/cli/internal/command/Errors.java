package dev.iotrail.cli.internal.command;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.replay.internal.error.Failure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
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

  public static int status(Throwable error) {
    if (error instanceof Failure failure) {
      return failure.exitStatus();
    }
    return error instanceof ParameterException ? 2 : 1;
  }

  /** The cause, for a user. It may hold users' text, so escape it before printing. */
  public static String describe(Throwable error) {
    if (error instanceof ParameterException usage) {
      String command = usage.getCommandLine().getCommandSpec().qualifiedName();
      Throwable cause = usage.getCause() instanceof Failure failure ? failure : usage;
      return message(cause) + " (see '" + command + " --help')";
    }
    if (error instanceof UncheckedIOException && error.getCause() instanceof IOException cause) {
      return describe(cause);
    }
    if (error instanceof OutOfMemoryError) {
      return outOfMemory(error);
    }
    if (error instanceof FileSystemException file && file.getReason() == null) {
      return message(file) + ": " + reason(file);
    }
    if (error instanceof Failure
        || error instanceof IOException
        || error instanceof InvalidPathException) {
      return message(error);
    }
    if (error instanceof InterruptedException) {
      return "interrupted";
    }
    return "internal error: " + error + " (IOTRAIL_DEBUG=1 prints the stack trace)";
  }

  private static String outOfMemory(Throwable error) {
    long heapMib = Runtime.getRuntime().maxMemory() >> 20;
    return "out of memory ("
        + message(error)
        + ") with a heap of "
        + heapMib
        + " MiB; give it more, as in IOTRAIL_JAVA_OPTS=-Xmx"
        + ((2 * heapMib + 1023) / 1024)
        + "g (a replay also needs less with fewer --threads or a larger --block-size)";
  }

  private static String reason(FileSystemException error) {
    if (error instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (error instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (error instanceof FileAlreadyExistsException) {
      return "it exists already";
    }
    return error instanceof NotDirectoryException ? "not a folder" : "cannot be used";
  }

  private static String message(Throwable error) {
    return Objects.requireNonNullElse(error.getMessage(), error.getClass().getSimpleName());
  }
}
