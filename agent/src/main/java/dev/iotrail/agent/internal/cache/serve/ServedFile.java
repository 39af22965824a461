package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.cache.freshness.Inode;
import dev.iotrail.agent.internal.cache.memory.Scratch;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.hook.CachedFile;
import java.io.FileDescriptor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One descriptor: its reads, if they are served, and its changes to the file. */
final class ServedFile implements CachedFile {
  private final Server server;
  private final Inode inode;
  private final @Nullable Reads reads;

  ServedFile(Server server, Inode inode, @Nullable Reads reads) {
    this.server = server;
    this.inode = inode;
    this.reads = reads;
  }

  @Override
  public int read(
      FileDescriptor fd,
      byte @Nullable [] bytes,
      long start,
      int length,
      long offset,
      @Nullable CallSite context) {
    return reads == null
        ? PASS
        : reads.read(fd, bytes, RawMemory.offsetOf(bytes, start), length, offset, context);
  }

  @Override
  public int scatter(
      FileDescriptor fd, long vector, int buffers, long offset, @Nullable CallSite context) {
    IoVector targets = new IoVector(vector, buffers);
    long length = targets.length();
    // The JDK leaves the alignment of these buffers to the kernel, whose verdict it must stay.
    if (reads == null || length > Scratch.LARGEST || (reads.isDirect() && !targets.isAligned())) {
      return PASS;
    }
    try (Scratch whole = server.scratch.borrow((int) length)) {
      int count = reads.read(fd, null, whole.address(), (int) length, offset, context);
      targets.fill(whole.address(), count);
      return count;
    }
  }

  @Override
  public boolean reaches(long offset) {
    return reads != null && offset >= 0 && offset <= inode.view().size();
  }

  @Override
  public Write beginWrite(byte @Nullable [] bytes, long start, int length, long offset) {
    Change write = new Change(server, inode, reads == null ? null : reads.account, offset, length);
    write.remember(bytes, RawMemory.offsetOf(bytes, start));
    return write;
  }

  @Override
  public Write beginGather(long vector, int buffers, long offset) {
    return new Change(server, inode, null, offset, new IoVector(vector, buffers).length());
  }

  @Override
  public void truncated(long size) {
    Change.truncated(server, inode, size);
  }

  @Override
  public void changed() {
    inode.doubt();
  }

  @Override
  public Consumer<@Nullable Object> beginMapping() {
    server.inodes.willMap(inode);
    return new Consumer<>() {
      @Override
      public void accept(@Nullable Object owner) {
        server.inodes.mapped(inode, owner);
      }
    };
  }
}
