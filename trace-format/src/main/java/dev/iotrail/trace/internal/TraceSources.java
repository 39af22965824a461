package dev.iotrail.trace.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.internal.input.CsvEvents;
import dev.iotrail.trace.internal.input.KeyLines;
import dev.iotrail.trace.internal.queue.RunFolders;
import java.io.BufferedInputStream;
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
      throw new TraceException(name + ": permission denied", e);
    }
  }

  private static EventSource open(String name, InputStream stream, InputOptions options)
      throws IOException {
    InputStream in = new BufferedInputStream(stream);
    in.mark(4096);
    String head = new String(in.readNBytes(4096), UTF_8);
    in.reset();
    boolean csv = options.format() == null ? head.contains(",") : options.format().equals("csv");
    return csv ? new CsvEvents(name, in) : new KeyLines(name, in);
  }
}
