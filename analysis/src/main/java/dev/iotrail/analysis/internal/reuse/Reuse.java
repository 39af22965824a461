package dev.iotrail.analysis.internal.reuse;

import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.Stream;

/** How a trace comes back to its blocks, from one pass that stands for LRU at every size. */
public final class Reuse {
  private final BlockUse[] byContext;
  private final BlockUse[] byFile;
  private final HitCurve all;
  private final HitCurve reads;
  private final IntList knees;
  private long repeatedReads;
  private long servableHits;

  public Reuse(ProfiledTrace trace) {
    byContext = uses(trace.profile().contexts().size());
    byFile = uses(trace.profile().files().size());
    HitCurve.Builder allDepths = new HitCurve.Builder();
    HitCurve.Builder readDepths = new HitCurve.Builder();
    LruStack stack = new LruStack(trace.stream().distinctBlocks());
    boolean[] lastWasRead = new boolean[trace.stream().distinctBlocks()];
    for (ReferenceCursor at = trace.stream().cursor(); at.next(); ) {
      if (at.invalidation()) {
        stack.invalidate(at.block());
        continue;
      }
      int depth = stack.reference(at.block());
      allDepths.add(depth);
      BlockUse context = byContext[trace.contextIndex(at)];
      BlockUse file = byFile[trace.fileIndex(at.file())];
      boolean read = !at.write();
      if (at.sameAsPrevious() && depth != LruStack.ABSENT) {
        context.addRepeat();
        file.addRepeat();
        repeatedReads += read ? 1 : 0;
      } else {
        boolean reread = read && depth != LruStack.ABSENT && lastWasRead[at.block()];
        context.add(depth, read, reread);
        file.add(depth, read, reread);
        if (read) {
          readDepths.add(depth);
          servableHits += depth == LruStack.ABSENT || trace.isMapped(at) ? 0 : 1;
        }
      }
      lastWasRead[at.block()] = read;
    }
    all = allDepths.build();
    reads = readDepths.build();
    knees = Knees.of(reads);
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

  /** The most hits among {@link #reads} that the live cache could have: not the mapped ones. */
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
