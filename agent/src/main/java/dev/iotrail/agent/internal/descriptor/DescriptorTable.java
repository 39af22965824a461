package dev.iotrail.agent.internal.descriptor;

import dev.iotrail.agent.internal.kernel.SystemCalls;
import dev.iotrail.policies.internal.syntax.PathPattern;
import java.io.FileDescriptor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The slots, by descriptor number, so the process's limit on open files bounds them. Readers take
 * no lock. Each number has a lock of its own, since at a shared one the agent's threads would queue
 * behind virtual threads that have no carrier.
 */
public final class DescriptorTable {
  private static final class Cell {
    volatile @Nullable DescriptorSlot slot;
  }

  private final FileIdentities identities;
  private volatile Cell[] cells = {};

  DescriptorTable(FileIdentities identities) {
    this.identities = identities;
    grow(255);
  }

  /** The slot of this very object, or null. */
  @Nullable DescriptorSlot find(FileDescriptor fd, int number) {
    DescriptorSlot slot = at(number);
    return slot != null && slot.refersTo(fd) ? slot : null;
  }

  /** The state of the descriptor that has this number, if it is watched. */
  public @Nullable OpenFile fileAt(int number) {
    DescriptorSlot slot = at(number);
    return slot == null ? null : slot.file;
  }

  /** Whether the hooks have seen the descriptor that has this number, as far as they know. */
  public boolean knows(int number) {
    DescriptorSlot slot = at(number);
    FileDescriptor fd = slot == null ? null : slot.get();
    return slot != null && (slot.unbound || (fd != null && fd.valid()));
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

  void put(int number, @Nullable DescriptorSlot slot) {
    Cell cell = cell(number);
    DescriptorSlot old;
    synchronized (cell) {
      old = cell.slot;
      cell.slot = slot;
    }
    release(old);
  }

  /** Returns the slot that now stands for {@code fd}; null if it has been closed meanwhile. */
  @Nullable DescriptorSlot putIfAbsent(FileDescriptor fd, int number, DescriptorSlot slot) {
    synchronized (cell(number)) {
      DescriptorSlot existing = find(fd, number);
      if (existing != null || SystemCalls.number(fd) != number) {
        release(slot);
        return existing;
      }
      put(number, slot);
      return slot;
    }
  }

  /** Gives a channel's slot its descriptor object. */
  public void bind(FileDescriptor fd, int number) {
    DescriptorSlot slot = at(number);
    if (slot != null && slot.unbound) {
      replace(cell(number), slot, new DescriptorSlot(fd, slot.file, slot.refusedPath));
    }
  }

  /** Follows the rename of a file or a folder. Refused files are judged again at their next use. */
  synchronized void rename(String from, String to) {
    for (Cell cell : cells) {
      DescriptorSlot slot = cell.slot;
      if (slot == null) {
        continue;
      }
      if (slot.file != null && slot.file.included) {
        slot.file.rename(from, to);
      } else if (slot.refusedPath != null && PathPattern.isAtOrBeneath(slot.refusedPath, from)) {
        replace(cell, slot, null);
      }
    }
  }

  List<DescriptorSlot> all() {
    List<DescriptorSlot> all = new ArrayList<>();
    for (Cell cell : cells) {
      DescriptorSlot slot = cell.slot;
      if (slot != null) {
        all.add(slot);
      }
    }
    return all;
  }

  private @Nullable DescriptorSlot at(int number) {
    Cell[] table = cells;
    return number >= 0 && number < table.length ? table[number].slot : null;
  }

  private Cell cell(int number) {
    if (number >= cells.length) {
      grow(number);
    }
    return cells[number];
  }

  private synchronized void grow(int number) {
    if (number >= cells.length) {
      Cell[] more = Arrays.copyOf(cells, Math.max(number + 1, 2 * cells.length));
      for (int i = cells.length; i < more.length; i++) {
        more[i] = new Cell();
      }
      cells = more;
    }
  }

  private static void replace(Cell cell, DescriptorSlot old, @Nullable DescriptorSlot slot) {
    synchronized (cell) {
      if (cell.slot == old) {
        cell.slot = slot;
      }
    }
  }

  private void release(@Nullable DescriptorSlot slot) {
    if (slot != null && slot.file != null && slot.file.known != null) {
      identities.close(slot.file.known);
    }
  }
}
