package dev.iotrail.trace.internal.formats;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.PlainText;
import dev.iotrail.trace.internal.input.Compression;
import dev.iotrail.trace.internal.input.TraceInput;
import dev.iotrail.trace.internal.queue.RunFolders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Opens a trace in any format. */
public final class TraceSources {
  private TraceSources() {}

  /** Opens a folder, a file, or standard input for {@code -}. */
  public static EventSource open(Path trace, InputOptions options) throws IOException {
    if (trace.toString().equals("-")) {
      return open("standard input", System.in, options);
    }
    String name = PlainText.escape(trace.toString());
    try {
      return RunFolders.accepts(trace)
          ? RunFolders.open(trace)
          : open(name, Files.newInputStream(trace), options);
    } catch (NoSuchFileException e) {
      throw new TraceException(name + ": no such file or folder", e);
    } catch (AccessDeniedException e) {
      throw new TraceException(
          PlainText.escape(String.valueOf(e.getFile())) + ": permission denied", e);
    }
  }

  /** Opens a stream in another tool's format, and takes over closing it. */
  public static EventSource open(String name, InputStream stream, InputOptions options)
      throws IOException {
    TraceInput input = new TraceInput(name, stream);
    try {
      Compression.unpack(input);
      InputFormat format;
      if (options.format() != null) {
        format = InputFormat.named(options.format());
      } else {
        format = options.columns().isEmpty() ? InputFormat.detect(input) : InputFormat.CSV;
      }
      return format.open(input, options.columns());
    } catch (IOException | RuntimeException e) {
      input.close();
      throw e;
    }
  }
}
