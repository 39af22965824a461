package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.ledger.Account;
import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.memory.Frames;
import dev.iotrail.agent.internal.context.CallSite;
import org.jspecify.annotations.Nullable;

/**
 * Where a thread's hits are served. Threads are spread over the lanes, so a hit takes no lock that
 * another is likely to want. Its hits reach the policy in batches, and before anything else that
 * the thread does, so that one thread's order is kept exactly.
 *
 * <p>Frames are read only under a lane's monitor. They can be freed once every lane is closed.
 */
final class Lane {
  /** After this many references without a miss, a wrong context has nothing to push out. */
  private static final int CALM = 4096;

  /**
   * Copying blocks pushes the policy's tables out of the processor's caches, so go there rarely.
   */
  private static final int BATCH = 256;

  private static final int GUESSES = 32;

  private final Store store;
  private final Hits hits;
  private final int batch;
  private final @Nullable Guess[] guesses = new Guess[GUESSES];
  private @Nullable Frames frames;
  private boolean calm;

  /** Without batches, the policy hears all threads in the order in which a trace has them. */
  Lane(Store store, @Nullable Frames frames, boolean batched) {
    this.store = store;
    this.frames = frames;
    this.batch = batched ? BATCH : 1;
    this.hits = new Hits(batched ? 2 * BATCH : 1);
  }

  /** Copies blocks up to the first that has no bytes, and returns how many bytes that was. */
  synchronized int serve(Request request, Account account, @Nullable CallSite site) {
    if (hits.isFull()) {
      // The last flush ran out of stack.
      flush();
    }
    int done = 0;
    while (done < request.length() && copy(request, done)) {
      done += request.pieceAt(done);
    }
    if (done == request.length()) {
      hits.add(account, request.offset(), done, site);
      if (hits.size() >= batch && (hits.isFull() || !store.seemsBusy())) {
        flush();
      }
    }
    return done;
  }

  /** Goes on after {@link #serve} stopped short, and lists the blocks that have no bytes. */
  synchronized Gaps serveAround(Request request, int firstMissing) {
    Gaps gaps = new Gaps();
    for (int done = firstMissing; done < request.length(); done += request.pieceAt(done)) {
      if (done == firstMissing || !copy(request, done)) {
        gaps.accept(Blocks.at(request.offset() + done));
      }
    }
    flush();
    calm = false;
    return gaps;
  }

  synchronized void flush() {
    if (hits.size() > 0) {
      calm = store.hits(hits) >= CALM;
    }
  }

  synchronized void close() {
    frames = null;
  }

  boolean calm() {
    return calm;
  }

  /** Threads that share a lane race here, which at worst makes a guess wrong. */
  Guess guess(int reader) {
    Guess guess = guesses[reader & (GUESSES - 1)];
    if (guess == null || guess.reader != reader) {
      guess = new Guess(reader);
      guesses[reader & (GUESSES - 1)] = guess;
    }
    return guess;
  }

  private boolean copy(Request request, int done) {
    return frames != null
        && frames.copyOut(
            request.content(),
            request.offset() + done,
            request.pieceAt(done),
            request.base(),
            request.address() + done);
  }
}
