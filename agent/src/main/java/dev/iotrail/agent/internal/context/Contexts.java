package dev.iotrail.agent.internal.context;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the call site of the current thread. A stack is named only the first time that its raw hash
 * appears; after that a look-up takes no lock. The agent's own frames never count, so it may be
 * called from any depth of the agent.
 */
public final class Contexts {
  /** Raw frames that are hashed beyond the depth, to make up for those that will be left out. */
  private static final int SLACK = 32;

  /** As many as HotSpot keeps in a backtrace by default. */
  private static final int MAX_WALKED_FRAMES = 1024;

  private static final int CACHE_SIZE = 1 << 16;
  private static final int WAYS = 4;
  private static final boolean BACKTRACES_WORK = Backtrace.works();

  private record Cached(long rawHash, CallSite site) {}

  private final int depth;
  private final int hashedFrames;
  private final boolean fast;
  private final CallSites sites = new CallSites();

  // Entries are immutable, and losing one only costs time, so threads may race.
  private final @Nullable Cached[] cache = new Cached[CACHE_SIZE];
  private int evictions;

  /** Signatures will cover the innermost {@code depth} frames. */
  public Contexts(int depth) {
    this(depth, BACKTRACES_WORK);
  }

  Contexts(int depth, boolean fast) {
    this.depth = depth;
    this.hashedFrames = Math.min(depth, Integer.MAX_VALUE - SLACK) + SLACK;
    this.fast = fast;
  }

  public CallSite current() {
    if (!fast) {
      return sites.intern(new StableStack(StackWalk.frames(MAX_WALKED_FRAMES), depth));
    }
    Backtrace backtrace = Backtrace.blank();
    backtrace.fillInStackTrace();
    long hash = backtrace.hash(hashedFrames);
    CallSite site = cached(hash);
    return site != null ? site : name(backtrace, hash);
  }

  /** Whether signatures come from raw backtraces, and not from the {@code StackWalker}. */
  public boolean isFast() {
    return fast;
  }

  /** About how many distinct stacks share one call site because the table was full. */
  public long folded() {
    return sites.folded();
  }

  /** Whether the current thread is working for a class loader. */
  public boolean isLoadingClasses() {
    if (!fast) {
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
    CallSite site = cached(wholeHash);
    if (site == null) {
      StableStack stack = new StableStack(backtrace.frames(), depth);
      site = sites.intern(stack);
      remember(new Cached(stack.rawFramesUsed <= hashedFrames ? hash : wholeHash, site));
    }
    return site;
  }

  private @Nullable CallSite cached(long hash) {
    for (int way = 0; way < WAYS; way++) {
      Cached entry = cache[index(hash, way)];
      if (entry != null && entry.rawHash() == hash) {
        return entry.site();
      }
    }
    return null;
  }

  private void remember(Cached entry) {
    for (int way = 0; way < WAYS; way++) {
      int index = index(entry.rawHash(), way);
      if (cache[index] == null) {
        cache[index] = entry;
        return;
      }
    }
    cache[index(entry.rawHash(), evictions++ & (WAYS - 1))] = entry;
  }

  private static int index(long hash, int way) {
    return ((int) hash + way) & (CACHE_SIZE - 1);
  }
}
