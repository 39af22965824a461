package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.trace.Op;
import java.io.FileDescriptor;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * An asynchronous channel reads and writes on a pool, whose stack says nothing. This carries the
 * context of the code that asked over to the pool's thread.
 */
final class AsyncCalls {
  private static final ThreadLocal<CallSite> SUBMITTER = new ThreadLocal<>();

  private AsyncCalls() {}

  static void submit(OpenFile file, FileDescriptor fd, ExecutorService pool, Runnable task) {
    Runnable submitted = task;
    try {
      if (file.included && file.watcher.wantsContext(Op.READ)) {
        file.asynchronous = true;
        submitted = new Submitted(task, file.watcher.contexts.current());
      }
    } catch (Throwable e) {
      file.watcher.failedBeforeCall(e);
    }
    pool.execute(submitted);
  }

  /** Only for a read or a write of an asynchronous channel, which is always a task of its own. */
  static @Nullable CallSite submitter() {
    return SUBMITTER.get();
  }

  private record Submitted(Runnable task, CallSite submitter) implements Runnable {
    @Override
    public void run() {
      SUBMITTER.set(submitter);
      try {
        task.run();
      } finally {
        SUBMITTER.remove();
      }
    }
  }
}
