package dev.iotrail.analysis.internal.sites;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import java.util.List;

/** The contexts that stand for all the stacks that a full table had no room for. */
public final class FoldedStacks {
  /** For the contexts that a profile has no room for. */
  public static final Context BEYOND_LIMIT =
      new Context(-1, -1, List.of(new Frame("(all further call stacks)", "", "", 0)));

  /** As the agent stores it in a trace. */
  private static final List<Frame> RECORDED =
      List.of(new Frame("iotrail", "(other call sites)", "", 0));

  private FoldedStacks() {}

  /** Whether this is such a context, which is no line of code and mixes unrelated ones. */
  public static boolean isFolded(Context context) {
    return context.frames().equals(RECORDED) || context.frames().equals(BEYOND_LIMIT.frames());
  }
}
