package dev.iotrail.analysis.internal.profile;

import dev.iotrail.analysis.internal.sites.EventLoops;
import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.analysis.internal.timeline.Series;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceEvent;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.IoEvent;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;

/** What one call stack did. */
public final class ContextProfile {
  /** A write of up to this many bytes, into memory, takes well under the time below. */
  private static final long SHORT_WRITE = 64 << 10;

  private static final long DEVICE_WRITE_NANOS = 80_000;
  private static final int LEAST_SLOW_WRITES = 20;

  private final int index;
  private final Context context;
  private final TraceThread firstThread;
  private final CallTotals usage = new CallTotals();
  private final SmallCalls smallReads = new SmallCalls();
  private final SmallCalls smallWrites = new SmallCalls();
  private final Overlaps overlaps = new Overlaps();
  private Int2LongOpenHashMap costByFile = new Int2LongOpenHashMap(1);
  private final Openings openings = new Openings();
  private final FileHistory.Creations creations = new FileHistory.Creations();
  private final LoopCalls loopCalls = new LoopCalls();
  private final Series series = new Series();
  private final boolean loopStack;
  private final boolean jniCall;
  private long syncsAfterWrites;
  private long slowWrites;
  private boolean severalThreads;
  private long sequentialBytes;

  ContextProfile(int index, Context context, TraceThread firstThread) {
    this.index = index;
    this.context = context;
    this.firstThread = firstThread;
    this.loopStack = EventLoops.isLoopStack(context, firstThread.name());
    this.jniCall = StackFrames.isJniCall(context);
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

  public Openings openings() {
    return openings;
  }

  public FileHistory.Creations creations() {
    return creations;
  }

  public LoopCalls loopCalls() {
    return loopCalls;
  }

  public Series series() {
    return series;
  }

  /** Its syncs before which the thread had written since its last one. */
  public long syncsAfterWrites() {
    return syncsAfterWrites;
  }

  /** Whether nearly every write waits for a local device, as under O_SYNC, O_DSYNC or O_DIRECT. */
  public boolean writesWait() {
    return slowWrites >= LEAST_SLOW_WRITES && slowWrites >= usage.writes() - usage.writes() / 5;
  }

  /**
   * Whether the kernel passes what it reads straight on, so that no cache or buffer could serve it.
   */
  public boolean transfers() {
    return context.frames().stream()
        .limit(1)
        .anyMatch(
            frame ->
                frame.type().startsWith("sun.nio.")
                    && frame.method().matches("transfer(To|From).*|copy"));
  }

  /** Whether a JNI library makes its calls, so that the live cache cannot answer them. */
  public boolean isJniCall() {
    return jniCall;
  }

  public String threadName() {
    return firstThread.name();
  }

  public boolean severalThreads() {
    return severalThreads;
  }

  void ranOn(ThreadProfile profile, IoEvent event) {
    if (loopStack || profile.eventLoop) {
      loopCalls.add(event);
    }
    if (event.op() == TraceOp.SYNC) {
      syncsAfterWrites += profile.wroteSinceSync ? 1 : 0;
      profile.wroteSinceSync = false;
    } else if (event.op() == TraceOp.MAP_WRITE) {
      profile.wroteSinceSync = true;
    } else if (event.op() == TraceOp.WRITE) {
      profile.wroteSinceSync = true;
      boolean slow =
          event.length() <= SHORT_WRITE
              && event.durationNanos() > DEVICE_WRITE_NANOS + 2 * event.length();
      slowWrites += slow && event.deviceBytes() != TraceEvent.UNKNOWN ? 1 : 0;
    }
    TraceThread thread = event.thread();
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
