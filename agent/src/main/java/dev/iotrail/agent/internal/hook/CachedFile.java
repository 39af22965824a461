package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.context.CallSite;
import java.io.FileDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * The cache's side of one descriptor. A buffer is an array and an index in it, or null and an
 * address.
 */
public interface CachedFile {
  /** The cache does not answer this read, so the kernel must. */
  int PASS = Integer.MIN_VALUE;

  /** The offset of a write that goes to the end of the file. */
  long APPEND = -1;

  /** The application's own descriptor. Another one, when closed, would release its locks. */
  interface Reader {
    NamedFile name();

    /** Whether it was opened with {@code O_DIRECT}. */
    boolean isDirect();

    /** Returns the count, which is 0 at the end of the file and negative after any failure. */
    int readAt(FileDescriptor fd, long address, int length, long offset);

    /** Null after any failure. */
    @Nullable FileStatus status(FileDescriptor fd);

    /** Walks the stack. */
    CallSite context();
  }

  /** A write that has begun. Until it ends, reads of its blocks go to the kernel. */
  abstract class Write {
    /**
     * Set once the call is over. A thread with no stack left can do that, though it cannot call
     * {@link #end}.
     */
    public volatile boolean over;

    /** Takes the bytes written, or a negative number if that is not known. */
    public abstract void end(long count);
  }

  /** A writable mapping. Its file is not cached until it ends. */
  interface Mapping {
    /** From here on {@link FileCache#takeMapping} finds it. */
    void placedAt(long address);

    /** It is gone, or never came about. */
    void end();
  }

  /**
   * Returns the count, 0 at the end of the file, or {@link #PASS}. Unless it passes, the cache has
   * counted the read.
   *
   * @param context null if the cache may sample contexts
   */
  int read(
      FileDescriptor fd,
      byte @Nullable [] bytes,
      long start,
      int length,
      long offset,
      @Nullable CallSite context);

  /** The same, into the buffers of a vector of {@code iovec}s. */
  int scatter(FileDescriptor fd, long vector, int buffers, long offset, @Nullable CallSite context);

  /** Whether the file is known to be this long, so that a seek to there cannot fail. */
  boolean reaches(long offset);

  Write beginWrite(byte @Nullable [] bytes, long start, int length, long offset);

  Write beginGather(long vector, int buffers, long offset);

  void truncated(long size);

  /** The file may have changed in any way. */
  void changed();

  /** Stops caching a file that is about to be mapped for writing. */
  Mapping beginMapping(long length);
}
