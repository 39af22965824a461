package dev.iotrail.agent.internal.descriptor;

import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import dev.iotrail.policies.internal.syntax.PathPattern;
import java.io.FileDescriptor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The slots, by descriptor number, so the process's limit on open files bounds them. Readers take
 * no lock: one that misses a new slot falls into {@link #putIfAbsent}, which finds it.
 */
public final class DescriptorTable {
  private final FileIdentities identities;
  private volatile @Nullable DescriptorSlot[] slots = new DescriptorSlot[256];

  DescriptorTable(FileIdentities identities) {
    this.identities = identities;
  }

  /** The slot of this very object, or null. */
  @Nullable DescriptorSlot find(FileDescriptor fd, int number) {
    @Nullable DescriptorSlot[] table = slots;
    DescriptorSlot slot = number >= 0 && number < table.length ? table[number] : null;
    return slot != null && slot.refersTo(fd) ? slot : null;
  }

  /** The state of the descriptor that has this number, if it is watched. */
  public @Nullable OpenFile fileAt(int number) {
    DescriptorSlot slot = at(number);
    return slot == null ? null : slot.file;
  }

  /** Forgets a descriptor that is about to be closed, and returns its state if it was watched. */
  public @Nullable OpenFile remove(FileDescriptor fd) {
    int number = SystemCalls.number(fd);
    DescriptorSlot slot = find(fd, number);
    if (slot == null) {
      return null;
    }
    put(number, null);
    return slot.file;
  }

  synchronized void put(int number, @Nullable DescriptorSlot slot) {
    if (number >= slots.length) {
      slots = Arrays.copyOf(slots, Math.max(number + 1, 2 * slots.length));
    }
    DescriptorSlot old = slots[number];
    slots[number] = slot;
    release(old);
  }

  /** Returns the slot that now stands for {@code fd}; null if it has been closed meanwhile. */
  synchronized @Nullable DescriptorSlot putIfAbsent(
      FileDescriptor fd, int number, DescriptorSlot slot) {
    DescriptorSlot existing = find(fd, number);
    if (existing != null || SystemCalls.number(fd) != number) {
      release(slot);
      return existing;
    }
    put(number, slot);
    return slot;
  }

  /** Gives a channel's slot its descriptor object. */
  public synchronized void bind(FileDescriptor fd, int number) {
    DescriptorSlot slot = at(number);
    if (slot != null && slot.unbound) {
      slots[number] = new DescriptorSlot(fd, slot.file, slot.refusedPath);
    }
  }

  /** Follows the rename of a file or a folder. Refused files are judged again at their next use. */
  public synchronized void rename(String from, String to) {
    for (int number = 0; number < slots.length; number++) {
      DescriptorSlot slot = slots[number];
      if (slot == null) {
        continue;
      }
      OpenFile file = slot.file;
      if (file != null
          && file.known != null
          && !file.known.deleted
          && PathPattern.isAtOrBeneath(file.name.path(), from)) {
        String path = to + file.name.path().substring(from.length());
        file.name = new NamedFile(file.known.identity, path);
      } else if (slot.refusedPath != null && PathPattern.isAtOrBeneath(slot.refusedPath, from)) {
        slots[number] = null;
      }
    }
  }

  synchronized List<DescriptorSlot> all() {
    List<DescriptorSlot> all = new ArrayList<>();
    for (DescriptorSlot slot : slots) {
      if (slot != null) {
        all.add(slot);
      }
    }
    return all;
  }

  private synchronized @Nullable DescriptorSlot at(int number) {
    return number >= 0 && number < slots.length ? slots[number] : null;
  }

  private void release(@Nullable DescriptorSlot slot) {
    if (slot != null && slot.file != null && slot.file.known != null) {
      identities.close(slot.file.known);
    }
  }
}
