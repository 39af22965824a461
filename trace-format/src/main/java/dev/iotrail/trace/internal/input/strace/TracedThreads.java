package dev.iotrail.trace.internal.input.strace;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each call to its thread. A child often runs before its parent's clone names it. */
final class TracedThreads {
  private static final int MOST_WAITING = 1024;

  private final Map<Long, TracedThread> tasks = new HashMap<>();
  private final CallLookahead ahead;
  private final OrphanGrouping orphans;
  private final NamespacePairing pairing;

  /** By the parent's number. */
  private final Map<Long, PendingClone> unfinished = new HashMap<>();

  /** The clones whose child has not appeared, in the order in which they began. */
  private final Deque<PendingClone> waiting = new ArrayDeque<>();

  private long highest = -1;
  private boolean attached;

  TracedThreads(CallLookahead ahead, OrphanGrouping orphans) {
    this.ahead = ahead;
    this.orphans = orphans;
    pairing = new NamespacePairing(ahead, tasks::containsKey);
  }

  /** Whether the log begins in the middle of a program, as that of {@code strace -p} does. */
  boolean attached() {
    return attached;
  }

  long guessedParents() {
    return pairing.guesses();
  }

  /** Returns the call's thread, and follows the call if it starts, changes or ends a thread. */
  TracedThread follow(SystemCall call) throws IOException {
    if (highest < 0) {
      attached = !call.name().equals("execve");
    }
    TracedThread task = tasks.get(call.thread());
    if (task == null) {
      PendingClone clone = cloneOf(call.thread());
      waiting.remove(clone);
      task = clone == null ? orphans.add(call.thread()) : clone.child(call.thread());
      tasks.put(call.thread(), task);
      highest = Math.max(highest, call.thread());
    }
    endClone(call);
    if (call.isClone() && call.begins()) {
      beginClone(task, call);
    } else if (call.name().equals(SystemCall.EXITED)) {
      forget(call.thread());
    } else if (call.value() == 0) {
      change(task, call);
    }
    return task;
  }

  private void change(TracedThread task, SystemCall call) {
    if (call.name().equals("execve")) {
      String program = ArgumentSyntax.string(call.argument(0));
      task.execute(program == null ? "" : program);
      orphans.executed(task);
    } else if (call.name().equals("unshare")) {
      if (call.hasFlag(0, "CLONE_NEWPID")) {
        task.childrensNamespace = call.thread() == 0 ? TracedThread.SOME_NAMESPACE : call.thread();
      }
      if (call.hasFlag(0, "CLONE_FILES")) {
        orphans.unshareDescriptors(task);
      }
    }
  }

  private void beginClone(TracedThread parent, SystemCall call) {
    PendingClone clone = new PendingClone(parent, call, highest);
    unfinished.put(call.thread(), clone);
    waiting.add(clone);
    if (waiting.size() > MOST_WAITING) {
      waiting.remove();
    }
    if (call.ends()) {
      endClone(call);
    }
  }

  private void endClone(SystemCall parentsNext) {
    PendingClone clone = unfinished.isEmpty() ? null : unfinished.remove(parentsNext.thread());
    if (clone == null || !waiting.contains(clone)) {
      return;
    }
    clone.learnResult(parentsNext);
    clone.settleDescriptors();
    if (clone.result() < 0) {
      waiting.remove(clone);
    } else if (clone.expectedThread() != parentsNext.thread()) {
      // With -qq, no line says that the number's last owner has ended.
      forget(clone.expectedThread());
    }
  }

  private void forget(long thread) {
    TracedThread task = tasks.remove(thread);
    if (task != null) {
      orphans.remove(task);
    }
  }

  private @Nullable PendingClone cloneOf(long thread) throws IOException {
    Map<Long, PendingClone> unresolved = new HashMap<>();
    for (PendingClone clone : waiting) {
      if (clone.expectedThread() == thread) {
        return clone;
      }
      if (clone.isUnfinished()) {
        unresolved.put(clone.parent.thread.id(), clone);
      }
    }
    for (int distance = 0; !unresolved.isEmpty(); distance++) {
      SystemCall later = ahead.peek(distance);
      if (later == null) {
        break;
      }
      PendingClone clone = unresolved.remove(later.thread());
      if (clone != null) {
        clone.learnResult(later);
        if (clone.expectedThread() == thread) {
          return clone;
        }
      }
    }
    return pairing.cloneOf(thread, waiting, attached);
  }
}
