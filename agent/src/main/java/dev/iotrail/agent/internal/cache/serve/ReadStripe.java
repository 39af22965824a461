package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.memory.BlockMemory;
import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.policy.FileEntry;
import dev.iotrail.agent.internal.cache.policy.LivePolicy;
import dev.iotrail.agent.internal.context.CallSite;
import org.jspecify.annotations.Nullable;

/**
 * Where a thread's hits are served. Threads are spread over the stripes, so a hit takes no lock
 * that another is likely to want. Its hits reach the policy in batches, and before anything else
 * that the thread does, so that one thread's order is kept.
 *
 * <p>Telling the policy of a hit costs as much as copying the block. So most hits are skipped,
 * which means only counted, while the policy {@linkplain LivePolicy#isCalm has no choice to make},
 * and so are those that would have to wait for another thread.
 *
 * <p>Frames are read only under a stripe's monitor. They can be freed once every stripe is closed.
 */
final class ReadStripe {
  /** From {@link #serve}: all was copied, and {@link #served} must follow. */
  static final int NEEDS_CONTEXT = -1;

  /**
   * Copying blocks pushes the policy's tables out of the processor's caches, so go there rarely.
   */
  private static final int BATCH = 256;

  /**
   * In a calm, fewer hits than this are skipped between two batches, and half as many on average.
   */
  private static final int MOST_SKIPPED = 32 * BATCH;

  private static final int SAMPLERS = 32;

  private final BlockStore store;
  private final HitBatch hits;

  /** The policy hears every hit of every thread, in the order in which a trace has them. */
  private final boolean exact;

  private final boolean usesContexts;
  private final @Nullable ContextSampler[] samplers = new ContextSampler[SAMPLERS];
  private @Nullable BlockMemory memory;
  private boolean calm;
  private int toSkip;

  /** The hits since the last gap, or since there could have been one. */
  private int heard;

  /** The gaps vary, or they could keep step with a loop and hide the same part of it each time. */
  private int dice = 1;

  ReadStripe(BlockStore store, @Nullable BlockMemory memory, BlockCache.Settings settings) {
    this.store = store;
    this.memory = memory;
    this.exact = settings.recording();
    this.usesContexts = settings.usesContexts();
    this.hits = new HitBatch(exact ? 1 : 2 * BATCH);
  }

  /**
   * Copies blocks up to the first that has no bytes. Returns how many bytes that was, or {@link
   * #NEEDS_CONTEXT}: a stack is not walked under the monitor, since that may load classes.
   */
  synchronized int serve(
      CachedReader reader, long content, long offset, int length, @Nullable Object base, long to) {
    BlockMemory frames = memory;
    int done = 0;
    boolean spare = false;
    while (done < length) {
      int piece = Math.min(Blocks.SIZE - Blocks.within(offset + done), length - done);
      int source =
          frames == null
              ? BlockMemory.NONE
              : frames.copyOut(content, offset + done, piece, base, to + done);
      if (source == BlockMemory.NONE) {
        return done;
      }
      spare |= source == BlockMemory.SPARE;
      done += piece;
    }
    // The policy has yet to admit a spare frame's block.
    if (toSkip > 0 && !spare) {
      toSkip--;
      hits.skip(content, offset, length);
      return length;
    }
    return note(reader, content, offset, length) ? length : NEEDS_CONTEXT;
  }

  /** Follows {@link #NEEDS_CONTEXT}. */
  synchronized void served(
      CachedReader reader, long content, long offset, int length, CallSite site) {
    if (!exact) {
      sampler(reader).learn(site, calm);
    }
    add(reader.entry, content, offset, length, site);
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
    calm = store.seemsRoomy();
    toSkip = calm ? toSkip : 0;
    return missing;
  }

  synchronized void flush() {
    if (!hits.isEmpty()) {
      calm = store.hits(hits);
    }
  }

  synchronized void close() {
    memory = null;
  }

  /** Threads that share a stripe may race here, which at worst makes a guess wrong. */
  ContextSampler sampler(CachedReader reader) {
    ContextSampler sampler = samplers[reader.id & (SAMPLERS - 1)];
    if (sampler == null || sampler.reader != reader.id) {
      sampler = new ContextSampler(reader.id);
      samplers[reader.id & (SAMPLERS - 1)] = sampler;
    }
    return sampler;
  }

  /** Adds a hit to the batch, unless its context must be found first. */
  private boolean note(CachedReader reader, long content, long offset, int length) {
    CallSite guess = usesContexts && !exact ? sampler(reader).next(offset, offset + length) : null;
    if (guess == null && (usesContexts || exact)) {
      return false;
    }
    add(reader.entry, content, offset, length, guess);
    return true;
  }

  private void add(
      FileEntry entry, long content, long offset, int length, @Nullable CallSite site) {
    if (hits.isFull()) {
      if (!exact && store.seemsBusy()) {
        hits.skip(content, offset, length);
        return;
      }
      flush();
    }
    heard += hits.add(entry, content, offset, length, site) ? 1 : 0;
    if (exact) {
      flush();
    } else if (heard >= BATCH && !store.seemsBusy()) {
      flush();
      heard = 0;
      dice = dice * 1_664_525 + 1_013_904_223;
      toSkip = calm ? (dice >>> 16) % MOST_SKIPPED : 0;
    }
  }

  private boolean copy(ReadRequest request, int done) {
    return memory != null
        && memory.copyOut(
                request.content(),
                request.offset() + done,
                request.pieceAt(done),
                request.base(),
                request.address() + done)
            != BlockMemory.NONE;
  }
}
