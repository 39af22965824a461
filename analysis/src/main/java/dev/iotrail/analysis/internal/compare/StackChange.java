package dev.iotrail.analysis.internal.compare;

import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceOp;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * One operation's calls from one stack in two traces. Stacks match by their methods, since lines
 * move.
 *
 * @param methods innermost first
 */
public record StackChange(
    List<Method> methods,
    TraceOp op,
    OperationChange.Figures before,
    OperationChange.Figures after) {
  private static final OperationChange.Figures NONE = new OperationChange.Figures(0, 0, 0);

  /** A frame without what an edit changes. */
  public record Method(String name, StackFrames.Owner owner) {}

  /** Every stack of either trace, those with the largest share of calls, bytes or time first. */
  public static List<StackChange> of(Comparison comparison) {
    StableFrames stable = new StableFrames();
    Map<Frame, Method> known = new HashMap<>();
    Function<Frame, Method> method =
        frame -> new Method(stable.method(frame), StackFrames.owner(frame));
    List<TraceOp> ops = comparison.operations().stream().map(OperationChange::op).toList();
    Map<List<Object>, StackChange> stacks = new LinkedHashMap<>();
    for (boolean isNew : List.of(false, true)) {
      for (ContextProfile context :
          (isNew ? comparison.after() : comparison.before()).profile().contexts()) {
        List<Method> methods =
            context.context().frames().isEmpty()
                ? List.of(
                    new Method(
                        SiteName.withoutFrames(context.context()), StackFrames.Owner.APPLICATION))
                : context.context().frames().stream()
                    .map(frame -> known.computeIfAbsent(frame, method))
                    .toList();
        for (TraceOp op : ops) {
          OperationChange.Figures its = OperationChange.figures(op, context.usage());
          if (its.calls() > 0) {
            stacks.merge(
                List.of(methods, op),
                new StackChange(methods, op, isNew ? NONE : its, isNew ? its : NONE),
                StackChange::plus);
          }
        }
      }
    }
    Change total = comparison.total();
    return stacks.values().stream()
        .sorted(Comparator.comparingDouble(stack -> -stack.share(total)))
        .toList();
  }

  /** Keeps its own methods. */
  public StackChange plus(StackChange other) {
    return new StackChange(methods, op, before.plus(other.before), after.plus(other.after));
  }

  private double share(Change total) {
    return share(before.calls() + after.calls(), total.before().calls() + total.after().calls())
        + share(before.bytes() + after.bytes(), total.before().bytes() + total.after().bytes())
        + share(before.nanos() + after.nanos(), total.before().nanos() + total.after().nanos());
  }

  private static double share(long part, long whole) {
    return (double) part / (double) Math.max(1, whole);
  }
}
