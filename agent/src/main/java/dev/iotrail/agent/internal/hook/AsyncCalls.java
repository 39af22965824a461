package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.context.CallSite;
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
      file.asynchronous = true;
      submitted = new Submitted(task, file.watcher.contexts.current());
    } catch (Throwable e) {
      file.watcher.failedBeforeCall(e);
    }
    pool.execute(submitted);
  }

  /** Answers once, since the task goes on to run the application's completion handler. */
  static @Nullable CallSite takeSubmitter() {
    CallSite submitter = SUBMITTER.get();
    SUBMITTER.remove();
    return submitter;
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
