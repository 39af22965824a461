package dev.iotrail.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.trace.internal.PlainText;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where a command's results and messages go. Unlike {@code System.out}, it throws when a write
 * fails. Closing its writer or its stream only flushes them.
 */
public final class Console {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Results results;
  private final OutputStream bytes;
  private final Writer out;
  private final PrintStream err;
  private final boolean system;

  /** A console that is no terminal, for capturing a command's output. */
  public Console(OutputStream out, PrintStream err) {
    this(out, err, false);
  }

  private Console(OutputStream out, PrintStream err, boolean system) {
    this.results = new Results(out);
    this.bytes = new BufferedOutputStream(results, BUFFER_BYTES);
    this.out = new Text(new OutputStreamWriter(bytes, UTF_8));
    this.err = err;
    this.system = system;
  }

  public static Console system() {
    return new Console(
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        true);
  }

  /** Standard output as buffered UTF-8. */
  public Writer out() {
    return out;
  }

  /** Standard output as buffered bytes. Flush before changing between this and {@link #out}. */
  public OutputStream bytes() {
    return bytes;
  }

  public PrintStream err() {
    return err;
  }

  /** Writes a line of results as it is. */
  public void println(String line) throws IOException {
    out.write(line);
    out.write('\n');
  }

  /** Writes a message to standard error, escaped so that it stays one line. */
  public void notice(String message) {
    err.println("iotrail: " + PlainText.escape(message));
  }

  public void flush() throws IOException {
    out.flush();
  }

  /** Whether messages go to a terminal, where a progress bar belongs. */
  public boolean errIsTerminal() {
    return isTerminal(2);
  }

  /** Whether results go to a terminal, where someone is waiting for them. */
  public boolean outIsTerminal() {
    return isTerminal(1);
  }

  /** Whether results go to a terminal and keys come from one. */
  public boolean isInteractive() {
    return isTerminal(0) && isTerminal(1) && System.getenv("TERM") != null;
  }

  private boolean isTerminal(int descriptor) {
    String target = target(descriptor);
    return (target.startsWith("/dev/pts/") || target.startsWith("/dev/tty"))
        && !"dumb".equals(System.getenv("TERM"));
  }

  /** Whether a write failed because nobody reads the results any more, as after {@code | head}. */
  public boolean readerLeft() {
    return results.readerLeft;
  }

  private String target(int descriptor) {
    try {
      return system
          ? Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString()
          : "";
    } catch (IOException noProcFileSystem) {
      return "";
    }
  }

  private static final class Text extends BufferedWriter {
    Text(Writer target) {
      super(target);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }

  private final class Results extends OutputStream {
    private final OutputStream target;
    private boolean readerLeft;

    Results(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
      try {
        target.write(data, offset, length);
      } catch (IOException e) {
        // The system's message may be translated, so the kind of descriptor counts too.
        readerLeft = "Broken pipe".equals(e.getMessage()) || target(1).startsWith("pipe:");
        throw new IOException("cannot write to standard output: " + e.getMessage(), e);
      }
    }

    @Override
    public void flush() throws IOException {
      target.flush();
    }
  }
}
