package dev.iotrail.trace.internal.input.strace;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each call to its thread. A child often runs before its parent's clone names it. */
final class Tasks {
  private static final int MAX_HELD = 100_000;

  private final Map<Long, Task> tasks = new HashMap<>();
  private final Calls calls;
  private final Function<Long, Task> orphans;
  private final Deque<Call> ahead = new ArrayDeque<>();
  private final List<Call> held = new ArrayList<>();
  private final Deque<Call> released = new ArrayDeque<>();

  /** {@code orphans} makes the threads whose start is not in the log. */
  Tasks(Calls calls, Function<Long, Task> orphans) {
    this.calls = calls;
    this.orphans = orphans;
  }

  /** Returns the next call whose thread is known. */
  @Nullable Call next() throws IOException {
    while (released.isEmpty()) {
      Call call = ahead.isEmpty() ? calls.next() : ahead.remove();
      if (call == null) {
        release();
        break;
      }
      if (tasks.containsKey(call.thread()) || tasks.isEmpty()) {
        released.add(call);
        if (Call.startsThread(call.name())) {
          releaseChild(call.value());
        }
      } else {
        held.add(call);
      }
      if ((ahead.isEmpty() && !calls.isCloning()) || held.size() > MAX_HELD) {
        release();
      }
    }
    return released.poll();
  }

  /** The calls that {@link #next} has yet to return, and that began before this time. */
  List<Call> upTo(long timeNanos) throws IOException {
    while (ahead.size() < MAX_HELD
        && (ahead.isEmpty() || ahead.getLast().timeNanos() < timeNanos)) {
      Call call = calls.next();
      if (call == null) {
        break;
      }
      ahead.add(call);
    }
    return Stream.of(released, held, ahead)
        .<Call>flatMap(Collection::stream)
        .filter(call -> call.timeNanos() < timeNanos)
        .toList();
  }

  private void releaseChild(long child) {
    held.stream().filter(call -> call.thread() == child).forEach(released::add);
    held.removeIf(call -> call.thread() == child);
  }

  private void release() {
    released.addAll(held);
    held.clear();
  }

  Task of(Call call) {
    return tasks.computeIfAbsent(call.thread(), orphans);
  }

  void start(Task parent, Call clone) {
    tasks.put(clone.value(), parent.child(clone));
  }

  void end(Call exit) {
    tasks.remove(exit.thread());
  }
}
