package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.cache.freshness.FileFreshness;
import dev.iotrail.agent.internal.cache.freshness.InFlightRange;
import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.memory.TransferBuffer;
import dev.iotrail.agent.internal.event.Descriptor;
import dev.iotrail.agent.internal.messages.AgentLog;
import dev.iotrail.agent.internal.messages.Messages;
import java.io.FileDescriptor;

/** Compares one served read with the file, and puts the file's bytes in its place. */
final class Verifier {
  private static final int MOST_MESSAGES = 10;
  private static final long NOWHERE = -1;

  private final BlockCache cache;
  private final FileFreshness freshness;
  private final Descriptor descriptor;
  private final FileDescriptor fd;
  private long firstDifference = NOWHERE;

  Verifier(BlockCache cache, FileFreshness freshness, Descriptor descriptor, FileDescriptor fd) {
    this.cache = cache;
    this.freshness = freshness;
    this.descriptor = descriptor;
    this.fd = fd;
  }

  /**
   * Returns the count that the file gives for a read of {@code wanted} bytes.
   *
   * @param range began before the read was served
   */
  int compare(ReadRequest served, int wanted, InFlightRange range) {
    long at = served.offset();
    long end = at + wanted;
    for (boolean more = true; more && at < end; ) {
      long start = Blocks.start(Blocks.at(at));
      int length =
          (int) Math.min(TransferBuffer.LARGEST, Blocks.start(Blocks.covering(end)) - start);
      try (TransferBuffer blocks = cache.buffers.borrow(length)) {
        int count = descriptor.readAt(fd, blocks.address(), length, start);
        if (count < 0) {
          return CachedReader.PASS;
        }
        int piece = (int) Math.max(0, Math.min(start + count, end) - at);
        correct(served, at, blocks.address() + (at - start), piece);
        at += piece;
        more = count == length;
      }
    }
    if (at != served.end() && firstDifference == NOWHERE) {
      firstDifference = Math.min(at, served.end());
    }
    report(served, end, range);
    return (int) (at - served.offset());
  }

  private void correct(ReadRequest served, long at, long address, int length) {
    long target = served.address() + (at - served.offset());
    int index = RawMemory.mismatch(served.base(), target, address, length);
    if (index >= 0) {
      RawMemory.copyOut(address, served.base(), target, length);
      firstDifference = firstDifference == NOWHERE ? at + index : firstDifference;
    }
  }

  /** While this JVM is changing the bytes, the old and the new are both right. */
  private void report(ReadRequest served, long end, InFlightRange range) {
    boolean wrong =
        firstDifference != NOWHERE
            && !freshness.changing(served.offset(), end)
            && freshness.intact(range, served.content());
    long differences = cache.store.verified(wrong);
    if (wrong) {
      freshness.doubt();
      if (differences <= MOST_MESSAGES) {
        AgentLog.say(
            Messages.CACHE_DIFFERS, descriptor.name().path() + " at byte " + firstDifference);
      }
    }
  }
}
