package dev.iotrail.trace.internal.input.strace;

import dev.iotrail.trace.TraceThread;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** A thread whose start is not in the log, together with the threads that it went on to start. */
final class OrphanThread {
  final Set<TracedThread> tasks = new LinkedHashSet<>();

  /** The files that they opened or used and have not closed: their table, if they are alone. */
  final Map<Long, OpenFile> used = new HashMap<>();

  void adopt(TracedThread task) {
    tasks.add(task);
    task.orphan = this;
  }

  TracedThread oldest() {
    return tasks.iterator().next();
  }

  void moveTo(long process, DescriptorTable descriptors, StringBuilder folder) {
    for (TracedThread task : tasks) {
      task.thread = new TraceThread(process, task.thread.id(), task.thread.name());
      task.descriptors = descriptors;
      task.folder = folder;
    }
  }
}
