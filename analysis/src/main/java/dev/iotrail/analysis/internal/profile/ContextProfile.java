package dev.iotrail.analysis.internal.profile;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceThread;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** What one call stack did. */
public final class ContextProfile {
  private final int index;
  private final Context context;
  private final TraceThread firstThread;
  private final CallTotals usage = new CallTotals();
  private final SmallCalls smallReads = new SmallCalls();
  private final SmallCalls smallWrites = new SmallCalls();
  private final Overlaps overlaps = new Overlaps();
  private Int2LongOpenHashMap costByFile = new Int2LongOpenHashMap(1);
  private boolean severalThreads;
  private long sequentialBytes;

  ContextProfile(int index, Context context, TraceThread firstThread) {
    this.index = index;
    this.context = context;
    this.firstThread = firstThread;
  }

  /** Its place in {@link Profile#contexts()}. */
  public int index() {
    return index;
  }

  public Context context() {
    return context;
  }

  public CallTotals usage() {
    return usage;
  }

  public SmallCalls smallReads() {
    return smallReads;
  }

  public SmallCalls smallWrites() {
    return smallWrites;
  }

  public Overlaps overlaps() {
    return overlaps;
  }

  /** {@link CallTotals#cost()} by {@link FileProfile#index()}. */
  public Int2LongMap costByFile() {
    return costByFile;
  }

  /** The share of its bytes that carried on from where the thread was in the file. */
  public double sequentialShare() {
    return (double) sequentialBytes / (double) Math.max(1, usage.bytes());
  }

  public String threadName() {
    return firstThread.name();
  }

  public boolean severalThreads() {
    return severalThreads;
  }

  void ranOn(TraceThread thread) {
    severalThreads |= thread.id() != firstThread.id() || thread.process() != firstThread.process();
  }

  void addSequential(long bytes) {
    sequentialBytes += bytes;
  }

  /** Returns whether the file was added to this context's files. */
  boolean addCost(int file, long cost, boolean mayGrow) {
    return (mayGrow || costByFile.isEmpty() || costByFile.containsKey(file))
        && costByFile.addTo(file, cost) == 0;
  }

  void regroupFiles(FileTable files) {
    Int2LongOpenHashMap byRow = new Int2LongOpenHashMap(costByFile.size());
    for (Int2LongMap.Entry entry : costByFile.int2LongEntrySet()) {
      byRow.addTo(files.row(entry.getIntKey()).index(), entry.getLongValue());
    }
    costByFile = byRow;
  }
}
