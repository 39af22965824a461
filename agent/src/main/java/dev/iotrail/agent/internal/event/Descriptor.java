package dev.iotrail.agent.internal.event;

import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.OpenMode;
import java.io.FileDescriptor;
import org.jspecify.annotations.Nullable;

/** One of the application's descriptors. Another one, when closed, would release its locks. */
public interface Descriptor {
  NamedFile name();

  OpenMode mode();

  /** Whether a consumer may answer its reads. */
  boolean isAnswerable();

  /** Returns the count, which is 0 at the end of the file and negative after any failure. */
  int readAt(FileDescriptor fd, long address, int length, long offset);

  /** Null after any failure. */
  @Nullable FileStatus status(FileDescriptor fd);
}
