package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.cache.freshness.Flight;
import dev.iotrail.agent.internal.cache.freshness.Inode;
import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.memory.Scratch;
import dev.iotrail.agent.internal.hook.CachedFile;
import dev.iotrail.agent.internal.hook.CachedFile.Reader;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.messages.Voice;
import java.io.FileDescriptor;

/** Compares one served read with the file, and puts the file's bytes in its place. */
final class Verifier {
  private static final int MOST_MESSAGES = 10;
  private static final long NOWHERE = -1;

  private final Server server;
  private final Inode inode;
  private final Reader reader;
  private final FileDescriptor fd;
  private long firstDifference = NOWHERE;

  Verifier(Server server, Inode inode, Reader reader, FileDescriptor fd) {
    this.server = server;
    this.inode = inode;
    this.reader = reader;
    this.fd = fd;
  }

  /**
   * Returns the count that the file gives for a read of {@code wanted} bytes.
   *
   * @param flight began before the read was served
   */
  int compare(Request served, int wanted, Flight flight) {
    long at = served.offset();
    long end = at + wanted;
    for (boolean more = true; more && at < end; ) {
      long start = Blocks.start(Blocks.at(at));
      int length = (int) Math.min(Scratch.LARGEST, Blocks.start(Blocks.covering(end)) - start);
      try (Scratch blocks = server.scratch.borrow(length)) {
        int count = reader.readAt(fd, blocks.address(), length, start);
        if (count < 0) {
          return CachedFile.PASS;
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
    report(served, end, flight);
    return (int) (at - served.offset());
  }

  private void correct(Request served, long at, long address, int length) {
    long target = served.address() + (at - served.offset());
    int index = RawMemory.mismatch(served.base(), target, address, length);
    if (index >= 0) {
      RawMemory.copyOut(address, served.base(), target, length);
      firstDifference = firstDifference == NOWHERE ? at + index : firstDifference;
    }
  }

  /** While this JVM is changing the bytes, the old and the new are both right. */
  private void report(Request served, long end, Flight flight) {
    boolean wrong =
        firstDifference != NOWHERE
            && !inode.changing(served.offset(), end)
            && inode.intact(flight, served.content());
    long differences = server.store.verified(wrong);
    if (wrong) {
      inode.doubt();
      if (differences <= MOST_MESSAGES) {
        Voice.say(Messages.CACHE_DIFFERS, reader.name().path() + " at byte " + firstDifference);
      }
    }
  }
}
