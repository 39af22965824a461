package dev.iotrail.cli.internal.record;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import dev.iotrail.cli.internal.console.Console;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Drops the pages of files that a steered JVM has closed. The agent must not open them itself:
 * closing any descriptor of a file releases all of its process's locks on that file.
 */
final class ClosedFileHints implements Closeable {
  private static final int READ_WITHOUT_WAITING = 0x800;
  private static final int FADV_DONTNEED = 4;
  private static final long DRAIN_MILLIS = 5_000;

  /** The functions of the C library. */
  interface Libc extends Library {
    int open(byte[] path, int flags);

    int fadvise(int descriptor, long offset, long length, int advice);

    int close(int descriptor);
  }

  private final NamedPipe pipe;
  private final Thread reader;

  private ClosedFileHints(NamedPipe pipe, Console console) throws IOException {
    this.pipe = pipe;
    InputStream hints = pipe.openForReading();
    reader = new Thread(() -> follow(hints, console), "closed-file-hints");
    reader.setDaemon(true);
    reader.start();
  }

  static ClosedFileHints start(Console console) throws IOException, InterruptedException {
    return new ClosedFileHints(new NamedPipe(), console);
  }

  /** Where agents write their hints: lines of {@code INODE OFFSET LENGTH PATH}, the path in hex. */
  Path path() {
    return pipe.path();
  }

  /** Gives the hints that are still in the pipe. */
  @Override
  public void close() throws IOException {
    try (pipe) {
      // A JVM that the command left running keeps the pipe open, so the end is an empty line.
      pipe.write("\n");
      reader.join(DRAIN_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void follow(InputStream hints, Console console) {
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(hints, StandardCharsets.US_ASCII))) {
      Libc libc = null;
      boolean bound = false;
      for (String line = lines.readLine();
          line != null && !line.isEmpty();
          line = lines.readLine()) {
        libc = bound ? libc : bind(console);
        bound = true;
        if (libc != null && line.matches("-?\\d{1,19}( \\d{1,18}){2} ([0-9a-f]{2})++")) {
          drop(libc, line.split(" ", -1));
        }
      }
    } catch (IOException e) {
      console.notice("closed files keep their pages from now on: " + e.getMessage());
    }
  }

  private static @Nullable Libc bind(Console console) {
    try {
      FunctionMapper names =
          (library, method) -> method.getName().replace("fadvise", "posix_fadvise");
      return Native.load("c", Libc.class, Map.of(Library.OPTION_FUNCTION_MAPPER, names));
    } catch (LinkageError e) {
      console.notice(
          "closed files keep their pages, since the C library cannot be called: " + e.getMessage());
      return null;
    }
  }

  private static void drop(Libc libc, String[] hint) {
    int descriptor = libc.open(HexFormat.of().parseHex(hint[3] + "00"), READ_WITHOUT_WAITING);
    if (descriptor < 0) {
      return;
    }
    try {
      // The name may have passed to another file since.
      Object inode = Files.getAttribute(Path.of("/proc/self/fd/" + descriptor), "unix:ino");
      if (inode.toString().equals(hint[0])) {
        libc.fadvise(descriptor, Long.parseLong(hint[1]), Long.parseLong(hint[2]), FADV_DONTNEED);
      }
    } catch (IOException gone) {
      // Its pages have gone with it.
    } finally {
      libc.close(descriptor);
    }
  }
}
