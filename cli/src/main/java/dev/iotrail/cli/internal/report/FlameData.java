package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.cli.internal.json.JsonObject;
import dev.iotrail.trace.Frame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToLongFunction;

/**
 * The call tree for the flame graph. It grows from the root, the widest frame by any weight first,
 * until the budget is spent. So every frame has its true weight, and only the narrowest are
 * missing.
 */
final class FlameData {
  private static final int MOST_NODES = 15_000;
  private static final int TEXT_BYTES = 600_000;

  /** Contexts that share their outermost {@code depth} frames, of which the last is given. */
  private record Node(
      int parent,
      int depth,
      Frame frame,
      List<ContextProfile> contexts,
      List<Long> weights,
      double width) {}

  private final List<ToLongFunction<ContextProfile>> weights;
  private final List<Long> totals;
  private final PriorityQueue<Node> waiting =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::width).reversed().thenComparingInt(Node::depth));

  private FlameData(List<ContextProfile> contexts, List<ToLongFunction<ContextProfile>> weights) {
    this.weights = weights;
    this.totals = weigh(contexts);
  }

  /** Each node is its parent's place, its text's number, its owner's number, and its weights. */
  @SuppressWarnings("EnumOrdinal") // The page indexes its colours by it.
  static JsonObject of(
      List<ContextProfile> contexts, List<ToLongFunction<ContextProfile>> weights, double share) {
    FlameData tree = new FlameData(contexts, weights);
    TextPool texts = new TextPool((long) (share * TEXT_BYTES));
    List<List<Number>> nodes = new ArrayList<>();
    tree.offer(-1, 0, new Frame("all", "", "", 0), contexts);
    while (!tree.waiting.isEmpty() && nodes.size() < share * MOST_NODES && !texts.isFull()) {
      Node node = tree.waiting.remove();
      String name = Shorten.middle(StackFrames.qualified(node.frame()), Shorten.LONGEST_FRAME);
      List<Number> row = new ArrayList<>();
      row.addAll(
          List.of(node.parent(), texts.number(name), StackFrames.owner(node.frame()).ordinal()));
      row.addAll(node.weights());
      tree.offerCallees(node, nodes.size());
      nodes.add(row);
    }
    return new JsonObject()
        .put("texts", texts.all())
        .put("nodes", nodes)
        .put("pruned", !tree.waiting.isEmpty());
  }

  private void offerCallees(Node node, int place) {
    Map<Frame, List<ContextProfile>> callees = new LinkedHashMap<>();
    for (ContextProfile context : node.contexts()) {
      List<Frame> frames = context.context().frames();
      if (frames.isEmpty()) {
        frames = List.of(new Frame(SiteName.withoutFrames(context.context()), "", "", 0));
      }
      if (node.depth() < Math.min(frames.size(), Shorten.DEEPEST_STACK)) {
        Frame callee = frames.get(frames.size() - 1 - node.depth());
        callees.computeIfAbsent(callee, unused -> new ArrayList<>()).add(context);
      }
    }
    callees.forEach((frame, contexts) -> offer(place, node.depth() + 1, frame, contexts));
  }

  private void offer(int parent, int depth, Frame frame, List<ContextProfile> contexts) {
    List<Long> sums = weigh(contexts);
    double width = 0;
    for (int i = 0; i < sums.size(); i++) {
      width = Math.max(width, (double) sums.get(i) / (double) Math.max(1, totals.get(i)));
    }
    waiting.add(new Node(parent, depth, frame, contexts, sums, width));
  }

  private List<Long> weigh(List<ContextProfile> contexts) {
    return weights.stream().map(weight -> contexts.stream().mapToLong(weight).sum()).toList();
  }
}
