package dev.iotrail.agent.internal.context;

import dev.iotrail.trace.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the distinct stacks, within fixed bounds. It holds names only, so classes can still be
 * unloaded. Once it is full, every new stack becomes the one call site that stands for the rest.
 */
final class CallSites {
  static final int MAX_SITES = 32_768;
  private static final int MAX_DISTINCT_FRAMES = 65_536;
  private static final int MAX_FRAME_REFERENCES = 2_000_000;
  private static final long REST_SIGNATURE = 0;
  private static final Frame REST = new Frame("iotrail", "(other call sites)", "", 0);

  private final Map<Long, CallSite> bySignature = new HashMap<>();
  private final Map<Long, Frame> sharedFrames = new HashMap<>();

  /** Not the map's size, which a stack overflow in the middle of an insertion can leave short. */
  private int numbered;

  private int frameReferences;
  private @Nullable CallSite rest;
  private @Nullable DistinctCount foldedStacks;
  private volatile long folded;

  synchronized CallSite intern(StableStack stack) {
    CallSite site = bySignature.get(stack.signature);
    if (site != null) {
      return site;
    }
    if (numbered >= MAX_SITES - 1
        || sharedFrames.size() >= MAX_DISTINCT_FRAMES
        || frameReferences >= MAX_FRAME_REFERENCES) {
      return fold(stack);
    }
    List<Frame> frames = new ArrayList<>(stack.frames.size());
    for (Frame frame : stack.frames) {
      Frame shared = sharedFrames.putIfAbsent(stack.frameHashes[frames.size()], frame);
      frames.add(shared == null ? frame : shared);
    }
    site = new CallSite(numbered, stack.signature, List.copyOf(frames));
    numbered++;
    bySignature.put(stack.signature, site);
    frameReferences += frames.size();
    return site;
  }

  /** About how many distinct stacks found no room. */
  long folded() {
    return folded;
  }

  /** The call site that stands for the rest. */
  synchronized CallSite others() {
    if (rest == null) {
      rest = new CallSite(numbered++, REST_SIGNATURE, List.of(REST));
    }
    return rest;
  }

  private CallSite fold(StableStack stack) {
    if (foldedStacks == null) {
      foldedStacks = new DistinctCount();
    }
    folded = foldedStacks.add(stack.signature);
    return others();
  }
}
