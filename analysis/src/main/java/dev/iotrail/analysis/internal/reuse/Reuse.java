package dev.iotrail.analysis.internal.reuse;

import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.profile.ReadLog;
import dev.iotrail.replay.internal.engine.LruStack;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** How a trace comes back to its blocks, from one pass that stands for LRU at every size. */
public final class Reuse {
  private static final int PROGRESS_STEP = 1 << 16;

  private final BlockUse[] byContext;
  private final BlockUse[] byFile;
  private final HitCurve all;
  private final HitCurve reads;
  private final IntList knees;
  private long repeatedReads;
  private long servableHits;

  /** Tells {@code progress} how many more references are done. */
  public Reuse(ProfiledTrace trace, LongConsumer progress) {
    byContext = uses(trace.profile().contexts().size());
    byFile = uses(trace.profile().files().size());
    Pass pass = new Pass(trace);
    for (ReferenceCursor at = trace.stream().cursor(); at.next(); ) {
      if (at.invalidation()) {
        pass.stack.invalidate(at.block());
      } else {
        pass.reference(at);
        if ((at.index() + 1) % PROGRESS_STEP == 0) {
          progress.accept(PROGRESS_STEP);
        }
      }
    }
    all = pass.allDepths.build();
    reads = pass.readDepths.build();
    knees = Knees.of(reads);
  }

  private final class Pass {
    final LruStack stack;
    final HitCurve.Builder allDepths = new HitCurve.Builder();
    final HitCurve.Builder readDepths = new HitCurve.Builder();
    private final ProfiledTrace trace;
    private final boolean[] lastWasRead;
    private final ReadLog.Cursor call;
    private boolean inCall;
    private boolean allUsed;
    private boolean allRead;
    private boolean anyReread;

    Pass(ProfiledTrace trace) {
      this.trace = trace;
      stack = new LruStack(trace.stream().distinctBlocks());
      lastWasRead = new boolean[trace.stream().distinctBlocks()];
      call = trace.reads().cursor();
    }

    void reference(ReferenceCursor at) {
      int depth = stack.reference(at.block());
      allDepths.add(depth);
      BlockUse context = byContext[trace.contextIndex(at)];
      BlockUse file = byFile[trace.fileIndex(at.file())];
      boolean read = !at.write();
      boolean used = depth != LruStack.ABSENT;
      if (read && !inCall) {
        call.next();
        allUsed = true;
        allRead = true;
        anyReread = false;
      }
      if (at.sameAsPrevious() && used) {
        context.addRepeat();
        file.addRepeat();
        repeatedReads += read ? 1 : 0;
      } else {
        boolean reread = read && used && lastWasRead[at.block()];
        context.add(depth, read, reread);
        file.add(depth, read, reread);
        allRead &= reread;
        anyReread |= reread;
        if (read) {
          readDepths.add(depth);
          servableHits += used && call.servable() ? 1 : 0;
        }
      }
      lastWasRead[at.block()] = read;
      allUsed &= used;
      inCall = read && !at.endsCall();
      if (read && !inCall && allUsed) {
        context.addReturn(call, allRead && anyReread);
        file.addReturn(call, allRead && anyReread);
      }
    }
  }

  /** Of all references, as {@code replay} counts them. */
  public HitCurve all() {
    return all;
  }

  /** Of what a cache is for: not writes, which still go to the file, nor repeats. */
  public HitCurve reads() {
    return reads;
  }

  /** The block reads that {@link #reads} leaves out as repeats. */
  public long repeatedReads() {
    return repeatedReads;
  }

  /**
   * The most hits among {@link #reads} that the live cache could have: not those of mappings or of
   * JNI libraries.
   */
  public long servableHits() {
    return servableHits;
  }

  /** The capacities at which the curve of the reads bends, in rising order. */
  public IntList knees() {
    return knees;
  }

  public BlockUse of(ContextProfile context) {
    return byContext[context.index()];
  }

  public BlockUse of(FileProfile file) {
    return byFile[file.index()];
  }

  public BlockUse sum(List<ContextProfile> contexts) {
    BlockUse sum = new BlockUse();
    contexts.forEach(context -> sum.addAll(of(context)));
    return sum;
  }

  private static BlockUse[] uses(int count) {
    return Stream.generate(BlockUse::new).limit(count).toArray(BlockUse[]::new);
  }
}
