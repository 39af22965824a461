package dev.iotrail.replay.internal.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * Passes the signals that would end this process on to a child, until closed. The JDK's signal API
 * is reached by reflection, because naming it is a compiler warning that cannot be turned off.
 */
final class SignalRelay implements AutoCloseable {
  private static final List<String> SIGNALS = List.of("TERM", "INT", "HUP", "USR1");

  private final CompletableFuture<ProcessHandle> child = new CompletableFuture<>();
  private final Map<String, Object> earlierHandlers = new HashMap<>();

  SignalRelay() {
    for (String signal : SIGNALS) {
      try {
        earlierHandlers.put(signal, handle(signal, handler(() -> relay(signal))));
      } catch (ReflectiveOperationException reserved) {
        // The JVM keeps this signal to itself, as with -Xrs, so it acts as it always does.
      }
    }
  }

  /** Names the child. Signals that came while it was starting reach it now. */
  void sendTo(ProcessHandle process) {
    child.complete(process);
  }

  @Override
  public void close() {
    child.cancel(false);
    earlierHandlers.forEach(
        (signal, handler) -> {
          try {
            handle(signal, handler);
          } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot restore SIG" + signal, e);
          }
        });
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

  private static Object handle(String name, Object handler) throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    return signal
        .getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"))
        .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
  }

  private static Object handler(Runnable action) throws ReflectiveOperationException {
    MethodHandle run =
        MethodHandles.publicLookup()
            .findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
    return MethodHandleProxies.asInterfaceInstance(
        Class.forName("sun.misc.SignalHandler"),
        MethodHandles.dropArguments(run.bindTo(action), 0, Object.class));
  }
}
