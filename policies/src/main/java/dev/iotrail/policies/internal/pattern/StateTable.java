package dev.iotrail.policies.internal.pattern;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * State for each context, file or process, whose numbers have no bound. Numbers that are a whole
 * table apart share a slot, and each starts afresh when it takes the slot from the other.
 */
final class StateTable<T> {
  private static final int DEFAULT_SLOTS = 1 << 17;

  private final int slots;
  private final Supplier<T> fresh;
  private @Nullable Object[] states = new Object[16];
  private int[] owners = new int[16];

  StateTable(Supplier<T> fresh) {
    this(DEFAULT_SLOTS, fresh);
  }

  /** {@code slots} is a power of two. */
  StateTable(int slots, Supplier<T> fresh) {
    this.slots = slots;
    this.fresh = fresh;
  }

  int slotOf(int number) {
    return number & (slots - 1);
  }

  T get(int number) {
    T state = find(number);
    if (state != null) {
      return state;
    }
    int slot = slotOf(number);
    if (slot >= states.length) {
      states = Arrays.copyOf(states, 2 * Integer.highestOneBit(slot));
      owners = Arrays.copyOf(owners, states.length);
    }
    state = fresh.get();
    states[slot] = state;
    owners[slot] = number;
    return state;
  }

  @SuppressWarnings("unchecked") // Only get stores a state.
  @Nullable T find(int number) {
    int slot = slotOf(number);
    return slot < states.length && owners[slot] == number ? (T) states[slot] : null;
  }
}
