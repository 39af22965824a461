package dev.iotrail.agent.internal.jni;

import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.event.BorrowedDescriptor;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.OpenMode;
import org.jspecify.annotations.Nullable;

/** One descriptor of a native library, from its open to its close. */
final class NativeFile implements BorrowedDescriptor {
  final int number;
  final int serial;
  final FileStatus status;
  final OpenMode mode;

  /** Any thread may rename it. */
  volatile String path;

  /** The path by which {@link #state} was chosen. */
  String judgedPath = "";

  /** Null if nobody needs to hear of it. */
  @Nullable OpenFile state;

  /** Where the ring ended when it was found closed; -1 until then. */
  long goneAt = -1;

  NativeFile(int number, int serial, String path, FileStatus status, OpenMode mode) {
    this.number = number;
    this.serial = serial;
    this.path = path;
    this.status = status;
    this.mode = mode;
  }

  /** The library's close waits for its end, since this thread may be far behind the library. */
  @Override
  public Lease lease() {
    return new Lease() {
      private final boolean pinned = NativeLibrary.pin(number, serial);

      @Override
      public int number() {
        return pinned ? number : -1;
      }

      @Override
      public void close() {
        if (pinned) {
          NativeLibrary.unpin(number);
        }
      }
    };
  }

  @Override
  public boolean hasOwnReadAhead() {
    return NativeLibrary.hasOwnReadAhead(number);
  }
}
