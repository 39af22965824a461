package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.cache.freshness.Inode;
import dev.iotrail.agent.internal.cache.ledger.Account;
import dev.iotrail.agent.internal.cache.memory.Scratch;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.hook.CachedFile;
import dev.iotrail.trace.internal.input.table.Mapping;
import java.io.FileDescriptor;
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
    Account account = reads == null ? null : reads.account;
    return new Change(
        server, inode, account, offset, length, bytes, RawMemory.offsetOf(bytes, start));
  }

  @Override
  public Write beginGather(long vector, int buffers, long offset) {
    return new Change(server, inode, null, offset, new IoVector(vector, buffers).length(), null, 0);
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
  public Mapping beginMapping(long length) {
    return server.mappings.begin(inode, length);
  }
}
