package dev.iotrail.trace.internal.queue;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The latest definition in each slot. */
final class Slots<T> {
  private final List<@Nullable T> values = new ArrayList<>();

  void define(int slot, T value) {
    while (values.size() <= slot) {
      values.add(null);
    }
    values.set(slot, value);
  }

  T get(int slot) throws Damage {
    T value = slot < values.size() ? values.get(slot) : null;
    if (value == null) {
      throw new Damage("an event uses something that was never defined");
    }
    return value;
  }
}
