package dev.iotrail.cli.internal.console;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Handles signals in place of the JVM, until closed. The JDK's signal API is reached by reflection,
 * because naming it is a compiler warning that cannot be turned off.
 */
public final class Signals implements AutoCloseable {
  private final Map<String, Object> earlierHandlers = new HashMap<>();

  /** Tells {@code action} the name of each of these signals, such as {@code INT}, that arrives. */
  public Signals(List<String> names, Consumer<String> action) {
    for (String name : names) {
      try {
        earlierHandlers.put(name, handle(name, handler(() -> action.accept(name))));
      } catch (ReflectiveOperationException reserved) {
        // The JVM keeps this signal to itself, as with -Xrs, so it acts as it always does.
      }
    }
  }

  @Override
  public void close() {
    earlierHandlers.forEach(
        (name, handler) -> {
          try {
            handle(name, handler);
          } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot restore SIG" + name, e);
          }
        });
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
