package dev.iotrail.cli.internal.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.iotrail.cli.internal.console.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Passes the signals that would end this process on to a child, until closed. */
final class SignalRelay implements AutoCloseable {
  private final CompletableFuture<ProcessHandle> child = new CompletableFuture<>();
  private final Signals signals = new Signals(List.of("TERM", "INT", "HUP", "USR1"), this::relay);

  /** Names the child. Signals that came while it was starting reach it now. */
  void sendTo(ProcessHandle process) {
    child.complete(process);
  }

  @Override
  public void close() {
    child.cancel(false);
    signals.close();
  }

  private void relay(String signal) {
    ProcessHandle process = child.exceptionally(neverStarted -> null).join();
    // A terminal sends Ctrl-C to the child as well, and a second one often means "force".
    if (process == null || !process.isAlive() || (signal.equals("INT") && ownsTerminal())) {
      return;
    }
    try {
      new ProcessBuilder("/bin/sh", "-c", "kill -s " + signal + " " + process.pid()).start();
    } catch (IOException noShell) {
      process.destroy();
    }
  }

  private static boolean ownsTerminal() {
    try {
      String stat = Files.readString(Path.of("/proc/self/stat"), ISO_8859_1);
      // After the name: state, parent, process group, session, terminal, its foreground group.
      String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      return fields[2].equals(fields[5]);
    } catch (IOException noProcFileSystem) {
      return false;
    }
  }
}
