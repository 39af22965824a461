package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the files and contexts of all the runs of a trace, in the order of first use. */
final class Identities {
  /** A file as one run knew it. */
  record StoredFile(int run, long device, long inode, long createdNanos, long generation) {}

  private record Inode(long device, long number) {}

  /** The file that now has an inode. */
  private static final class Occupant {
    final int id;
    final BitSet runs = new BitSet();
    long createdNanos;

    Occupant(int id) {
      this.id = id;
    }

    /** A run that meets one inode as two files has seen it reused. */
    boolean mayBe(StoredFile file) {
      return !runs.get(file.run())
          && (createdNanos == 0 || file.createdNanos() == 0 || createdNanos == file.createdNanos());
    }
  }

  private final Map<StoredFile, Integer> fileIds = new HashMap<>();
  private final Map<Inode, Occupant> occupants = new HashMap<>();
  private final Map<Long, Context> contexts = new HashMap<>();
  private int files;

  int fileId(StoredFile file) {
    return fileIds.computeIfAbsent(file, this::match);
  }

  private int match(StoredFile file) {
    Inode inode = new Inode(file.device(), file.inode());
    Occupant occupant = occupants.get(inode);
    if (occupant == null || !occupant.mayBe(file)) {
      occupant = new Occupant(files++);
      // Inode 0 stands for a file whose inode was not known.
      if (file.inode() != 0) {
        occupants.put(inode, occupant);
      }
    }
    occupant.runs.set(file.run());
    if (file.createdNanos() != 0) {
      occupant.createdNanos = file.createdNanos();
    }
    return occupant.id;
  }

  /** After a file's last link is gone, whatever another run finds at its inode is a new file. */
  void deleted(StoredFile file) {
    Inode inode = new Inode(file.device(), file.inode());
    Occupant occupant = occupants.get(inode);
    if (occupant != null && occupant.id == fileId(file)) {
      occupants.remove(inode);
    }
  }

  Context context(long signature, List<Frame> frames) {
    return contexts.computeIfAbsent(signature, key -> new Context(contexts.size(), key, frames));
  }

  boolean hasContexts() {
    return contexts.size() > 1 || (contexts.size() == 1 && !contexts.containsKey(0L));
  }
}
