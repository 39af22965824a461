package dev.iotrail.trace.internal.input.strace;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A call that starts a thread or a process, from its beginning until its child appears. */
final class PendingClone {
  /** What {@code --pidns-translation} adds to a number from another PID namespace. */
  private static final Pattern TRANSLATION = Pattern.compile("/\\* (\\d{1,9}) in strace's PID NS");

  final TracedThread parent;

  /** The highest thread number that the log had shown when the call began. */
  final long highestBefore;

  /** Null if the child shares its parent's descriptors. */
  private final @Nullable DescriptorTable copy;

  private SystemCall call;
  private long translated = -1;
  private boolean finished;
  private boolean copied;

  PendingClone(TracedThread parent, SystemCall call, long highestBefore) {
    this.parent = parent;
    this.call = call;
    this.highestBefore = highestBefore;
    copy = call.hasFlag(0, "CLONE_FILES") ? null : new DescriptorTable(parent.descriptors.open);
  }

  /** Takes the parent's next line, which is the call's end unless the parent was killed. */
  void learnResult(SystemCall next) {
    call = next;
    finished = true;
    Matcher translation = TRANSLATION.matcher(next.result());
    translated = translation.find() ? Long.parseLong(translation.group(1)) : -1;
  }

  boolean isUnfinished() {
    return !finished;
  }

  /** The child's number in its parent's PID namespace; negative if there is none, or none yet. */
  long result() {
    return finished && call.isClone() && call.value() > 0 ? call.value() : -1;
  }

  /** The number that the child's lines have, unless the parent is in an unnoticed namespace. */
  long expectedThread() {
    return translated >= 0 || parent.namespace != TracedThread.TRACERS_NAMESPACE
        ? translated
        : result();
  }

  boolean isTranslated() {
    return translated >= 0;
  }

  boolean sharesDescriptors() {
    return copy == null;
  }

  /** Call this once the kernel must have copied the parent's descriptors. */
  void settleDescriptors() {
    if (copy != null && !copied) {
      copy.allowFor(parent.descriptors);
      copied = true;
    }
  }

  TracedThread child(long id) {
    settleDescriptors();
    if (id != result() && parent.namespace == TracedThread.TRACERS_NAMESPACE) {
      parent.namespace = TracedThread.SOME_NAMESPACE;
    }
    return parent.child(id, call, copy == null ? parent.descriptors : copy);
  }
}
