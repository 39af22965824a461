package dev.iotrail.agent.internal.hook;

import dev.iotrail.trace.internal.paths.PathPattern;
import java.io.FileDescriptor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The slots, by descriptor number, so the process's limit on open files bounds them. Readers take
 * no lock: one that misses a new slot falls into {@link #putIfAbsent}, which finds it.
 */
final class Descriptors {
  private final Inodes inodes;
  private volatile @Nullable Slot[] slots = new Slot[256];

  Descriptors(Inodes inodes) {
    this.inodes = inodes;
  }

  /** The slot of this very object, or null. */
  @Nullable Slot find(FileDescriptor fd, int number) {
    @Nullable Slot[] table = slots;
    Slot slot = number >= 0 && number < table.length ? table[number] : null;
    return slot != null && slot.refersTo(fd) ? slot : null;
  }

  synchronized @Nullable Slot at(int number) {
    return number >= 0 && number < slots.length ? slots[number] : null;
  }

  synchronized void put(int number, @Nullable Slot slot) {
    if (number >= slots.length) {
      slots = Arrays.copyOf(slots, Math.max(number + 1, 2 * slots.length));
    }
    Slot old = slots[number];
    slots[number] = slot;
    release(old);
  }

  /** Returns the slot that now stands for {@code fd}; null if it has been closed meanwhile. */
  synchronized @Nullable Slot putIfAbsent(FileDescriptor fd, int number, Slot slot) {
    Slot existing = find(fd, number);
    if (existing != null || Kernel.number(fd) != number) {
      release(slot);
      return existing;
    }
    put(number, slot);
    return slot;
  }

  /** Gives a channel's slot its descriptor object. */
  synchronized void bind(FileDescriptor fd, int number) {
    Slot slot = at(number);
    if (slot != null && slot.unbound) {
      slots[number] = new Slot(fd, slot.state(), slot.refusedPath);
    }
  }

  /** Follows the rename of a file or a folder. Refused files are judged again at their next use. */
  synchronized void rename(String from, String to) {
    for (int number = 0; number < slots.length; number++) {
      Slot slot = slots[number];
      if (slot == null) {
        continue;
      }
      OpenFile file = slot.file;
      if (file != null
          && !file.inode.deleted
          && PathPattern.isAtOrBeneath(file.name.path(), from)) {
        String path = to + file.name.path().substring(from.length());
        file.name = new NamedFile(file.inode.identity, path);
      } else if (slot.refusedPath != null && PathPattern.isAtOrBeneath(slot.refusedPath, from)) {
        slots[number] = null;
      }
    }
  }

  synchronized List<Slot> all() {
    List<Slot> all = new ArrayList<>();
    for (Slot slot : slots) {
      if (slot != null) {
        all.add(slot);
      }
    }
    return all;
  }

  private void release(@Nullable Slot slot) {
    if (slot != null && slot.file != null) {
      inodes.close(slot.file.inode);
    }
  }
}
