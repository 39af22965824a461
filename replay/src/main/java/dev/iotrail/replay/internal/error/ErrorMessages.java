package dev.iotrail.replay.internal.error;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;

/** Puts the cause of a failure into one line for a user. */
public final class ErrorMessages {
  private ErrorMessages() {}

  /** It may hold users' text, so escape it before printing. */
  public static String describe(Throwable error) {
    if (error instanceof UncheckedIOException && error.getCause() instanceof IOException cause) {
      return describe(cause);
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

  /** The error's own message, or else its class. */
  public static String message(Throwable error) {
    return Objects.requireNonNullElse(error.getMessage(), error.getClass().getSimpleName());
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
}
