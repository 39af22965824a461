package dev.iotrail.trace.internal.input.strace;

import dev.iotrail.trace.TraceThread;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Groups the threads whose start is not in the log, as after {@code strace -p}, into processes.
 * They are taken for one process, until a thread's descriptors show that it belongs to another.
 */
final class OrphanGrouping {
  private final NamedFiles files;
  private final ThreadIds ids;
  private final TracedThread first;

  /** A new one joins the last of these. */
  private final List<OrphanThread> living = new ArrayList<>();

  private long count;
  private boolean shared;

  /** The first thread gets the descriptors and folder of {@code first}. */
  OrphanGrouping(NamedFiles files, ThreadIds ids, TracedThread first) {
    this.ids = ids;
    this.files = files;
    this.first = first;
  }

  /** Whether any result rests on the guess. */
  boolean sharedDescriptors() {
    return shared;
  }

  TracedThread add(long id) {
    TracedThread task;
    TracedThread sibling = living.isEmpty() ? null : living.get(living.size() - 1).oldest();
    if (sibling == null || ids.wasAlone(id) || ids.wasAlone(sibling.thread.id())) {
      DescriptorTable table = count == 0 ? first.descriptors : new DescriptorTable(Map.of());
      task = new TracedThread(new TraceThread(id, id, ""), table, new StringBuilder(first.folder));
    } else {
      TraceThread thread = new TraceThread(sibling.thread.process(), id, sibling.thread.name());
      task = new TracedThread(thread, sibling.descriptors, sibling.folder);
    }
    OrphanThread orphan = new OrphanThread();
    orphan.adopt(task);
    living.add(ids.wasAlone(id) ? 0 : living.size(), orphan);
    count++;
    return task;
  }

  void remove(TracedThread task) {
    OrphanThread orphan = task.orphan;
    if (orphan != null && orphan.tasks.remove(task) && orphan.tasks.isEmpty()) {
      living.remove(orphan);
    }
  }

  /** Gives a task a table of its own, after which there is nothing to guess about it. */
  void unshareDescriptors(TracedThread task) {
    remove(task);
    task.orphan = null;
    task.descriptors = new DescriptorTable(task.descriptors.open);
  }

  /** Threads that appear from now on are most likely the new program's. */
  void executed(TracedThread task) {
    if (task.orphan != null) {
      remove(task);
      OrphanThread alone = new OrphanThread();
      alone.adopt(task);
      alone.used.putAll(task.descriptors.open);
      living.add(alone);
    }
  }

  /** Call this before a task's open takes a number, which in its own process is free. */
  void opening(TracedThread task, long descriptor) {
    if (task.orphan != null && isAnothers(task, task.orphan, descriptor)) {
      separate(task, task.orphan);
    }
  }

  /** Call this before a task uses a descriptor, with its path if the log has it. */
  void using(TracedThread task, long descriptor, @Nullable String path) {
    OrphanThread orphan = task.orphan;
    if (orphan == null || count < 2) {
      return;
    }
    if (files.find(task.descriptors, descriptor, path) == null) {
      regroup(task, orphan, descriptor, path);
    }
    OpenFile file = task.descriptors.open.get(descriptor);
    if (file != null && files.matches(file, path)) {
      shared |= !file.equals(orphan.used.put(descriptor, file));
    }
  }

  /** The table of the task's supposed process does not have the file that the task uses. */
  private void regroup(
      TracedThread task, OrphanThread orphan, long descriptor, @Nullable String path) {
    boolean contradicted = isAnothers(task, orphan, descriptor);
    for (OrphanThread other : living) {
      TracedThread holder = other.oldest();
      OpenFile file = holder.descriptors.open.get(descriptor);
      // Two processes often start with the same file, but one cannot use what the other opens.
      if (path != null
          && file != null
          && files.matches(file, path)
          && (file.seenOpening || contradicted)
          && !files.matches(orphan.used.get(descriptor), path)) {
        orphan.used.entrySet().retainAll(task.descriptors.open.entrySet());
        orphan.used.forEach(holder.descriptors.open::putIfAbsent);
        move(orphan, holder.thread.process(), holder.descriptors, holder.folder);
        return;
      }
    }
    if (contradicted || (path != null && files.matches(orphan.used.get(descriptor), path))) {
      separate(task, orphan);
    }
  }

  private boolean isAnothers(TracedThread task, OrphanThread orphan, long descriptor) {
    OpenFile file = task.descriptors.open.get(descriptor);
    return count > 1 && file != null && !file.equals(orphan.used.get(descriptor));
  }

  private void separate(TracedThread task, OrphanThread orphan) {
    long process = orphan.oldest().thread.id();
    move(orphan, process, new DescriptorTable(orphan.used), new StringBuilder(task.folder));
  }

  private void move(
      OrphanThread orphan, long process, DescriptorTable table, StringBuilder folder) {
    TracedThread leaver = orphan.oldest();
    DescriptorTable left = leaver.descriptors;
    orphan.moveTo(process, table, folder);
    List<OrphanThread> rest =
        living.stream().filter(other -> other.oldest().descriptors.equals(left)).toList();
    orphan.used.forEach(
        (descriptor, file) -> {
          if (rest.stream().noneMatch(other -> file.equals(other.used.get(descriptor)))) {
            left.open.remove(descriptor, file);
          }
        });
    // A process goes by the number of one of its threads.
    for (OrphanThread other : rest) {
      if (other.oldest().thread.process() == leaver.thread.id()) {
        other.moveTo(rest.get(0).oldest().thread.id(), left, other.oldest().folder);
      }
    }
  }
}
