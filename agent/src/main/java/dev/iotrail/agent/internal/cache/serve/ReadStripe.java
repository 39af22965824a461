package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.memory.BlockMemory;
import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.policy.FileEntry;
import dev.iotrail.agent.internal.context.CallSite;
import org.jspecify.annotations.Nullable;

/**
 * Where a thread's hits are served. Threads are spread over the stripes, so a hit takes no lock
 * that another is likely to want. Its hits reach the policy in batches, and before anything else
 * that the thread does, so that one thread's order is kept exactly.
 *
 * <p>BlockMemory are read only under a stripe's monitor. They can be freed once every stripe is
 * closed.
 */
final class ReadStripe {
  /** After this many references without a miss, a wrong context has nothing to push out. */
  private static final int CALM = 4096;

  /**
   * Copying blocks pushes the policy's tables out of the processor's caches, so go there rarely.
   */
  private static final int BATCH = 256;

  private static final int SAMPLERS = 32;

  private final BlockStore store;
  private final HitBatch hits;
  private final int batch;
  private final @Nullable ContextSampler[] samplers = new ContextSampler[SAMPLERS];
  private @Nullable BlockMemory memory;
  private boolean calm;

  /** Without batches, the policy hears all threads in the order in which a trace has them. */
  ReadStripe(BlockStore store, @Nullable BlockMemory memory, boolean batched) {
    this.store = store;
    this.memory = memory;
    this.batch = batched ? BATCH : 1;
    this.hits = new HitBatch(batched ? 2 * BATCH : 1);
  }

  /** Copies blocks up to the first that has no bytes, and returns how many bytes that was. */
  synchronized int serve(ReadRequest request, FileEntry entry, @Nullable CallSite site) {
    if (hits.isFull()) {
      // The last flush ran out of stack.
      flush();
    }
    int done = 0;
    while (done < request.length() && copy(request, done)) {
      done += request.pieceAt(done);
    }
    if (done == request.length()) {
      hits.add(entry, request.offset(), done, site);
      if (hits.size() >= batch && (hits.isFull() || !store.seemsBusy())) {
        flush();
      }
    }
    return done;
  }

  /** Goes on after {@link #serve} stopped short, and lists the blocks that have no bytes. */
  synchronized MissingRuns serveAround(ReadRequest request, int firstMissing) {
    MissingRuns missing = new MissingRuns();
    for (int done = firstMissing; done < request.length(); done += request.pieceAt(done)) {
      if (done == firstMissing || !copy(request, done)) {
        missing.accept(Blocks.at(request.offset() + done));
      }
    }
    flush();
    calm = false;
    return missing;
  }

  synchronized void flush() {
    if (hits.size() > 0) {
      calm = store.hits(hits) >= CALM;
    }
  }

  synchronized void close() {
    memory = null;
  }

  boolean calm() {
    return calm;
  }

  /** Threads that share a stripe race here, which at worst makes a guess wrong. */
  ContextSampler sampler(int reader) {
    ContextSampler sampler = samplers[reader & (SAMPLERS - 1)];
    if (sampler == null || sampler.reader != reader) {
      sampler = new ContextSampler(reader);
      samplers[reader & (SAMPLERS - 1)] = sampler;
    }
    return sampler;
  }

  private boolean copy(ReadRequest request, int done) {
    return memory != null
        && memory.copyOut(
            request.content(),
            request.offset() + done,
            request.pieceAt(done),
            request.base(),
            request.address() + done);
  }
}
