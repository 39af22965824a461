package dev.iotrail.trace.internal.queue.chronicle;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps its values to itself. A plain {@link ClassValue} stores them in the class that they are
 * for, so one for {@code String} would keep our class loader alive after the agent has stopped.
 */
public abstract class UnpinnedClassValue<T> extends ClassValue<T> {
  private final Map<Class<?>, Optional<T>> values = new ConcurrentHashMap<>();

  @Override
  public @Nullable T get(Class<?> type) {
    // Not computeIfAbsent: computing one value may ask for another.
    Optional<T> value = values.get(type);
    if (value == null) {
      value = Optional.ofNullable(computeValue(type));
      values.put(type, value);
    }
    return value.orElse(null);
  }
}
