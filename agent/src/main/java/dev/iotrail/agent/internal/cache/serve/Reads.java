package dev.iotrail.agent.internal.cache.serve;

import static dev.iotrail.agent.internal.hook.CachedFile.PASS;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.cache.freshness.Flight;
import dev.iotrail.agent.internal.cache.freshness.Inode;
import dev.iotrail.agent.internal.cache.freshness.Stamp;
import dev.iotrail.agent.internal.cache.freshness.View;
import dev.iotrail.agent.internal.cache.ledger.Account;
import dev.iotrail.agent.internal.cache.memory.Scratch;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.hook.CachedFile.Reader;
import dev.iotrail.agent.internal.hook.FileStatus;
import java.io.FileDescriptor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Serves one descriptor's reads: from the frames where it can, and from the file for the rest. */
final class Reads {
  /** Linux cuts a longer read short. */
  private static final int LONGEST = 0x7ffff000;

  /** A file whose reads keep failing, or belie its size as those in /sys do, is left alone. */
  private static final int MOST_FAILURES = 16;

  final Account account;

  private final Server server;
  private final Inode inode;
  private final Reader reader;
  private final int id;
  private int failuresInARow;

  Reads(Server server, Inode inode, Account account, Reader reader, int id) {
    this.server = server;
    this.inode = inode;
    this.account = account;
    this.reader = reader;
    this.id = id;
  }

  static Stamp stamp(FileStatus status) {
    return new Stamp(status.size(), status.changedNanos(), status.modifiedNanos());
  }

  boolean isDirect() {
    return reader.isDirect();
  }

  int read(
      FileDescriptor fd,
      @Nullable Object base,
      long address,
      int length,
      long offset,
      @Nullable CallSite context) {
    long end = offset + length;
    if (length <= 0 || length > LONGEST || end < 0 || failuresInARow >= MOST_FAILURES) {
      return PASS;
    }
    View view = inode.viewFor(offset, end);
    if (view == null) {
      view = inode.check(reader.name().path(), new Fstat(reader, fd));
      // Files in /proc have bytes, but a size of 0.
      if (view == null || !view.knowsEnd(end) || view.size() == 0) {
        return PASS;
      }
    }
    if (inode.changing(offset, end)) {
      return PASS;
    }
    if (offset >= view.size()) {
      return 0;
    }
    int count = (int) Math.min(length, view.size() - offset);
    Request request = new Request(view.content(), offset, count, base, address);
    if (server.manner.verifying()) {
      return verified(fd, view, request, length, context);
    }
    return serve(fd, request, context) ? count : PASS;
  }

  @SuppressWarnings("ReferenceEquality") // Each change of size makes a new view.
  private int verified(
      FileDescriptor fd, View view, Request request, int wanted, @Nullable CallSite context) {
    Flight flight = inode.beginFill(request.offset(), request.offset() + wanted);
    try {
      // An append that ended before the flight began would look like a difference.
      return inode.view() == view && serve(fd, request, context)
          ? new Verifier(server, inode, reader, fd).compare(request, wanted, flight)
          : PASS;
    } finally {
      inode.end(flight);
    }
  }

  private boolean serve(FileDescriptor fd, Request request, @Nullable CallSite context) {
    Lane lane = server.lane();
    Guess guess = context == null && server.manner.usesContexts() ? lane.guess(id) : null;
    CallSite guessed = guess == null ? null : guess.next(request.offset(), request.end());
    CallSite site =
        guess == null
            ? context
            : guessed != null ? guessed : guess.learn(reader.context(), lane.calm());
    int done = lane.serve(request, account, site);
    if (done == request.length()) {
      return true;
    }
    Gaps gaps = lane.serveAround(request, done);
    if (guess != null && guessed != null && !guess.holdsForMiss()) {
      site = guess.learn(reader.context(), false);
    }
    server.store.missed(account, request.offset(), request.length(), site, gaps);
    for (int run = 0; run < gaps.runs(); run++) {
      if (!fetch(fd, request, gaps.start(run), gaps.length(run))) {
        failuresInARow++;
        inode.doubt();
        return false;
      }
    }
    if (failuresInARow != 0) {
      failuresInARow = 0;
    }
    return true;
  }

  /** Reads whole blocks, gives the request its part of them, and offers them to the store. */
  private boolean fetch(FileDescriptor fd, Request request, long start, int length) {
    long from = Math.max(start, request.offset());
    long to = Math.min(start + length, request.end());
    Flight flight = inode.beginFill(start, start + length);
    try (Scratch blocks = server.scratch.borrow(length)) {
      int count = reader.readAt(fd, blocks.address(), length, start);
      if (from < to) {
        if (start + count < to) {
          return false;
        }
        long target = request.address() + (from - request.offset());
        RawMemory.copyOut(blocks.address() + (from - start), request.base(), target, to - from);
      }
      keep(flight, request.content(), start, blocks.address(), count);
      return true;
    } finally {
      inode.end(flight);
    }
  }

  private void keep(Flight flight, long content, long start, long address, int count) {
    synchronized (inode) {
      // No frame holds a byte past the known size, so an append need drop nothing.
      int known = (int) Math.max(0, Math.min(count, inode.view().size() - start));
      if (known > 0 && inode.intact(flight, content)) {
        inode.willKeep();
        server.store.keep(account, content, start, address, known);
      }
    }
  }

  private record Fstat(Reader reader, FileDescriptor fd) implements Supplier<@Nullable Stamp> {
    @Override
    public @Nullable Stamp get() {
      FileStatus status = reader.status(fd);
      return status == null ? null : stamp(status);
    }
  }
}
