package dev.iotrail.agent.internal.context;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds the call site of the current thread. Each step spares the next, slower one: a hash of the
 * native stack ({@link StackMemo}), a hash of the JVM's backtrace, and the frames' names. Only the
 * last takes a lock. The agent's own frames never count, so any depth of the agent may call it.
 */
public final class Contexts {
  /** Raw frames that are hashed beyond the depth, to make up for those that will be left out. */
  private static final int SLACK = 32;

  /** As many as HotSpot keeps in a backtrace by default. */
  private static final int MAX_WALKED_FRAMES = 1024;

  private static final boolean BACKTRACES_WORK = Backtrace.works();

  private final int depth;
  private final int hashedFrames;
  private final CallSites sites = new CallSites();
  private final StackMemo memo = new StackMemo();
  private final SiteCache byBacktrace = new SiteCache();

  /** Signatures will cover the innermost {@code depth} frames. */
  public Contexts(int depth) {
    this.depth = depth;
    this.hashedFrames = Math.min(depth, Integer.MAX_VALUE - SLACK) + SLACK;
  }

  public CallSite current() {
    if (!BACKTRACES_WORK) {
      return sites.intern(new StableStack(StackWalk.frames(MAX_WALKED_FRAMES), depth));
    }
    long key = memo.key();
    CallSite site = memo.find(key);
    if (site == null) {
      site = fromBacktrace();
      memo.learn(key, site);
    }
    return site;
  }

  private CallSite fromBacktrace() {
    Backtrace backtrace = Backtrace.blank();
    backtrace.fillInStackTrace();
    long hash = backtrace.hash(hashedFrames);
    CallSite site = byBacktrace.get(hash);
    return site != null ? site : name(backtrace, hash);
  }

  /** About how many distinct stacks share one call site because the table was full. */
  public long folded() {
    return sites.folded();
  }

  /** Whether the current thread is working for a class loader. */
  public boolean isLoadingClasses() {
    if (!BACKTRACES_WORK) {
      return ClassLoading.isLoading(StackWalk.frames(MAX_WALKED_FRAMES));
    }
    Backtrace backtrace = Backtrace.blank();
    backtrace.fillInStackTrace();
    return backtrace.touchesClassLoader() && ClassLoading.isLoading(backtrace.frames());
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
    CallSite site = byBacktrace.get(wholeHash);
    if (site == null) {
      StableStack stack = new StableStack(backtrace.frames(), depth);
      site = sites.intern(stack);
      byBacktrace.put(stack.rawFramesUsed <= hashedFrames ? hash : wholeHash, site);
    }
    return site;
  }
}
