package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.event.EventDispatcher;
import java.io.IOException;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** An observed call that has begun. The bridge hands it the result, unless the call throws. */
abstract class ObservedCall implements ObjLongConsumer<@Nullable Object> {
  final EventDispatcher events;

  /** Set again by a subclass whose constructor takes time. */
  long began;

  /** What the call returned, if that is an object. */
  @Nullable Object result;

  ObservedCall(EventDispatcher events) {
    this(events, events.begin());
  }

  /** For a call that will probably have no event, and so needs nothing but the time. */
  ObservedCall(EventDispatcher events, long began) {
    this.events = events;
    this.began = began;
  }

  /**
   * The call has returned.
   *
   * @param value its result if that is a number or a boolean, and otherwise 0
   * @throws IOException if another thread has closed the descriptor, which loses the event
   */
  abstract void returned(long value, long ended) throws IOException;

  /** Only for a site that is observed even if it throws. */
  void threw(long ended) {}

  @Override
  public final void accept(@Nullable Object result, long value) {
    try {
      this.result = result;
      if (result instanceof Exception) {
        threw(System.nanoTime());
      } else {
        returned(value, System.nanoTime());
      }
    } catch (IOException | StackOverflowError | OutOfMemoryError e) {
      events.unreported[0]++;
    } catch (Throwable e) {
      events.failed(e);
    }
  }
}
