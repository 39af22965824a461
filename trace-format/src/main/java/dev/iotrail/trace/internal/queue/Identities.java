package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the files and contexts of all the runs of a trace, in the order of first use. */
final class Identities {
  /** A program may ask for millions of paths that do not exist. Further ones share one id. */
  private static final int MOST_PATHS = 100_000;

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
  private final Map<String, Integer> byPath = new HashMap<>();

  /** The ids of paths that were asked for, but that no file has been seen to have. */
  private final BitSet onlyPaths = new BitSet();

  private int furtherPaths = -1;
  private int files;

  int fileId(StoredFile file, String path) {
    int id = fileIds.computeIfAbsent(file, unused -> match(file, path));
    if (byPath.size() < MOST_PATHS || byPath.containsKey(path)) {
      byPath.put(path, id);
    }
    return id;
  }

  /** Bounds the memory of an endless reading. A file that comes again then gets a new id. */
  void forgetFilesBeyond(int most) {
    if (fileIds.size() + byPath.size() >= most) {
      fileIds.clear();
      occupants.clear();
      byPath.clear();
      onlyPaths.clear();
      files = files < Integer.MAX_VALUE / 2 ? files : 0;
    }
  }

  /** The file that had this path last, or the one that will have it first. */
  int idAt(String path) {
    Integer id = byPath.get(path);
    if (id != null) {
      return id;
    }
    if (byPath.size() >= MOST_PATHS) {
      furtherPaths = furtherPaths < 0 ? files++ : furtherPaths;
      return furtherPaths;
    }
    onlyPaths.set(files);
    byPath.put(path, files);
    return files++;
  }

  private int newId(String path) {
    Integer id = byPath.get(path);
    if (id == null || !onlyPaths.get(id)) {
      return files++;
    }
    onlyPaths.clear(id);
    return id;
  }

  private int match(StoredFile file, String path) {
    Inode inode = new Inode(file.device(), file.inode());
    Occupant occupant = occupants.get(inode);
    if (occupant == null || !occupant.mayBe(file)) {
      occupant = new Occupant(newId(path));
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
    if (occupant != null && occupant.id == fileIds.getOrDefault(file, -1)) {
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
