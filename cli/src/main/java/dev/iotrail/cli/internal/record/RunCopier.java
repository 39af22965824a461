package dev.iotrail.cli.internal.record;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.queue.QueueWriter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Stores a source's events as one run. */
final class RunCopier {
  private static final int SLOTS = 1 << 14;
  private static final long FLUSH_NANOS = 200_000_000;

  private final QueueWriter writer;
  private final long maxBytes;
  private final @Nullable TraceThread[] threads = new TraceThread[SLOTS];
  private final @Nullable TraceFile[] files = new TraceFile[SLOTS];
  private final @Nullable Context[] contexts = new Context[SLOTS];

  RunCopier(QueueWriter writer, long maxBytes) {
    this.writer = writer;
    this.maxBytes = maxBytes;
  }

  /** Returns how many events were stored. */
  long copy(EventSource events, Console console) throws IOException {
    long stored = 0;
    long dropped = 0;
    long flushed = System.nanoTime();
    for (IoEvent event = events.next(); event != null; event = events.next()) {
      if (writer.bytesWritten() < maxBytes) {
        store(event);
        stored++;
      } else if (dropped++ == 0) {
        console.notice("the trace has reached --max-size; later events are only counted");
      }
      if (System.nanoTime() - flushed > FLUSH_NANOS) {
        writer.flush();
        flushed = System.nanoTime();
      }
    }
    if (dropped > 0) {
      writer.gap(dropped);
    }
    writer.finish();
    return stored;
  }

  private void store(IoEvent event) throws IOException {
    int thread = (int) (event.thread().id() % SLOTS);
    if (!event.thread().equals(threads[thread])) {
      threads[thread] = event.thread();
      writer.defineThread(
          thread, event.thread().process(), event.thread().id(), event.thread().name());
    }
    int file = event.file().id() % SLOTS;
    if (!event.file().equals(files[file])) {
      files[file] = event.file();
      // strace shows no inodes, so the generation alone tells files apart.
      writer.defineFile(file, 0, 0, 0, event.file().id(), event.file().path());
    }
    int context = event.context().id() % SLOTS;
    Context earlier = contexts[context];
    if (earlier == null || earlier.id() != event.context().id()) {
      contexts[context] = event.context();
      writer.defineContext(context, event.context().signature(), event.context().frames());
    }
    writer.event(
        event.op(),
        event.timeNanos(),
        event.durationNanos(),
        thread,
        file,
        context,
        event.offset(),
        event.length());
  }
}
