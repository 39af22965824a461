package dev.iotrail.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.replay.internal.error.ErrorMessages;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.trace.internal.PlainText;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import org.apache.spark.SparkException;
import picocli.CommandLine.ParameterException;

/** What the driver prints, in UTF-8 whatever the cluster's locale. */
final class DriverOutput {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final PrintStream err =
      new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);

  void print(String text) throws IOException {
    try {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      // A reader may leave early, as head does. The results are in their folder by now.
      if (!"Broken pipe".equals(e.getMessage())) {
        throw new IOException("cannot write to standard output: " + e.getMessage(), e);
      }
    }
  }

  void notice(String message) {
    err.println("iotrail: " + PlainText.escape(message));
  }

  /** Says what ended the job, and returns the exit status. */
  int report(Throwable error) {
    notice(describe(error));
    if (System.getenv("IOTRAIL_DEBUG") != null) {
      error.printStackTrace(err);
    }
    boolean usage =
        error instanceof ParameterException
            || (error instanceof Failure failure && failure.isUsage());
    return usage ? 2 : 1;
  }

  private static String describe(Throwable error) {
    if (error instanceof ParameterException usage) {
      return usage.getMessage() + " (see '" + usage.getCommandLine().getCommandName() + " --help')";
    }
    if (error instanceof OutOfMemoryError) {
      return "out of memory; raise --driver-memory";
    }
    return error instanceof SparkException
        ? "Spark: " + error.getMessage()
        : ErrorMessages.describe(error);
  }
}
