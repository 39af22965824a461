package dev.iotrail.agent.internal.descriptor;

import java.io.FileDescriptor;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * What is known about one descriptor object. Numbers are reused, and not every close is seen, so a
 * slot counts only for the object that it refers to.
 */
final class DescriptorSlot extends WeakReference<@Nullable FileDescriptor> {
  /** Null if the descriptor is left alone. */
  final @Nullable OpenFile file;

  /** The path that the filter refused, which a rename may change; otherwise null. */
  final @Nullable String refusedPath;

  /** A channel's file is opened before it has a descriptor object. */
  final boolean unbound;

  DescriptorSlot(
      @Nullable FileDescriptor owner, @Nullable OpenFile file, @Nullable String refusedPath) {
    super(owner);
    this.file = file;
    this.refusedPath = refusedPath;
    this.unbound = owner == null;
  }
}
