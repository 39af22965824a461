package dev.iotrail.trace.internal.input.strace;

import dev.iotrail.trace.TraceThread;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A thread, with the descriptors and working folder that it may share with others. */
final class Task {
  TraceThread thread;
  Map<Long, OpenFile> descriptors;
  private final StringBuilder folder;

  Task(long id, String folder) {
    this(new TraceThread(id, id, ""), new HashMap<>(), new StringBuilder(folder));
  }

  private Task(TraceThread thread, Map<Long, OpenFile> descriptors, StringBuilder folder) {
    this.thread = thread;
    this.descriptors = descriptors;
    this.folder = folder;
  }

  Task child(Call clone) {
    long id = clone.value();
    return new Task(
        new TraceThread(
            clone.hasFlag(0, "CLONE_THREAD") ? thread.process() : id, id, thread.name()),
        clone.hasFlag(0, "CLONE_FILES") ? descriptors : new HashMap<>(descriptors),
        clone.hasFlag(0, "CLONE_FS") ? folder : new StringBuilder(folder));
  }

  /** Descriptors that close on exec stay listed, which is harmless: a later open replaces them. */
  void execute(String program) {
    thread =
        new TraceThread(
            thread.process(), thread.id(), program.substring(program.lastIndexOf('/') + 1));
    descriptors = new HashMap<>(descriptors);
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
