package dev.iotrail.agent.internal.context;

import dev.iotrail.agent.internal.access.Jvm;
import java.util.Arrays;

/** What C code must know to read a thread's record and frames, as {@code struct vm_layout}. */
final class VmLayout {
  private static final int FIRST_WITH_VIRTUAL_THREADS = 19;
  private static final long UNKNOWN = -1;

  private VmLayout() {}

  /**
   * It describes frames only if that mode allows reading them, on a JVM where that is tested.
   *
   * @throws IllegalStateException if the JVM's tables lack something
   */
  static long[] ofThisJvm(StackMode fastest) {
    long[] thread = {
      Jvm.threadRecord(Jvm.platformThread()),
      VmTables.place("JavaThread::_thread_state"),
      VmTables.place("JavaThread::_stack_base", "Thread::_stack_base"),
      VmTables.place("JavaThread::_stack_size", "Thread::_stack_size"),
      VmTables.place("JavaThread::_anchor"),
      VmTables.place("JavaFrameAnchor::_last_Java_sp"),
      threadObject("JavaThread::_threadObj"),
      threadObject("JavaThread::_vthread")
    };
    if (fastest != StackMode.NATIVE || TestedJvms.objection() != null) {
      return thread;
    }
    return joined(joined(thread, NativeStack.layout()), CodeHeap.layout());
  }

  static long[] joined(long[] first, long... more) {
    long[] all = Arrays.copyOf(first, first.length + more.length);
    System.arraycopy(more, 0, all, first.length, more.length);
    return all;
  }

  private static long threadObject(String field) {
    if (Runtime.version().feature() < FIRST_WITH_VIRTUAL_THREADS) {
      return 0;
    }
    return TestedJvms.objection() == null ? VmTables.place(field) : UNKNOWN;
  }
}
