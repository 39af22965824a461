package dev.iotrail.agent.internal.hook;

import java.io.FileDescriptor;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * What is known about one descriptor object. Numbers are reused, and not every close is seen, so a
 * slot counts only for the object that it refers to.
 */
final class Slot extends WeakReference<@Nullable FileDescriptor> {
  /** Null if the descriptor is left alone. */
  final @Nullable OpenFile file;

  /** A regular file that is not included, but whose changes the cache must hear of. */
  final @Nullable OpenFile bystander;

  /** The path that the filter refused, which a rename may change; otherwise null. */
  final @Nullable String refusedPath;

  /** A channel's file is opened before it has a descriptor object. */
  final boolean unbound;

  Slot(@Nullable FileDescriptor owner, @Nullable OpenFile state, @Nullable String refusedPath) {
    super(owner);
    this.file = state != null && state.included ? state : null;
    this.bystander = file == null ? state : null;
    this.refusedPath = refusedPath;
    this.unbound = owner == null;
  }

  @Nullable OpenFile state() {
    return file != null ? file : bystander;
  }
}
