package dev.iotrail.agent.internal.context;

import dev.iotrail.trace.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the call site of the current thread. Each step spares the next, slower one: a hash of the
 * native stack ({@link NativeStackCache}), a hash of the JVM's backtrace, and the frames' names.
 * Only the last takes a lock. The agent's own frames never count, so any depth of the agent may
 * call it.
 */
public final class Contexts {
  /** Raw frames that are hashed beyond the depth, to make up for those that will be left out. */
  private static final int SLACK = 32;

  /** As many as HotSpot keeps in a backtrace by default. */
  private static final int MAX_WALKED_FRAMES = 1024;

  private final int depth;
  private final int hashedFrames;
  private final CallSites sites = new CallSites();
  private final StackMode fastest;
  private final boolean backtraces;
  private final NativeStackCache memo = new NativeStackCache();
  private final SiteCache byBacktrace = new SiteCache();

  /** Signatures will cover the innermost {@code depth} frames. */
  public Contexts(int depth, StackMode fastest) {
    this.depth = depth;
    this.hashedFrames = Math.min(depth, Integer.MAX_VALUE - SLACK) + SLACK;
    this.fastest = fastest;
    this.backtraces = fastest != StackMode.WALKER && Backtrace.WORKS;
  }

  /** Another that works in the same way, and so links the same code. */
  public Contexts forSelfTest() {
    return new Contexts(1, fastest);
  }

  public CallSite current() {
    if (!backtraces) {
      return sites.intern(new StableStack(StackWalk.frames(MAX_WALKED_FRAMES), depth));
    }
    long key = fastest == StackMode.NATIVE ? memo.key() : NativeStack.UNKNOWN;
    CallSite site = memo.find(key);
    return site != null ? site : Objects.requireNonNull(fromBacktrace(key, false));
  }

  /** The call site of a stack that was taken elsewhere, innermost frame first. */
  public CallSite ofJavaFrames(List<RawFrame> frames) {
    return sites.intern(new StableStack(frames, depth));
  }

  /** The same for native code, whose thread is named by one more frame. */
  public CallSite ofNativeFrames(List<Frame> frames, Frame thread) {
    List<Frame> kept = new ArrayList<>(frames.subList(0, Math.min(frames.size(), depth - 1)));
    kept.add(thread);
    return sites.intern(new StableStack(kept));
  }

  /** The one call site of all stacks that found no room. */
  public CallSite others() {
    return sites.others();
  }

  /** How many frames of a stack are needed to make a signature. */
  public int rawDepth() {
    return hashedFrames;
  }

  /** See {@link VmLayout}. */
  public long[] vmLayout() {
    return VmLayout.ofThisJvm(fastest);
  }

  /** The fastest way that is in use now. The native stack is not read early in a run. */
  public StackMode mode() {
    return !backtraces ? StackMode.WALKER : memo.isOn() ? StackMode.NATIVE : StackMode.BACKTRACE;
  }

  /** Why a faster way that was asked for cannot be used, or null. */
  public @Nullable String fallback() {
    if (!backtraces && fastest != StackMode.WALKER) {
      return "backtraces are off, or not as expected";
    }
    String objection = memo.objection();
    return objection == null ? null : "the native stack walk is off, because " + objection;
  }

  /** About how many call sites were found from the native stack. */
  public long nativeHits() {
    return memo.hits();
  }

  private @Nullable CallSite fromBacktrace(long key, boolean unlessLoading) {
    Backtrace backtrace = Backtrace.blank();
    backtrace.fillInStackTrace();
    backtrace.requireFilled();
    if (unlessLoading && ClassLoading.isLoading(backtrace)) {
      return null;
    }
    long hash = backtrace.hash(hashedFrames);
    SiteCache.Entry known = byBacktrace.get(hash);
    CallSite site = known != null ? known.site() : name(backtrace, hash);
    memo.learn(key, site, backtrace);
    return site;
  }

  /** About how many distinct stacks share one call site because the table was full. */
  public long folded() {
    return sites.folded();
  }

  /** Whether the current thread is working for a class loader. */
  public boolean isLoadingClasses() {
    if (!backtraces) {
      return ClassLoading.isLoading(StackWalk.frames(MAX_WALKED_FRAMES));
    }
    Backtrace backtrace = Backtrace.blank();
    backtrace.fillInStackTrace();
    backtrace.requireFilled();
    return ClassLoading.isLoading(backtrace);
  }

  /**
   * The call site, or null if the thread is working for a class loader. Mostly one walk does both.
   */
  public @Nullable CallSite currentUnlessLoadingClasses() {
    if (!backtraces) {
      return isLoadingClasses() ? null : current();
    }
    long key = fastest == StackMode.NATIVE ? memo.key() : NativeStack.UNKNOWN;
    CallSite site = memo.findOutsideLoaders(key);
    return site != null ? site : fromBacktrace(key, true);
  }

  /** Makes an exception look as it would without the agent. */
  public static void removeAgentFrames(Throwable thrown) {
    List<StackTraceElement> kept = new ArrayList<>();
    for (StackTraceElement element : thrown.getStackTrace()) {
      if (!StableStack.isAgent(element.getClassName())) {
        kept.add(element);
      }
    }
    thrown.setStackTrace(kept.toArray(new StackTraceElement[0]));
  }

  /** A stack with more frames left out than the slack allows is cached by its whole hash. */
  private CallSite name(Backtrace backtrace, long hash) {
    long wholeHash = backtrace.hash(Integer.MAX_VALUE);
    SiteCache.Entry known = byBacktrace.get(wholeHash);
    if (known != null) {
      return known.site();
    }
    StableStack stack = new StableStack(backtrace.frames(), depth);
    CallSite site = sites.intern(stack);
    long key = stack.rawFramesUsed <= hashedFrames ? hash : wholeHash;
    byBacktrace.put(new SiteCache.Entry(key, site, null, true));
    return site;
  }
}
