package dev.iotrail.trace.internal.input.strace;

import dev.iotrail.trace.TraceThread;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A thread, with the descriptors and working folder that it may share with others. */
final class TracedThread {
  /** The PID namespace of strace itself, whose numbers begin the log's lines. */
  static final long TRACERS_NAMESPACE = 0;

  /** A PID namespace that is not strace's, and whose start is not in the log. */
  static final long SOME_NAMESPACE = -1;

  TraceThread thread;
  DescriptorTable descriptors;
  StringBuilder folder;

  /** The PID namespace whose numbers its clones return, named by the thread that made it. */
  long namespace = TRACERS_NAMESPACE;

  /** Where its children go after {@code unshare}; null if they stay in its own namespace. */
  @Nullable Long childrensNamespace;

  /** Null if the log shows which process it belongs to. */
  @Nullable OrphanThread orphan;

  /** Those of the call that it has begun and not ended. */
  @Nullable DescriptorOperands operands;

  TracedThread(TraceThread thread, DescriptorTable descriptors, StringBuilder folder) {
    this.thread = thread;
    this.descriptors = descriptors;
    this.folder = folder;
  }

  TracedThread child(long id, SystemCall clone, DescriptorTable table) {
    boolean sameProcess = clone.hasFlag(0, "CLONE_THREAD");
    TracedThread child =
        new TracedThread(
            new TraceThread(sameProcess ? thread.process() : id, id, thread.name()),
            table,
            clone.hasFlag(0, "CLONE_FS") ? folder : new StringBuilder(folder));
    child.namespace = childrensNamespace == null ? namespace : childrensNamespace;
    if (clone.hasFlag(0, "CLONE_NEWPID")) {
      child.namespace = id;
    }
    if (orphan != null && sameProcess && table.equals(descriptors)) {
      orphan.adopt(child);
    }
    return child;
  }

  /** Makes a number stand for a file, or for no file. */
  void assign(long descriptor, @Nullable OpenFile file) {
    descriptors.open.compute(descriptor, (unused, earlier) -> file);
    if (orphan != null) {
      orphan.used.compute(descriptor, (unused, earlier) -> file);
    }
  }

  /** Descriptors that close on exec stay listed, which is harmless: a later open replaces them. */
  void execute(String program) {
    thread =
        new TraceThread(thread.id(), thread.id(), program.substring(program.lastIndexOf('/') + 1));
    folder = new StringBuilder(folder);
    descriptors = new DescriptorTable(descriptors.open);
  }

  void changeFolder(String path) {
    folder.replace(0, folder.length(), path);
  }

  /** Resolves a path against a descriptor's folder, or the working folder if that is null. */
  String resolve(@Nullable String base, String path) {
    String from = base == null ? folder.toString() : base;
    String joined = path.startsWith("/") || from.isEmpty() ? path : from + "/" + path;
    Deque<String> names = new ArrayDeque<>();
    for (String name : joined.split("/", -1)) {
      if (name.equals("..") && !names.isEmpty() && !names.getLast().equals("..")) {
        names.removeLast();
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.add(name);
      }
    }
    return (joined.startsWith("/") ? "/" : "") + String.join("/", names);
  }
}
