package dev.iotrail.agent.internal.hook;

import static dev.iotrail.agent.internal.event.FileEvent.UNKNOWN;

import dev.iotrail.agent.internal.access.JdkAccess;
import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.descriptor.UnrecordedCounts;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.NativeCall;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import java.io.FileDescriptor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Performs every read and write of a watched file, and tells the consumers before and after.
 *
 * <p>Before the native call, running out of stack is the application's own error, and nothing has
 * happened yet. After it the result must reach the application, so every further call is guarded.
 */
final class ReadWriteInterceptor {
  private ReadWriteInterceptor() {}

  /** Reads or writes at the descriptor's position. See {@link NativeCall#invoke}. */
  static long inSequence(
      OpenFile file,
      FileDescriptor fd,
      NativeCall call,
      Object target,
      byte @Nullable [] bytes,
      long start,
      int length) {
    boolean wanted = isWanted(file, call, bytes, start, length);
    FileEvent event = wanted ? describe(file, fd, call, bytes, start, length) : null;
    try {
      if (!file.included) {
        offer(file, event, UNKNOWN);
        long result = invokeExcluded(file, call, target, bytes, start, length, 0);
        if (event != null) {
          event.length = result;
        }
        return result;
      }
      // The kernel serializes these calls too; the lock only lets us know their order.
      synchronized (file) {
        boolean appending = call.writes && file.mode().appends();
        long offset = appending ? UNKNOWN : file.position(fd);
        if (event != null && offer(file, event, offset)) {
          return advance(file, call, offset, event.length);
        }
        file.settle(fd);
        // A call that throws may have moved some bytes.
        file.position = UNKNOWN;
        long result = call.invoke(target, bytes, start, length, 0);
        long moved = result < 0 ? 0 : call.returnsByte ? 1 : result;
        try {
          offset = appending ? SystemCalls.seek(fd, SystemCalls.ASK) - moved : offset;
        } catch (IOException | StackOverflowError | OutOfMemoryError e) {
          // Another thread has closed the descriptor, or this one is out of stack.
        }
        file.position = offset == UNKNOWN ? offset : offset + moved;
        if (event != null && result >= NativeCall.END_OF_FILE) {
          event.offset = offset;
          event.length = moved;
        }
        return result;
      }
    } catch (Throwable e) {
      throw asThrownByJdk(e);
    } finally {
      try {
        finish(file, event, wanted);
      } catch (StackOverflowError | OutOfMemoryError e) {
        file.events.unreported[0]++;
      }
      if (event != null && event.completion != null) {
        event.over = true;
      }
    }
  }

  /** Reads or writes at a given position, and leaves the descriptor's own alone. */
  static int at(
      OpenFile file, FileDescriptor fd, NativeCall call, long address, int length, long position) {
    boolean wanted = isWanted(file, call, null, address, length);
    FileEvent event = wanted ? describe(file, fd, call, null, address, length) : null;
    try {
      // On Linux such a descriptor appends whatever the position.
      boolean appending = call.writes && file.mode().appends();
      if (event != null && offer(file, event, appending ? UNKNOWN : position)) {
        return event.length == 0 ? NativeCall.END_OF_FILE : (int) event.length;
      }
      int result =
          (int)
              (file.included
                  ? call.invoke(fd, null, address, length, position)
                  : invokeExcluded(file, call, fd, null, address, length, position));
      if (event != null && result >= NativeCall.END_OF_FILE) {
        event.length = result < 0 ? 0 : result;
        try {
          event.offset = appending ? SystemCalls.size(fd) - event.length : position;
        } catch (IOException | StackOverflowError | OutOfMemoryError e) {
          // As above.
        }
      }
      return result;
    } catch (Throwable e) {
      throw asThrownByJdk(e);
    } finally {
      try {
        finish(file, event, wanted);
      } catch (StackOverflowError | OutOfMemoryError e) {
        file.events.unreported[0]++;
      }
      if (event != null && event.completion != null) {
        event.over = true;
      }
    }
  }

  /** Throws what a native threw, without the agent's frames in its stack trace. */
  static RuntimeException asThrownByJdk(Throwable thrown) {
    if (thrown instanceof Exception) {
      Contexts.removeAgentFrames(thrown);
    }
    throw JdkAccess.rethrow(thrown);
  }

  private static long invokeExcluded(
      OpenFile file,
      NativeCall call,
      Object target,
      byte @Nullable [] bytes,
      long start,
      int length,
      long position)
      throws IOException {
    UnrecordedCounts counts = file.unrecorded;
    long began = counts == null ? 0 : counts.begin();
    long result = call.invoke(target, bytes, start, length, position);
    try {
      if (counts != null) {
        counts.moved(call.writes, result < 0 ? 0 : call.returnsByte ? 1 : result, began);
      }
    } catch (StackOverflowError e) {
      // The counts are a little short.
    }
    return result;
  }

  private static boolean isWanted(
      OpenFile file, NativeCall call, byte @Nullable [] bytes, long start, int length) {
    return (file.included || (call.writes && file.reported))
        && call.accepts(bytes, start, length)
        && file.events.isActive();
  }

  /** An event is counted as lost only now, so that a cache checks the file after it has changed. */
  private static void finish(OpenFile file, @Nullable FileEvent event, boolean wanted) {
    if (event != null) {
      file.events.finish(file.consumer, event);
    }
    if (event == null ? wanted : file.included && event.length >= 0 && event.offset == UNKNOWN) {
      file.events.unreported[0]++;
    }
  }

  /** Null if there is no heap for it. */
  private static @Nullable FileEvent describe(
      OpenFile file,
      FileDescriptor fd,
      NativeCall call,
      byte @Nullable [] bytes,
      long start,
      int length) {
    EventDispatcher events = file.events;
    try {
      FileEvent event = file.newEvent(call.writes ? Operation.WRITE : Operation.READ);
      event.descriptor = fd;
      event.bytes =
          call.takesByte ? new byte[] {(byte) start} : call.returnsByte ? file.oneByte : bytes;
      event.address = call.takesByte ? 0 : start;
      event.requested = length;
      event.vectored = call.vectored;
      event.asynchronous = file.asynchronous;
      if (events.needs.everyDetail() && file.included) {
        if (file.isAnswerable()) {
          // A consumer that answers will want it, and the walk is no part of the call's time.
          event.context();
        }
        event.startNanos = events.begin();
      }
      return event;
    } catch (OutOfMemoryError e) {
      return null;
    } catch (Throwable e) {
      events.failedBeforeCall(e);
      return null;
    }
  }

  /** Shows the call to a consumer that steers or answers reads, and returns whether it answered. */
  private static boolean offer(OpenFile file, @Nullable FileEvent event, long offset) {
    if (event == null || !(file.events.needs.answersReads() || file.events.needs.steers())) {
      return false;
    }
    try {
      // A hint at a wrong offset does no harm.
      event.offset = file.isTracked() || file.events.needs.steers() ? offset : UNKNOWN;
      if (file.events.mayAnswer()) {
        file.consumer.before(event);
      }
    } catch (Throwable e) {
      event.answered = false;
      event.length = UNKNOWN;
      file.events.failedBeforeCall(e);
    }
    return event.answered;
  }

  /** Leaves the kernel's offset behind, and returns what the native would. Needs the monitor. */
  private static long advance(OpenFile file, NativeCall call, long offset, long count) {
    if (count == 0) {
      return NativeCall.END_OF_FILE;
    }
    file.position = offset + count;
    if (!file.kernelLags) {
      file.kernelLags = true;
    }
    return call.returnsByte ? file.oneByte[0] & 0xff : count;
  }
}
