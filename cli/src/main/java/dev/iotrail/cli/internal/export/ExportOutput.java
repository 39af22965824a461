package dev.iotrail.cli.internal.export;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.replay.internal.error.Failure;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where an export goes. A file is replaced only by a whole export, which only its owner can read.
 */
final class ExportOutput implements Closeable {
  private record Replacement(Path draft, Path file) {}

  private final OutputStream stream;
  private final boolean terminal;
  private final @Nullable Replacement replacement;

  private ExportOutput(OutputStream stream, boolean terminal, @Nullable Replacement replacement) {
    this.stream = new BufferedOutputStream(stream, 1 << 16);
    this.terminal = terminal;
    this.replacement = replacement;
  }

  static ExportOutput open(@Nullable Path output, String trace, Console console)
      throws IOException {
    if (output == null
        || output.toString().equals("-")
        || output.toString().equals("/dev/stdout")) {
      return new ExportOutput(console.bytes(), outputIsTerminal(), null);
    }
    if (Files.isDirectory(output)) {
      throw Failure.of("--output " + output + " is a folder; name a file");
    }
    boolean exists = Files.exists(output);
    if (exists && !Files.isRegularFile(output)) {
      return new ExportOutput(Files.newOutputStream(output), false, null);
    }
    if (exists
        && (output.toString().matches(".*\\.cq4t?")
            || (!trace.equals("-") && Files.isSameFile(output, Path.of(trace))))) {
      throw Failure.usage("--output " + output + " would overwrite a trace; name another file");
    }
    Path file = exists ? output.toRealPath() : output.toAbsolutePath();
    Path folder = Objects.requireNonNull(file.getParent());
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw Failure.of(
          "--output "
              + output
              + ": its folder "
              + (Files.isDirectory(folder) ? "is not writable" : "does not exist"));
    }
    Path draft = Files.createTempFile(folder, ".iotrail-", ".part");
    // For Ctrl-C, which does not reach close().
    draft.toFile().deleteOnExit();
    return new ExportOutput(Files.newOutputStream(draft), false, new Replacement(draft, file));
  }

  OutputStream stream() {
    return stream;
  }

  boolean isTerminal() {
    return terminal;
  }

  boolean isFile() {
    return replacement != null;
  }

  void commit() throws IOException {
    stream.close();
    if (replacement != null) {
      Files.move(replacement.draft(), replacement.file(), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  @Override
  public void close() throws IOException {
    if (replacement != null) {
      try (stream) {
        Files.deleteIfExists(replacement.draft());
      }
    }
  }

  private static boolean outputIsTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/1"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException noProcFileSystem) {
      return false;
    }
  }
}
