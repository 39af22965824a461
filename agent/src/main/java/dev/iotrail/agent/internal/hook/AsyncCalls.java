package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.context.SubmittedTask;
import dev.iotrail.agent.internal.descriptor.OpenFile;
import java.io.FileDescriptor;
import java.util.concurrent.ExecutorService;

/** An asynchronous channel reads and writes on a pool. This hands the pool the caller's context. */
final class AsyncCalls {
  private AsyncCalls() {}

  static void submit(OpenFile file, FileDescriptor fd, ExecutorService pool, Runnable task) {
    Runnable submitted = task;
    try {
      if (file.included && file.events.needs.contexts()) {
        file.asynchronous = true;
        submitted = new SubmittedTask(task, file.events.contexts.current());
      }
    } catch (Throwable e) {
      file.events.failedBeforeCall(e);
    }
    pool.execute(submitted);
  }
}
