package dev.iotrail.analysis.internal.gain;

import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.profile.ReadLog;
import dev.iotrail.replay.internal.engine.LruStack;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The time that a live LRU cache over some files would take off their reads, at every size. A read
 * that it serves saves its own measured duration, so a hit on what Linux had anyway is worth
 * little.
 */
final class SavingCurve {
  /** Sizes are 1, 1.25, 1.5 or 1.75 times a power of two. */
  private static final int STEP_BITS = 2;

  private static final int STEPS = Integer.SIZE << STEP_BITS;

  /** Read-ahead has found a sequence after this many calls, and then fetches this many blocks. */
  private static final int RUN_CALLS = 4;

  private static final int WINDOW_BLOCKS = 32;

  private final long[] savedByStep = new long[STEPS];
  private final long[] hitsByStep = new long[STEPS];
  private final ProfiledTrace trace;
  private final LruStack stack;
  private final boolean[] transfers;
  private final boolean[] uncached;

  /** For each block, its file's version when it was last used. A write leaves its bytes cached. */
  private final int[] versionsHeld;

  private final FileState[] files;
  private long references;
  private long calls;
  private long cost;
  private long readAheadSaving;
  private long savedOnWrittenFiles;

  // The read that is under way.
  private int blocks;
  private int deepest;

  private static final class FileState {
    boolean included;
    int version = 1;
    boolean written;
    boolean dirty;
    long nextBlock;
    int run;
  }

  SavingCurve(ProfiledTrace trace, IncludePaths includes, LongConsumer progress) {
    this.trace = trace;
    stack = new LruStack(trace.stream().distinctBlocks());
    versionsHeld = new int[trace.stream().distinctBlocks()];
    List<ContextProfile> contexts = trace.profile().contexts();
    transfers = new boolean[contexts.size()];
    uncached = new boolean[contexts.size()];
    for (ContextProfile context : contexts) {
      transfers[context.index()] = context.transfers();
      uncached[context.index()] = CacheGain.isUncached(context.usage());
    }
    files = new FileState[trace.stream().legend().files().size()];
    for (int file = 0; file < files.length; file++) {
      files[file] = new FileState();
      files[file].included = includes.covers(trace.profile().files().get(trace.fileIndex(file)));
    }
    replay(progress);
  }

  /** With the cost of every read and write, but not that of starting or of opens. */
  long savingAt(long capacity) {
    long warmUp = Math.min(calls, AgentCost.WARM_UP_CALLS) * AgentCost.WARM_UP_CALL;
    return sumUpTo(capacity, savedByStep) - cost - warmUp;
  }

  double hitRatioAt(long capacity) {
    return (double) sumUpTo(capacity, hitsByStep) / (double) Math.max(1, references);
  }

  /** What reading ahead would add, where every small read of a sequence waits for storage. */
  long readAheadSaving() {
    return readAheadSaving;
  }

  /** The part of the greatest saving that is on files which were written during the run. */
  long savedOnWrittenFiles() {
    return savedOnWrittenFiles;
  }

  /** The sizes at which the curve is exact, in blocks, rising. */
  static LongStream capacities() {
    return IntStream.range(0, STEPS - (2 << STEP_BITS)).mapToLong(SavingCurve::capacityOf);
  }

  private void replay(LongConsumer progress) {
    ReadLog.Cursor call = trace.reads().cursor();
    for (ReferenceCursor at = trace.stream().cursor(); at.next(); ) {
      FileState file = files[at.file()];
      if (at.invalidation()) {
        stack.invalidate(at.block());
        continue;
      }
      if (file.included) {
        reference(at, file);
      }
      if (!at.write() && at.endsCall()) {
        call.next();
        if (file.included && call.servable()) {
          endRead(at, file, call.nanos());
        }
        blocks = 0;
        deepest = 0;
      }
      if ((at.index() & 0xffff) == 0xffff) {
        progress.accept(0x10000);
      }
    }
  }

  private void reference(ReferenceCursor at, FileState file) {
    int depth = stack.reference(at.block());
    references++;
    if (depth != LruStack.ABSENT) {
      hitsByStep[stepOf(depth)]++;
    }
    if (at.write()) {
      cost += AgentCost.WRITE_BLOCK;
      versionsHeld[at.block()] = file.version;
      file.written = true;
      file.dirty = true;
      return;
    }
    // The live cache drops the bytes of a file that has changed when it is next opened.
    if (at.afterOpen() && file.dirty) {
      file.version++;
      file.dirty = false;
    }
    blocks++;
    deepest = Math.max(deepest, versionsHeld[at.block()] == file.version ? depth : LruStack.ABSENT);
    versionsHeld[at.block()] = file.version;
  }

  private void endRead(ReferenceCursor last, FileState file, long nanos) {
    int context = trace.contextIndex(last);
    long miss = AgentCost.MISS_CALL + blocks * AgentCost.MISS_BLOCK;
    calls++;
    cost += miss;
    if (transfers[context]) {
      return;
    }
    if (deepest != LruStack.ABSENT) {
      long saved = nanos + miss - AgentCost.HIT_CALL - blocks * AgentCost.HIT_BLOCK;
      savedByStep[stepOf(deepest)] += saved;
      savedOnWrittenFiles += file.written ? saved : 0;
      return;
    }
    long first = last.position() - blocks + 1;
    file.run = first == file.nextBlock || first == file.nextBlock - 1 ? file.run + 1 : 0;
    file.nextBlock = last.position() + 1;
    if (uncached[context] && file.run >= RUN_CALLS) {
      readAheadSaving +=
          Math.max(0, nanos - blocks * (nanos / WINDOW_BLOCKS + AgentCost.READ_AHEAD_BLOCK));
    }
  }

  private static long sumUpTo(long capacity, long[] byStep) {
    long sum = 0;
    for (int step = 0; step < STEPS && capacityOf(step) <= capacity; step++) {
      sum += byStep[step];
    }
    return sum;
  }

  /** The first step whose capacity is at least this depth. */
  private static int stepOf(int depth) {
    int below = depth - 1;
    int shift = Math.max(0, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(below) - STEP_BITS);
    return (shift << STEP_BITS) + (below >>> shift);
  }

  private static long capacityOf(int step) {
    int shift = Math.max(0, (step >> STEP_BITS) - 1);
    return (step + 1L - ((long) shift << STEP_BITS)) << shift;
  }
}
