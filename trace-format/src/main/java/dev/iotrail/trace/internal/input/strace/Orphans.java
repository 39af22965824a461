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
final class Orphans {
  private final FileTable files;
  private final ThreadIds ids;
  private final Task first;

  /** A new one joins the last of these. */
  private final List<Orphan> living = new ArrayList<>();

  private long count;
  private boolean shared;

  /** The first thread gets the descriptors and folder of {@code first}. */
  Orphans(FileTable files, ThreadIds ids, Task first) {
    this.ids = ids;
    this.files = files;
    this.first = first;
  }

  /** Whether any result rests on the guess. */
  boolean sharedDescriptors() {
    return shared;
  }

  Task add(long id) {
    Task task;
    Task sibling = living.isEmpty() ? null : living.get(living.size() - 1).oldest();
    if (sibling == null || ids.wasAlone(id) || ids.wasAlone(sibling.thread.id())) {
      DescriptorTable table = count == 0 ? first.descriptors : new DescriptorTable(Map.of());
      task = new Task(new TraceThread(id, id, ""), table, new StringBuilder(first.folder));
    } else {
      TraceThread thread = new TraceThread(sibling.thread.process(), id, sibling.thread.name());
      task = new Task(thread, sibling.descriptors, sibling.folder);
    }
    Orphan orphan = new Orphan();
    orphan.adopt(task);
    living.add(ids.wasAlone(id) ? 0 : living.size(), orphan);
    count++;
    return task;
  }

  void remove(Task task) {
    Orphan orphan = task.orphan;
    if (orphan != null && orphan.tasks.remove(task) && orphan.tasks.isEmpty()) {
      living.remove(orphan);
    }
  }

  /** Gives a task a table of its own, after which there is nothing to guess about it. */
  void unshareDescriptors(Task task) {
    remove(task);
    task.orphan = null;
    task.descriptors = new DescriptorTable(task.descriptors.open);
  }

  /** Threads that appear from now on are most likely the new program's. */
  void executed(Task task) {
    if (task.orphan != null) {
      remove(task);
      Orphan alone = new Orphan();
      alone.adopt(task);
      alone.used.putAll(task.descriptors.open);
      living.add(alone);
    }
  }

  /** Call this before a task's open takes a number, which in its own process is free. */
  void opening(Task task, long descriptor) {
    if (task.orphan != null && isAnothers(task, task.orphan, descriptor)) {
      separate(task, task.orphan);
    }
  }

  /** Call this before a task uses a descriptor, with its path if the log has it. */
  void using(Task task, long descriptor, @Nullable String path) {
    Orphan orphan = task.orphan;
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
  private void regroup(Task task, Orphan orphan, long descriptor, @Nullable String path) {
    boolean contradicted = isAnothers(task, orphan, descriptor);
    for (Orphan other : living) {
      Task holder = other.oldest();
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

  private boolean isAnothers(Task task, Orphan orphan, long descriptor) {
    OpenFile file = task.descriptors.open.get(descriptor);
    return count > 1 && file != null && !file.equals(orphan.used.get(descriptor));
  }

  private void separate(Task task, Orphan orphan) {
    long process = orphan.oldest().thread.id();
    move(orphan, process, new DescriptorTable(orphan.used), new StringBuilder(task.folder));
  }

  private void move(Orphan orphan, long process, DescriptorTable table, StringBuilder folder) {
    Task leaver = orphan.oldest();
    DescriptorTable left = leaver.descriptors;
    orphan.moveTo(process, table, folder);
    List<Orphan> rest =
        living.stream().filter(other -> other.oldest().descriptors.equals(left)).toList();
    orphan.used.forEach(
        (descriptor, file) -> {
          if (rest.stream().noneMatch(other -> file.equals(other.used.get(descriptor)))) {
            left.open.remove(descriptor, file);
          }
        });
    // A process goes by the number of one of its threads.
    for (Orphan other : rest) {
      if (other.oldest().thread.process() == leaver.thread.id()) {
        other.moveTo(rest.get(0).oldest().thread.id(), left, other.oldest().folder);
      }
    }
  }
}
