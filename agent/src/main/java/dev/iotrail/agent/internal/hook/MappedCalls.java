package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Operation;
import org.jspecify.annotations.Nullable;

/** Takes the accesses to buffers and segments that the woven code's table did not pass. */
final class MappedCalls {
  private MappedCalls() {}

  static @Nullable Object load(HookState state, long address, long bytes) {
    return state.mappings == null ? null : state.mappings.access.begin(address, bytes, false);
  }

  static @Nullable Object store(HookState state, long address, long bytes) {
    return state.mappings == null ? null : state.mappings.access.begin(address, bytes, true);
  }

  static @Nullable Object force(HookState state, long address) {
    NamedFile file = state.mappings == null ? null : state.mappings.access.fileAt(address);
    if (file == null) {
      return null;
    }
    state.events.catchUp();
    return new ObservedCall(state.events) {
      @Override
      void returned(long value, long ended) {
        events.send(Operation.SYNC, file, 0, 0, began, ended);
      }
    };
  }

  static @Nullable Object preload(HookState state, long address) {
    if (state.mappings != null) {
      state.mappings.access.advised(address);
    }
    return null;
  }

  static @Nullable Object unmap(HookState state, long address, long length) {
    // Also once the events have stopped, since the last survey comes later than that.
    if (state.mappings != null) {
      state.mappings.unmapping(address, length);
    }
    return null;
  }
}
